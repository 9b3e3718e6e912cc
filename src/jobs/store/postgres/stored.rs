//! The stored form of jobs, graphs and results. Every release must open every earlier version.

use std::fmt::Display;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use mbv_solver::graph::Network;
use mbv_solver::solve::Solution;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::FromRow;
use uuid::Uuid;

use super::input_form::InputForm;
use super::stored_network::StoredNetwork;
use crate::jobs::job::{Description, Job, Progress, Status};
use crate::jobs::store::{Contents, Result, StoreError};

/// The format in which this build stores every new job. A job keeps its format for life, so that the
/// replica that took it in can always show it.
///
/// 1. The network in the JSON input form. The description, the result and the error as serde writes them.
/// 2. The same, with the options and results of light paths and scenarios.
/// 3. The network in a form of its own with its parallel links, failures in the result, and a `reason`
///    in the error.
pub const VERSION: i32 = 3;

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
        let mut description: Description = from_json(&self.description)?;
        if self.graph_version < 3 {
            description.graph.links = description.graph.edges;
        }
        Ok(Job {
            id: self.id,
            description: Arc::new(description),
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
    /// This blocks, since it opens the network and checks the tree against it.
    pub fn decode(self) -> Result<Contents> {
        let (version, job) = (self.job.graph_version, self.job.decode()?);
        let stored: StoredNetwork = match version {
            1 | 2 => from_json::<InputForm>(&self.graph)?
                .upgrade(job.description.graph.length_unit)
                .map_err(broken)?,
            _ => from_json(&self.graph)?,
        };
        drop(self.graph);
        let network = stored.open().map_err(broken)?;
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

pub fn encode_graph(network: &Network) -> Result<Vec<u8>> {
    serde_json::to_vec(&StoredNetwork::of(network)).map_err(broken)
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
