//! A file and its options, read together. The command line and the service both start here.

use std::cell::Cell;
use std::num::NonZero;

use clap::Args;
use mbv_solver::formats::{self, GraphSummary, Limits, ReadError, ReadOptions, Reading, Warning};
use mbv_solver::graph::Network;
use mbv_solver::solve::SolveError;
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::options::{InvalidOption, Options};
use crate::units;

#[derive(Args)]
#[command(next_help_heading = "Limits of a file")]
pub struct ReadLimits {
    /// The largest file or request body, after decompression
    #[arg(long, env = "MBV_MAX_BODY", default_value = "256MiB", value_parser = units::size)]
    max_body: usize,
    /// The most vertices
    #[arg(long, env = "MBV_MAX_VERTICES", default_value_t = Limits::default().vertices)]
    max_vertices: usize,
    /// The most edges
    #[arg(long, env = "MBV_MAX_EDGES", default_value_t = Limits::default().edges)]
    max_edges: usize,
    /// The deepest nesting of JSON, XML, GML or DOT
    #[arg(long, env = "MBV_MAX_NESTING", default_value_t = Limits::default().nesting)]
    max_nesting: usize,
}

impl ReadLimits {
    pub fn get(&self) -> Limits {
        let mut limits = Limits::default();
        limits.bytes = self.max_body;
        limits.vertices = self.max_vertices;
        limits.edges = self.max_edges;
        limits.nesting = self.max_nesting;
        limits
    }
}

pub struct Request {
    pub network: Network,
    pub inspection: Inspection,
    pub options: Options,
}

/// What was understood of a file.
#[derive(Serialize, ToSchema)]
pub struct Inspection {
    pub graph: GraphSummary,
    pub reading: Reading,
    pub warnings: Vec<Warning>,
}

/// A refusal carries no warnings, and these say why a file may have been read in parts.
pub fn explained(error: SolveError, warnings: &[Warning]) -> SolveError {
    let causes = [
        "lines_snapped",
        "first_row_isolated",
        "links_isolated",
        "links_dropped",
        "no_link_assumed",
        "similar_names",
    ];
    let SolveError::Disconnected(detail) = error else { return error };
    let notes = warnings.iter().filter(|warning| causes.contains(&&*warning.code));
    SolveError::Disconnected(
        notes.fold(detail, |detail, note| format!("{detail}. Note: {}", note.detail)),
    )
}

#[derive(Debug, thiserror::Error)]
pub enum BadRequest {
    #[error(transparent)]
    Option(#[from] InvalidOption),
    #[error(transparent)]
    Graph(#[from] ReadError),
    #[error(transparent)]
    Scenarios(ReadError),
}

impl Request {
    /// `given` overrides the options inside the file. `reserve` is asked for the bytes that
    /// reading needs in all, whenever they grow.
    pub fn read(
        file: &[u8],
        given: Options,
        limits: &Limits,
        reserve: &dyn Fn(usize) -> bool,
    ) -> Result<Self, BadRequest> {
        let read = |reading: &ReadOptions| {
            formats::read_within(file, reading, limits, &cumulative(0, reserve))
        };
        let reading = given.read_options();
        let mut parsed = read(&reading)?;
        let options = given.or(Options::try_from(parsed.options.take().unwrap_or_default())?);
        // A JSON file's options can say how that very file is to be read.
        if options.read_options() != reading {
            drop(parsed);
            parsed = read(&options.read_options())?;
        }
        Ok(Self {
            network: parsed.network,
            inspection: Inspection {
                graph: parsed.summary,
                reading: parsed.reading,
                warnings: parsed.warnings,
            },
            options,
        })
    }

    /// Takes `scenarios` from a table, or from a JSON list. `reserve` is as for `read`.
    pub fn add_scenarios(
        &mut self,
        file: &[u8],
        limits: &Limits,
        reserve: &dyn Fn(usize) -> bool,
    ) -> Result<(), BadRequest> {
        let text = file.strip_prefix("\u{feff}".as_bytes()).unwrap_or(file).trim_ascii_start();
        let scenarios = if text.starts_with(b"[") || text.starts_with(b"{") {
            serde_json::from_slice(text)
                .map_err(|error| InvalidOption(format!("the scenarios are not JSON: {error}")))?
        } else {
            let (mut limits, reserve) = (*limits, cumulative(self.network.memory_bytes(), reserve));
            limits.bytes = limits.bytes.min(Options::MAX_BYTES);
            let unit = self.inspection.graph.length_unit;
            let table = formats::read_scenarios(file, &self.network, unit, &limits, &reserve);
            let table = table.map_err(BadRequest::Scenarios)?;
            self.inspection.warnings.extend(table.warnings);
            json!(table.scenarios)
        };
        let given = Options::try_from(Value::from_iter([("scenarios", scenarios)]))?;
        self.options = given.or(std::mem::take(&mut self.options));
        Ok(())
    }
}

/// A reader asks for each further amount, and `reserve` is to hear the sum.
fn cumulative(start: usize, reserve: &dyn Fn(usize) -> bool) -> impl Fn(usize) -> bool {
    let total = Cell::new(start);
    move |more| {
        total.set(total.get().saturating_add(more));
        reserve(total.get())
    }
}

/// The cores that this process may use, which a container's CPU quota lowers.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

pub fn default_threads() -> usize {
    cores().min(8)
}
