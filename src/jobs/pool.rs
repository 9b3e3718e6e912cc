//! The workers, and how they stop.
//!
//! Workers take jobs in order of arrival. So that a few long jobs cannot starve small ones, one
//! more worker steps in while all the others are held up. It gives each small job one brief try.
//! A job that needs longer keeps its place in the queue, and loses nothing, since runs repeat.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use tokio::time::{sleep, timeout};
use tokio_util::task::TaskTracker;

use super::Jobs;
use super::attempt::Attempt;
use super::store::Lane;

/// The workers are held up when none has taken a job for this long.
const HELD_UP: Duration = Duration::from_millis(50);
const EXPRESS_IDLE: Duration = Duration::from_millis(200);
/// How long halted jobs get to hand in their trees.
const HALT_TIME: Duration = Duration::from_secs(3);
/// How long the clients that waited get to fetch results which die with this process.
const FETCH_TIME: Duration = Duration::from_secs(1);

pub struct Pool {
    jobs: Arc<Jobs>,
    workers: TaskTracker,
}

impl Pool {
    pub fn start(jobs: Arc<Jobs>) -> Self {
        let workers = TaskTracker::new();
        let claims = Arc::new(AtomicU64::new(0));
        for _ in 0..jobs.config.workers {
            workers.spawn(work(jobs.clone(), claims.clone()));
        }
        if jobs.config.workers > 0 && !jobs.config.express_time.is_zero() {
            workers.spawn(work_express(jobs.clone(), claims));
        }
        workers.close();
        tokio::spawn(sweep(jobs.clone()));
        Self { jobs, workers }
    }

    /// Gives jobs `grace` to end by themselves, and then stops them.
    pub async fn drain(self, grace: Duration) {
        let holds_only_copies =
            !self.jobs.store.is_durable() && self.jobs.metrics.busy_workers.get() > 0;
        self.jobs.draining.cancel();
        if timeout(grace, self.workers.wait()).await.is_err() {
            self.jobs.halting.cancel();
            if timeout(HALT_TIME, self.workers.wait()).await.is_err() {
                tracing::warn!("some jobs did not stop in time");
            }
        }
        if holds_only_copies {
            sleep(FETCH_TIME).await;
        }
    }
}

async fn work(jobs: Arc<Jobs>, claims: Arc<AtomicU64>) {
    // A durable queue is left to other replicas. One in memory is worked off, as it dies with us.
    while !(jobs.draining.is_cancelled() && jobs.store.is_durable()) {
        let was_draining = jobs.draining.is_cancelled();
        if let Some(attempt) = Attempt::claim(&jobs, Lane::Main).await {
            claims.fetch_add(1, Relaxed);
            // One wake-up can stand for several jobs.
            jobs.signals.work_arrived();
            jobs.metrics.busy_workers.inc();
            attempt.run().await;
            jobs.metrics.busy_workers.dec();
        } else if was_draining {
            return;
        } else {
            jobs.draining.run_until_cancelled(jobs.signals.work_may_wait()).await;
        }
    }
}

async fn work_express(jobs: Arc<Jobs>, claims: Arc<AtomicU64>) {
    let mut pause = EXPRESS_IDLE;
    loop {
        let claims_before = claims.load(Relaxed);
        if jobs.draining.run_until_cancelled(sleep(pause)).await.is_none() {
            return;
        }
        let all_busy = || jobs.metrics.busy_workers.get() == jobs.config.workers as i64;
        while all_busy()
            && claims.load(Relaxed) == claims_before
            && !jobs.draining.is_cancelled()
            && let Some(attempt) = Attempt::claim(&jobs, Lane::Express).await
        {
            attempt.run().await;
        }
        pause = if all_busy() { HELD_UP } else { EXPRESS_IDLE };
    }
}

async fn sweep(jobs: Arc<Jobs>) {
    let Jobs { config, store, .. } = &*jobs;
    let period = (config.retention.min(config.lease) / 4).max(Duration::from_millis(100));
    while jobs.closed.run_until_cancelled(sleep(period)).await.is_some() {
        if let Err(error) = store.sweep(config.retention).await {
            tracing::warn!(%error, "could not expire jobs");
        }
    }
}
