//! The stored form of jobs, graphs and results. Every release must open every earlier version.

use std::fmt::Display;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use mbv_solver::formats::{self, Format, Limits, ReadOptions};
use mbv_solver::graph::Network;
use mbv_solver::output;
use mbv_solver::solve::Solution;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::FromRow;
use uuid::Uuid;

use crate::jobs::job::{Description, Job, Progress, Status};
use crate::jobs::store::{Contents, Result, StoreError};

/// Version 1: the graph in the JSON input form, and the rest as serde writes it.
/// Version 2: the same, with the options and results of light paths and scenarios, lengths from
/// coordinates, and more formats and reading options.
pub const VERSION: i32 = 2;

/// Never extend this: it is what a replica that knows only version 1 understands.
const VERSION_1_OPTIONS: [&str; 21] = [
    "algorithm",
    "seed",
    "time_limit",
    "work_limit",
    "target",
    "starts",
    "threads",
    "forest",
    "name",
    "format",
    "layer",
    "source_column",
    "target_column",
    "length_column",
    "degree_limit",
    "installed",
    "forbidden",
    "costs",
    "required_edges",
    "excluded_edges",
    "minimize_length",
];
/// Nor this.
const VERSION_1_FORMATS: [&str; 14] = [
    "json",
    "node-link",
    "dimacs",
    "tsplib",
    "counted",
    "edge-list",
    "matrix",
    "steinlib",
    "gml",
    "graphml",
    "dot",
    "gnpy",
    "sndlib",
    "net2plan",
];

pub const JOB_COLUMNS: &str = "id, position, graph_version, description, status, progress, error, \
                               created_at, started_at, finished_at";

#[derive(FromRow)]
pub struct JobRow {
    id: Uuid,
    pub position: i64,
    graph_version: i32,
    pub description: String,
    status: String,
    progress: Option<String>,
    error: Option<String>,
    created_at: DateTime<Utc>,
    started_at: Option<DateTime<Utc>>,
    finished_at: Option<DateTime<Utc>>,
}

#[derive(FromRow)]
pub struct ContentsRow {
    #[sqlx(flatten)]
    job: JobRow,
    graph: Vec<u8>,
    result_version: Option<i32>,
    result: Option<Vec<u8>>,
}

impl JobRow {
    pub fn decode(self) -> Result<Job> {
        check_version(self.graph_version)?;
        Ok(Job {
            id: self.id,
            description: from_json(&self.description)?,
            status: Status::named(&self.status).ok_or_else(|| broken("unknown status"))?,
            progress: self.progress.map(from_json).transpose()?,
            created_at: self.created_at,
            started_at: self.started_at,
            finished_at: self.finished_at,
            error: self.error.map(from_json).transpose()?,
        })
    }
}

impl ContentsRow {
    /// Blocks: it reads the graph and checks the tree against it.
    pub fn decode(self) -> Result<Contents> {
        let job = self.job.decode()?;
        let mut as_json = ReadOptions::default();
        as_json.format = Some(Format::Json);
        let network = formats::read(&self.graph, &as_json, &no_limits()).map_err(broken)?.network;
        self.result_version.map(check_version).transpose()?;
        let best = match self.result {
            Some(record) => {
                Some(Solution::from_record(&network, from_json(record)?).map_err(broken)?)
            }
            None => None,
        };
        Ok(Contents { job, network: Arc::new(network), best: best.map(Arc::new) })
    }
}

/// The `result` and `progress` columns, or nulls that leave them as they are.
#[derive(Default)]
pub struct ResultColumns {
    pub result: Option<Vec<u8>>,
    pub progress: Option<String>,
}

impl ResultColumns {
    pub async fn encode(best: Option<Arc<Solution>>) -> Result<Self> {
        if best.is_none() {
            return Self::of(None);
        }
        off_thread(move || Self::of(best.as_deref())).await
    }

    /// Blocks.
    pub fn of(best: Option<&Solution>) -> Result<Self> {
        let Some(best) = best else { return Ok(Self::default()) };
        Ok(Self {
            result: Some(to_json(&best.to_record())?.into_bytes()),
            progress: Some(to_json(&Progress::from(best))?),
        })
    }

    pub fn bytes(&self) -> usize {
        self.result.as_ref().map_or(0, Vec::len)
    }
}

/// The oldest version that can hold the job and its result. Older replicas leave newer jobs alone,
/// and still share the work on the rest.
pub fn version_of(job: &Description) -> Result<i32> {
    let has_old_options =
        job.options().map_err(broken)?.given().all(|name| VERSION_1_OPTIONS.contains(&name));
    let estimates = job.warnings.iter().any(|warning| warning.code == "lengths_from_coordinates");
    let has_old_format = VERSION_1_FORMATS.contains(&job.graph.format.name());
    Ok(if has_old_options && has_old_format && !estimates { 1 } else { VERSION })
}

pub fn encode_graph(network: &Network) -> Result<Vec<u8>> {
    serde_json::to_vec(&output::graph_json(network)).map_err(broken)
}

/// In ASCII, which a database of any encoding can hold.
pub fn to_json(value: &impl Serialize) -> Result<String> {
    let json = serde_json::to_string(value).map_err(broken)?;
    if json.is_ascii() {
        return Ok(json);
    }
    let mut ascii = String::with_capacity(json.len());
    for unit in json.encode_utf16() {
        match u8::try_from(unit) {
            Ok(byte) if byte.is_ascii() => ascii.push(byte.into()),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    Ok(ascii)
}

pub async fn off_thread<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(broken)?
}

fn from_json<T: DeserializeOwned>(json: impl AsRef<[u8]>) -> Result<T> {
    serde_json::from_slice(json.as_ref()).map_err(broken)
}

/// A stored graph passed the limits of the replica that took it in.
fn no_limits() -> Limits {
    let mut limits = Limits::default();
    (limits.bytes, limits.vertices, limits.edges) =
        (usize::MAX / 2, i32::MAX as usize, i32::MAX as usize);
    limits
}

fn check_version(version: i32) -> Result<()> {
    if version <= VERSION {
        Ok(())
    } else {
        Err(StoreError::Unavailable(format!(
            "a newer release stored this job, in format {version}"
        )))
    }
}

fn broken(error: impl Display) -> StoreError {
    StoreError::Broken(format!("a stored job is not as it should be: {error}"))
}
