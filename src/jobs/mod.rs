//! A job's life: admission, the queue, the workers and the store.

mod admission;
mod at_once;
mod attempt;
pub mod budget;
mod config;
pub mod job;
pub mod metrics;
pub mod options;
mod pool;
pub mod request;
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

pub use admission::Refusal;
use budget::Budget;
pub use config::Config;
use job::{Job, Owner};
use metrics::Metrics;
pub use pool::Pool;
use signals::Signals;
use store::{MemoryStore, NewJob, PostgresStore, QueueLimits, Store};

pub struct Jobs {
    pub store: Box<dyn Store>,
    pub signals: Arc<Signals>,
    pub budget: Arc<Budget>,
    pub metrics: Metrics,
    /// Cancelled when shutdown begins.
    pub draining: CancellationToken,
    /// Cancelled when the workers have stopped. Nobody waits for a job after that.
    pub closed: CancellationToken,
    /// Cancelled when running jobs must stop.
    halting: CancellationToken,
    /// Held by the one solve that may run past the memory budget.
    overdraft: Mutex<()>,
    config: Config,
}

impl Jobs {
    pub async fn open(config: Config, tells_callers_apart: bool) -> store::Result<Arc<Self>> {
        let signals = Arc::new(Signals::default());
        let per_caller =
            if tells_callers_apart { config.max_queued_per_caller } else { usize::MAX };
        let limits = QueueLimits { total: config.max_queued, per_caller };
        let store: Box<dyn Store> = match &config.database_url {
            Some(url) => {
                Box::new(PostgresStore::open(url, &config, limits, signals.clone()).await?)
            }
            None => Box::new(MemoryStore::new(limits, signals.clone())),
        };
        Ok(Arc::new(Self {
            store,
            signals,
            budget: Budget::new(config.memory_budget),
            metrics: Metrics::new(),
            draining: CancellationToken::new(),
            closed: CancellationToken::new(),
            halting: CancellationToken::new(),
            overdraft: Mutex::new(()),
            config,
        }))
    }

    /// Stores the job, or returns the one that its idempotency key already made.
    pub async fn submit(&self, new: NewJob) -> store::Result<Job> {
        let (id, solved_in) = (new.id, new.solved.as_ref().map(|solution| solution.runtime));
        let job = self.store.insert(new).await?;
        if let Some(runtime) = solved_in.filter(|_| job.id == id) {
            self.metrics.record(job.status, Duration::ZERO, runtime);
        }
        Ok(job)
    }

    /// The job once it has ended, or as it is after `patience`.
    pub async fn wait(
        &self,
        owner: &Owner,
        id: Uuid,
        patience: Duration,
    ) -> store::Result<Option<Job>> {
        if patience.is_zero() {
            return self.store.job(owner, id).await;
        }
        let deadline = Instant::now() + patience;
        let mut watch = self.signals.watch(id);
        loop {
            let is_last_look = Instant::now() >= deadline || self.closed.is_cancelled();
            let job = self.store.job(owner, id).await?;
            if is_last_look || job.as_ref().is_none_or(|job| job.status.has_ended()) {
                return Ok(job);
            }
            tokio::select! {
                biased;
                () = watch.may_have_changed() => {}
                () = tokio::time::sleep_until(deadline) => {}
                () = self.closed.cancelled() => {}
            }
        }
    }

    /// Brings the gauges up to date. While the database is down, its two keep their last values.
    pub async fn measure(&self) {
        self.metrics.memory.set(self.budget.used() as i64);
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
