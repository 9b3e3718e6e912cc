//! The workers, and how they stop.

use std::sync::Arc;
use std::time::Duration;

use tokio::runtime::Handle;
use tokio::time::{sleep, timeout};
use tokio_util::task::TaskTracker;

use super::lane::Lane;
use super::threads::{SOLVING, give_way};
use super::{Jobs, attempt};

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
        for lane in jobs.scheduler.lanes() {
            // On its own thread, a worker goes from one job to the next with no thread to wake.
            let (runtime, work) = (Handle::current(), work(jobs.clone(), lane));
            workers.spawn_blocking_on(move || runtime.block_on(work), SOLVING.handle());
        }
        workers.close();
        tokio::spawn(clean_up(jobs.clone()));
        Self { jobs, workers }
    }

    /// Gives jobs `grace` to end by themselves, and then stops them.
    pub async fn drain(self, grace: Duration) {
        let holds_only_copies =
            !self.jobs.store.is_durable() && self.jobs.scheduler.busy_workers() > 0;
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

async fn work(jobs: Arc<Jobs>, own_lane: Lane) {
    // A brief trial must get its time on a core, however busy the others keep them.
    if own_lane != Lane::Brief {
        give_way();
    }
    // A trial lane has nothing to do with most arrivals, so it looks only now and then.
    let pause = jobs.scheduler.trial_time(own_lane).map(|time| time / 10);
    loop {
        let is_draining = jobs.draining.is_cancelled();
        let lane = match (is_draining, jobs.store.is_durable()) {
            (false, _) => own_lane,
            // A durable queue is left to other replicas. One in memory dies with us.
            (true, true) => return,
            (true, false) => Lane::Main,
        };
        match jobs.scheduler.next(&*jobs.store, lane).await {
            Ok(Some((turn, claim))) => {
                // One wake-up can stand for several jobs.
                jobs.signals.work_arrived();
                attempt::run(&jobs, claim, turn.trial_time()).await;
                continue;
            }
            Ok(None) if is_draining => return,
            Ok(None) => {}
            Err(error) => tracing::warn!(%error, "could not claim a job"),
        }
        let idle = async {
            if let Some(pause) = pause {
                sleep(pause).await;
            }
            jobs.signals.work_may_wait(lane).await;
        };
        jobs.draining.run_until_cancelled(idle).await;
    }
}

async fn clean_up(jobs: Arc<Jobs>) {
    let Jobs { config, store, .. } = &*jobs;
    let period = (config.retention.min(config.lease) / 4).max(Duration::from_millis(100));
    while jobs.closed.run_until_cancelled(sleep(period)).await.is_some() {
        if let Err(error) = store.clean_up(config.retention).await {
            tracing::warn!(%error, "could not expire jobs");
        }
    }
}
