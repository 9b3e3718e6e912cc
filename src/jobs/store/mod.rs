//! Where jobs are kept and queued: in memory, or in PostgreSQL for replicas to share.

mod memory;
mod postgres;

use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use chrono::{DateTime, Utc};
use mbv_solver::graph::Network;
use mbv_solver::solve::Solution;
use uuid::Uuid;

pub use memory::MemoryStore;
pub use postgres::{DatabaseUrl, PostgresStore};

use super::budget::Reservation;
use super::job::{Description, Job, Outcome, Owner, Status};
use super::lane::Lane;
use super::prepared::Prepared;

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

/// Each method is one atomic step. A store tells `Signals` of every change that it makes. Only a
/// worker calls `claim` and `finish`, so those may block.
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

    /// Of the jobs that the lane takes, the oldest whose owner is not among `served`, or else the
    /// oldest of the first one there that has any. No other worker gets it while the lease lasts.
    async fn claim(&self, lane: Lane, served: &[Owner]) -> Result<Option<Claim>>;
    /// Extends a running job's lease, and saves `best` if there is one.
    async fn renew(&self, lease: Lease, best: Option<Arc<Solution>>) -> Result<LeaseState>;
    /// Ends the job, unless the lease is lost. Returns whether it did.
    async fn finish(&self, lease: Lease, outcome: Outcome) -> Result<bool>;
    /// Puts a claimed job back in the queue.
    async fn release(&self, lease: Lease) -> Result<()>;

    /// Forgets the jobs that ended more than `retention` ago.
    async fn clean_up(&self, retention: Duration) -> Result<()>;
    /// Forgets a job whose `memory` this store has kept.
    fn evict(&self, id: Uuid);
    async fn depth(&self) -> Result<Depth>;
    /// Whether it can take a job.
    async fn ping(&self) -> Result<()>;
    /// Whether jobs outlive this process.
    fn is_durable(&self) -> bool;
}

#[derive(Clone, Copy, Debug)]
pub struct QueueLimits {
    pub total: usize,
    pub per_caller: usize,
}

pub struct NewJob {
    pub id: Uuid,
    pub owner: Owner,
    pub idempotency: Option<Idempotency>,
    pub description: Arc<Description>,
    pub network: Arc<Network>,
    /// Only for a store in memory, since another replica may get a durable job.
    pub prepared: Option<Prepared>,
    /// Whether the trial lanes take it.
    pub is_small: bool,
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
    /// A page ends once its jobs' descriptions are this long.
    const BYTES: usize = 4 << 20;

    /// About as much as it takes to show.
    pub fn bytes(&self) -> usize {
        self.jobs.iter().map(|job| 512 + job.description.bytes()).sum()
    }

    /// From jobs with their positions and their descriptions' bytes, newest first. If there is a
    /// job beyond the page, `found` must hold it.
    fn new(found: impl Iterator<Item = (i64, usize, Job)>, limit: usize) -> Self {
        let (mut jobs, mut total, mut last) = (Vec::new(), 0, None);
        for (position, bytes, job) in found {
            if jobs.len() == limit || total >= Self::BYTES {
                return Self { jobs, next: last };
            }
            jobs.push(job);
            (total, last) = (total + bytes, Some(position));
        }
        Self { jobs, next: None }
    }
}

/// A job, and the right to end it.
pub struct Claim {
    pub lease: Lease,
    pub owner: Owner,
    pub created_at: DateTime<Utc>,
    /// `None` if they are too large to come with a claim, and an error if the job is to end so
    /// without being solved.
    pub contents: std::result::Result<Option<Contents>, Outcome>,
    /// The first claim gets the one that came with the job.
    pub prepared: Option<Prepared>,
}

/// Valid while `delivery`, which counts the job's claims, is its latest.
#[derive(Clone, Copy, Debug)]
pub struct Lease {
    pub id: Uuid,
    pub delivery: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeaseState {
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
