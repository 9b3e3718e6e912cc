//! A job: what was asked, and how far it has come.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use mbv_solver::formats::{GraphSummary, Warning};
use mbv_solver::options::Options;
use mbv_solver::solve::{Reason, Refusal, Solution, SolveError, StopReason};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;
use uuid::Uuid;

#[derive(Clone, Debug)]
pub struct Job {
    pub id: Uuid,
    pub description: Arc<Description>,
    pub status: Status,
    pub progress: Option<Progress>,
    pub created_at: DateTime<Utc>,
    pub started_at: Option<DateTime<Utc>>,
    pub finished_at: Option<DateTime<Utc>>,
    pub error: Option<Failure>,
}

impl Job {
    pub fn queued(id: Uuid, description: Arc<Description>, created_at: DateTime<Utc>) -> Self {
        let (progress, started_at, finished_at, error) = (None, None, None, None);
        let status = Status::Queued;
        Self { id, description, status, progress, created_at, started_at, finished_at, error }
    }

    /// The saved progress, with the clock of a running job brought up to date.
    pub fn progress_now(&self) -> Option<Progress> {
        let mut progress = self.progress?;
        if let (Status::Running, Some(started)) = (self.status, self.started_at) {
            let elapsed = (Utc::now() - started).num_milliseconds() as f64;
            progress.elapsed_ms = progress.elapsed_ms.max(elapsed);
        }
        Some(progress)
    }
}

/// The part of a job that never changes.
#[derive(Debug, Serialize, Deserialize)]
pub struct Description {
    pub name: Option<String>,
    /// Already rendered, since planning lists can be long and every poll repeats them.
    pub options: Box<RawValue>,
    pub graph: GraphSummary,
    pub warnings: Vec<Warning>,
    /// The most memory that the trees can take, in a job of many trees.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub plan_bytes: Option<usize>,
}

impl Description {
    pub fn options(&self) -> serde_json::Result<Options> {
        serde_json::from_str(self.options.get())
    }

    /// Counts the bytes of the parts that a caller can make long.
    pub fn bytes(&self) -> usize {
        let warnings = self.warnings.iter().map(|warning| warning.detail.len());
        self.options.get().len() + warnings.sum::<usize>()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

impl Status {
    pub const ALL: [Self; 5] =
        [Self::Queued, Self::Running, Self::Succeeded, Self::Failed, Self::Cancelled];

    pub fn name(self) -> &'static str {
        match self {
            Self::Queued => "queued",
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|status| status.name() == name)
    }

    pub fn has_ended(self) -> bool {
        !matches!(self, Self::Queued | Self::Running)
    }
}

/// The best tree and bound so far.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Progress {
    pub branch_count: usize,
    pub cost: u64,
    pub lower_bound: u64,
    pub elapsed_ms: f64,
}

impl From<&Solution> for Progress {
    fn from(solution: &Solution) -> Self {
        Self {
            branch_count: solution.branch_vertices.len(),
            cost: solution.cost,
            lower_bound: solution.lower_bound,
            elapsed_ms: solution.runtime.as_micros() as f64 / 1e3,
        }
    }
}

/// Why a job failed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
pub struct Failure {
    /// `infeasible`, `no_tree_found`, `too_large`, `worker_lost` or `internal_error`.
    pub code: String,
    pub detail: String,
    /// The cause as data, where the job's options are at fault.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    pub reason: Option<Box<Reason>>,
}

impl Failure {
    pub fn new(code: &str, detail: impl ToString) -> Self {
        Self { code: code.into(), detail: detail.to_string(), reason: None }
    }

    pub fn internal(detail: impl ToString) -> Self {
        Self::new("internal_error", detail)
    }

    /// Whether the constraints are at fault, and not the service.
    pub fn admits_no_tree(&self) -> bool {
        matches!(self.code.as_str(), "infeasible" | "no_tree_found")
    }
}

impl From<Refusal> for Failure {
    fn from(Refusal { error, reason, .. }: Refusal) -> Self {
        match error {
            SolveError::Infeasible(_) | SolveError::NoTreeFound(_) | SolveError::TooLarge(_) => {
                Self { reason, ..Self::new(error.code(), error) }
            }
            _ => Self::internal(error),
        }
    }
}

/// How a job ends.
#[derive(Clone, Debug)]
pub enum Outcome {
    Solved(Arc<Solution>),
    Failed(Failure),
    /// Cancelled before this run had a tree.
    Cancelled,
}

impl Outcome {
    pub fn status(&self) -> Status {
        match self {
            Self::Solved(best) if best.stop_reason == Some(StopReason::Cancelled) => {
                Status::Cancelled
            }
            Self::Solved(_) => Status::Succeeded,
            Self::Failed(_) => Status::Failed,
            Self::Cancelled => Status::Cancelled,
        }
    }

    pub fn solution(&self) -> Option<&Arc<Solution>> {
        match self {
            Self::Solved(solution) => Some(solution),
            _ => None,
        }
    }

    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Failed(failure) => Some(failure),
            _ => None,
        }
    }
}

/// Whose job it is. Without authentication, everyone is the same anonymous owner.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Owner(Arc<str>);

impl Owner {
    pub fn named(name: &str) -> Self {
        Self(name.into())
    }

    pub fn name(&self) -> &str {
        &self.0
    }
}
