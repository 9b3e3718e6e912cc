//! A job's life: admission, the queue, the workers and the store.
//!
//! `budget` decides what is admitted and what goes, and `scheduler` who runs next.

mod admission;
mod attempt;
pub mod budget;
mod config;
pub mod job;
mod lane;
pub mod metrics;
mod pool;
mod prepared;
mod scheduler;
mod shares;
pub mod signals;
pub mod store;
#[cfg(test)]
mod tests;
pub mod threads;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::time::Instant;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

pub use admission::Rejection;
use budget::Budget;
pub use config::Config;
use job::{Job, Owner};
use metrics::Metrics;
pub use pool::Pool;
use scheduler::Scheduler;
use signals::{Signals, Watch};
use store::{DatabaseUrl, MemoryStore, NewJob, PostgresStore, QueueLimits, Store};

pub struct Jobs {
    pub store: Box<dyn Store>,
    pub signals: Arc<Signals>,
    pub budget: Arc<Budget>,
    pub scheduler: Scheduler,
    pub metrics: Metrics,
    /// Cancelled when shutdown begins.
    pub draining: CancellationToken,
    /// Cancelled when the workers have stopped. Nobody waits for a job after that.
    pub closed: CancellationToken,
    /// Cancelled when running jobs must stop.
    halting: CancellationToken,
    config: Config,
}

impl Jobs {
    /// Without a `database`, jobs are kept in memory.
    pub async fn open(
        config: Config,
        database: Option<DatabaseUrl>,
        tells_callers_apart: bool,
    ) -> store::Result<Arc<Self>> {
        let signals = Arc::new(Signals::default());
        let per_caller =
            if tells_callers_apart { config.max_queued_per_caller } else { usize::MAX };
        let limits = QueueLimits { total: config.max_queued, per_caller };
        let store: Box<dyn Store> = match &database {
            Some(url) => {
                Box::new(PostgresStore::open(url, &config, limits, signals.clone()).await?)
            }
            None => Box::new(MemoryStore::new(limits, signals.clone())),
        };
        Ok(Arc::new(Self {
            store,
            signals,
            budget: Budget::new(&config, tells_callers_apart),
            metrics: Metrics::new(),
            draining: CancellationToken::new(),
            closed: CancellationToken::new(),
            halting: CancellationToken::new(),
            scheduler: Scheduler::new(&config, tells_callers_apart && database.is_some()),
            config,
        }))
    }

    /// Stores the job, or returns the one that its idempotency key already made.
    pub async fn submit(&self, new: NewJob) -> store::Result<Job> {
        let id = new.id;
        let _place = match &self.scheduler.writers {
            Some(writers) => Some(writers.take(&new.owner).await),
            None => None,
        };
        let job = self.store.insert(new).await?;
        if job.id == id {
            self.budget.surplus().into_iter().for_each(|spare| self.store.evict(spare));
        }
        Ok(job)
    }

    /// The job once it has ended, or as it is after `patience`, to be shown to its owner.
    pub async fn wait(
        &self,
        owner: &Owner,
        id: Uuid,
        patience: Duration,
    ) -> store::Result<Option<Job>> {
        let watch = self.signals.watch(id);
        match self.show(owner, id).await? {
            Some(job) => self.wait_from(owner, job, watch, patience).await,
            None => Ok(None),
        }
    }

    /// As `wait`, from the job as it was at some time after `watch` began.
    pub async fn wait_from(
        &self,
        owner: &Owner,
        mut job: Job,
        mut watch: Watch,
        patience: Duration,
    ) -> store::Result<Option<Job>> {
        let deadline = Instant::now() + patience;
        while !job.status.has_ended() && Instant::now() < deadline {
            let is_last_look = tokio::select! {
                biased;
                () = watch.may_have_changed() => self.closed.is_cancelled(),
                () = tokio::time::sleep_until(deadline) => true,
                () = self.closed.cancelled() => true,
            };
            match self.show(owner, job.id).await? {
                Some(latest) if !is_last_look => job = latest,
                last => return Ok(last),
            }
        }
        Ok(Some(job))
    }

    /// The job, for its owner. One that ended with no tree has nothing more to fetch.
    pub async fn show(&self, owner: &Owner, id: Uuid) -> store::Result<Option<Job>> {
        let job = self.store.job(owner, id).await?;
        if job.as_ref().is_some_and(|job| job.status.has_ended() && job.progress.is_none()) {
            self.budget.fetched(id);
        }
        Ok(job)
    }

    /// Brings the gauges up to date. While the database is down, its two keep their last values.
    pub async fn measure(&self) {
        self.metrics.memory.set(self.budget.used() as i64);
        self.metrics.busy_workers.set(self.scheduler.busy_workers() as i64);
        if let Ok(depth) = self.store.depth().await {
            self.metrics.queued.set(depth.queued as i64);
            self.metrics.running.set(depth.running as i64);
        }
    }
}

/// A panic while the lock was held must not take every later request with it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
