//! A file and its options, read together. The command line and the service both start here.

use std::cell::Cell;
use std::num::NonZero;

use clap::Args;
use mbv_solver::formats::{self, GraphSummary, Limits, ReadError, ReadOptions, Reading, Warning};
use mbv_solver::graph::Network;
use mbv_solver::solve::SolveError;
use serde::Serialize;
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
}

impl Request {
    /// `given` overrides the options inside the file.
    pub fn read(file: &[u8], given: Options, limits: &Limits) -> Result<Self, BadRequest> {
        Self::read_within(file, given, limits, &|_| true)
    }

    /// `reserve` is asked for the bytes that reading needs in all, whenever they grow.
    pub fn read_within(
        file: &[u8],
        given: Options,
        limits: &Limits,
        reserve: &dyn Fn(usize) -> bool,
    ) -> Result<Self, BadRequest> {
        let read = |reading: &ReadOptions| {
            let total = Cell::new(0_usize);
            formats::read_within(file, reading, limits, &|more| {
                total.set(total.get().saturating_add(more));
                reserve(total.get())
            })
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
}

/// The cores that this process may use, which a container's CPU quota lowers.
pub fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

pub fn default_threads() -> usize {
    cores().min(8)
}
