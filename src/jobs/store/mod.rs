//! Where jobs are kept and queued: in memory, or in PostgreSQL for replicas to share.

mod memory;
mod postgres;

use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use mbv_solver::graph::Network;
use mbv_solver::solve::Solution;
use uuid::Uuid;

pub use memory::MemoryStore;
pub use postgres::PostgresStore;

use super::budget::Reservation;
use super::job::{Description, Job, Outcome, Owner, Status};

pub type Result<T> = std::result::Result<T, StoreError>;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("the queue is full, with {0} waiting jobs; try again later")]
    QueueFull(usize),
    #[error("you have {0} waiting jobs, which is the limit; wait for some or cancel them")]
    CallerQueueFull(usize),
    #[error("this Idempotency-Key was used for another graph or other options; use a new key")]
    KeyReused,
    #[error("the database cannot be reached: {0}")]
    Unavailable(String),
    #[error("the store failed: {0}")]
    Broken(String),
}

/// Each method is one atomic step. A store tells `Signals` of every change that it makes.
#[async_trait]
pub trait Store: Send + Sync {
    /// Stores the job, or returns the one that its idempotency key already made.
    async fn insert(&self, new: NewJob) -> Result<Job>;
    async fn job(&self, owner: &Owner, id: Uuid) -> Result<Option<Job>>;
    async fn contents(&self, id: Uuid) -> Result<Option<Contents>>;
    async fn list(&self, owner: &Owner, filter: Filter) -> Result<Page>;
    /// Ends a waiting job at once, and asks a running job's worker to stop.
    async fn cancel(&self, owner: &Owner, id: Uuid) -> Result<()>;
    /// Whether there was such a job.
    async fn delete(&self, owner: &Owner, id: Uuid) -> Result<bool>;

    /// The oldest job that waits in the lane, and the right to end it.
    async fn claim(&self, lane: Lane) -> Result<Option<(Lease, Contents)>>;
    /// Extends a lease of the main lane, and saves `best` if there is one.
    async fn renew(&self, lease: Lease, best: Option<Arc<Solution>>) -> Result<Standing>;
    /// Ends the job, unless the lease is lost. Returns whether it did.
    async fn finish(&self, lease: Lease, outcome: Outcome) -> Result<bool>;
    /// Puts a running job back in the queue.
    async fn release(&self, lease: Lease) -> Result<()>;

    /// Forgets the jobs that ended more than `retention` ago.
    async fn sweep(&self, retention: Duration) -> Result<()>;
    /// Frees `bytes` of this process's memory by forgetting the oldest ended jobs, if they hold that much.
    fn evict(&self, bytes: usize);
    async fn depth(&self) -> Result<Depth>;
    async fn ping(&self) -> Result<()>;
    /// Whether jobs outlive this process.
    fn is_durable(&self) -> bool;
}

#[derive(Clone, Copy, Debug)]
pub struct QueueLimits {
    pub total: usize,
    pub per_caller: usize,
}

impl QueueLimits {
    fn admit(self, total: usize, of_caller: usize) -> Result<()> {
        if total >= self.total {
            Err(StoreError::QueueFull(self.total))
        } else if of_caller >= self.per_caller {
            Err(StoreError::CallerQueueFull(self.per_caller))
        } else {
            Ok(())
        }
    }
}

pub struct NewJob {
    pub id: Uuid,
    pub owner: Owner,
    pub idempotency: Option<Idempotency>,
    pub description: Arc<Description>,
    pub network: Arc<Network>,
    /// With this, the job has succeeded already and takes no place in the queue.
    pub solved: Option<Arc<Solution>>,
    /// Whether it also waits in the express lane.
    pub express: bool,
    /// Covers the job and its result for as long as they are in memory.
    pub memory: Reservation,
}

#[derive(Clone, Debug)]
pub struct Idempotency {
    pub key: String,
    /// A digest of the file and the options.
    pub fingerprint: [u8; 32],
}

/// A job with its graph and best tree, all of one moment.
pub struct Contents {
    pub job: Job,
    pub network: Arc<Network>,
    pub best: Option<Arc<Solution>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Filter {
    pub status: Option<Status>,
    /// Only jobs older than the one at this position.
    pub before: i64,
    pub limit: usize,
}

pub struct Page {
    pub jobs: Vec<Job>,
    /// The `before` of the next page.
    pub next: Option<i64>,
}

impl Page {
    /// From up to `limit + 1` jobs with their positions, newest first.
    fn new(mut found: Vec<(i64, Job)>, limit: usize) -> Self {
        let has_more = found.len() > limit;
        found.truncate(limit);
        let next = found.last().filter(|_| has_more).map(|(position, _)| *position);
        Self { jobs: found.into_iter().map(|(_, job)| job).collect(), next }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// Every job. A claim makes it `running`.
    Main,
    /// Small jobs, once each. A claim leaves the job `queued`, with its place in the main lane.
    Express,
}

/// Valid while `delivery` is the job's latest in the main lane. An express claim has delivery 0.
#[derive(Clone, Copy, Debug)]
pub struct Lease {
    pub id: Uuid,
    pub delivery: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Held,
    CancelRequested,
    /// The job was deleted, or another worker has it.
    Lost,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Depth {
    pub queued: usize,
    pub running: usize,
}
