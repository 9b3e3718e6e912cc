//! One worker's run of one job, from the claim to the stored outcome.

use std::borrow::Cow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use chrono::Utc;
use mbv_solver::request::CRASH;
use mbv_solver::solve::{Monitor, Refusal, Solution, SolveError, Solver, StopReason};
use tokio::time::{Instant, sleep};

use super::Jobs;
use super::job::{Failure, Outcome, Status};
use super::prepared::Prepared;
use super::store::{Claim, Contents, Lease, LeaseState, StoreError};

/// How often a running solve is asked for its best tree. Quicker solves are never asked.
const TICK: Duration = Duration::from_millis(50);
const RETRY: Duration = Duration::from_millis(500);

/// Blocks while it solves. With a `trial_time`, a job that takes longer goes back to the queue.
pub async fn run(jobs: &Arc<Jobs>, claim: Claim, trial_time: Option<Duration>) {
    let Claim { lease, created_at, contents, prepared, .. } = claim;
    let waited = (Utc::now() - created_at).to_std().unwrap_or_default();
    let contents = match contents.transpose() {
        Some(contents) => contents,
        None => match holding(jobs, lease, jobs.store.contents(lease.id)).await {
            // If it was deleted meanwhile, no outcome is stored.
            Ok(contents) => contents.ok_or(Outcome::Cancelled),
            Err(error @ StoreError::Broken(_)) => Err(Outcome::Failed(Failure::internal(error))),
            Err(error) => {
                return tracing::warn!(job = %lease.id, %error, "job waits for its lease to end");
            }
        },
    };
    match contents {
        Ok(contents) => {
            let (jobs, (monitor, lease_state)) = (jobs.clone(), Default::default());
            let attempt =
                Attempt { jobs, trial_time, lease, contents, prepared, monitor, lease_state };
            Arc::new(attempt).run(waited).await;
        }
        Err(outcome) => finish(jobs, lease, outcome, waited, Duration::ZERO).await,
    }
}

/// What the worker's thread shares with the task that watches it.
struct Attempt {
    jobs: Arc<Jobs>,
    trial_time: Option<Duration>,
    lease: Lease,
    /// Its `best` is the tree that an earlier attempt saved.
    contents: Contents,
    prepared: Option<Prepared>,
    monitor: Monitor,
    /// The state of the lease when the solve was told to stop.
    lease_state: OnceLock<LeaseState>,
}

impl Attempt {
    async fn run(self: Arc<Self>, waited: Duration) {
        let started = Instant::now();
        if self.jobs.halting.is_cancelled() {
            self.monitor.cancel();
        }
        let watcher = tokio::spawn(self.clone().watch());
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.solve())).unwrap_or_else(|_| {
            tracing::error!(job = %self.lease.id, "the solver panicked");
            Outcome::Failed(Failure::internal(CRASH))
        });
        watcher.abort();

        let lease_state = *self.lease_state.get_or_init(|| LeaseState::Held);
        let was_interrupted =
            outcome.status() == Status::Cancelled && lease_state == LeaseState::Held;
        if lease_state == LeaseState::Lost {
            tracing::info!(job = %self.lease.id, "job was deleted or taken over");
        } else if self.trial_time.is_some() && self.monitor.is_cancelled() {
            tracing::debug!(job = %self.lease.id, "job outlasted its trial");
            self.release().await;
        } else if was_interrupted && self.jobs.store.is_durable() {
            self.hand_back(&outcome).await;
        } else {
            finish(&self.jobs, self.lease, outcome, waited, started.elapsed()).await;
        }
    }

    fn solve(&self) -> Outcome {
        let (jobs, Contents { job, network, best: earlier }) = (&self.jobs, &self.contents);
        let solver = self.prepared.as_ref().map(Prepared::solver);
        let settings = match solver {
            Some(solver) => Cow::Borrowed(solver.settings()),
            None => match job.description.options() {
                Ok(options) => Cow::Owned(jobs.settings(&options)),
                Err(error) => return Outcome::Failed(Failure::internal(error)),
            },
        };
        let wait = || {
            std::thread::sleep(TICK);
            !self.monitor.is_cancelled()
        };
        let bytes = jobs.memory_to_solve(&job.description, network, &settings);
        let Some(_memory) = jobs.budget.solve(bytes, wait) else { return Outcome::Cancelled };
        let solve = |solver: &Solver<'_>| (jobs.config.solve)(solver, &self.monitor);
        let solved = match solver {
            Some(solver) => solve(solver),
            None => Solver::new_with_reason(network, settings.into_owned())
                .and_then(|solver| solve(&solver)),
        };
        match (solved, earlier) {
            (Ok(solution), _) => Outcome::Solved(self.with_earlier(Arc::new(solution))),
            (Err(Refusal { error: SolveError::NoTreeFound(_), .. }), _)
                if self.monitor.is_cancelled() =>
            {
                Outcome::Cancelled
            }
            (Err(Refusal { error: SolveError::NoTreeFound(_), .. }), Some(earlier)) => {
                let mut solution = Solution::clone(earlier);
                solution.stop_reason = Some(StopReason::TimeLimit);
                Outcome::Solved(Arc::new(solution))
            }
            (Err(error), _) => Outcome::Failed(error.into()),
        }
    }

    /// A job that was taken over starts afresh, but never shows a worse tree or bound than it had.
    fn with_earlier(&self, latest: Arc<Solution>) -> Arc<Solution> {
        let Some(earlier) = &self.contents.best else { return latest };
        let mut best = Solution::clone(if earlier.beats(&latest) { earlier } else { &latest });
        best.lower_bound = earlier.lower_bound.max(latest.lower_bound);
        best.stop_reason = latest.stop_reason;
        best.runtime = latest.runtime;
        Arc::new(best)
    }

    async fn watch(self: Arc<Self>) {
        let _ = self.lease_state.set(self.until_stop().await);
        self.monitor.cancel();
        // A stopped solve can still take a while to build its first tree.
        holding(&self.jobs, self.lease, std::future::pending()).await
    }

    /// Returns when the solve should stop. `Held` means that the reason is this worker's own.
    async fn until_stop(&self) -> LeaseState {
        let watching = async {
            let Some(trial_time) = self.trial_time else { return self.report_progress().await };
            sleep(trial_time).await;
            LeaseState::Held
        };
        self.jobs.halting.run_until_cancelled(watching).await.unwrap_or(LeaseState::Held)
    }

    /// Renews the lease and saves each better tree, until the store says to stop.
    async fn report_progress(&self) -> LeaseState {
        sleep(TICK).await;
        let mut watch = self.jobs.signals.watch(self.lease.id);
        let mut saved: Option<Arc<Solution>> = None;
        let mut next_save = Instant::now();
        loop {
            let began = Instant::now();
            let news = |saved: &Option<Arc<Solution>>, next_save| {
                let best = self.monitor.best().filter(|_| Instant::now() >= next_save)?;
                saved.as_ref().is_none_or(|saved| !Arc::ptr_eq(saved, &best)).then_some(best)
            };
            let unsaved = news(&saved, next_save);
            let best = unsaved.clone().map(|best| self.with_earlier(best));
            match self.jobs.store.renew(self.lease, best).await {
                Ok(LeaseState::Held) if unsaved.is_some() => {
                    saved = unsaved;
                    // Saving a large tree takes a while, and gets at most a tenth of the time.
                    next_save = began + (began.elapsed() * 10).min(Duration::from_secs(10));
                }
                Ok(LeaseState::Held) => {}
                Ok(stop) => return stop,
                Err(error) => {
                    tracing::warn!(job = %self.lease.id, %error, "could not renew the lease")
                }
            }
            let improved = async {
                sleep(TICK).await;
                while news(&saved, next_save).is_none() {
                    sleep(TICK).await;
                }
            };
            tokio::select! {
                () = improved => {}
                () = watch.may_have_changed() => {}
                () = sleep(self.jobs.config.lease / 3) => {}
            }
        }
    }

    async fn hand_back(&self, outcome: &Outcome) {
        let store = &self.jobs.store;
        let best = outcome.solution().map(|solution| {
            let mut unfinished = Solution::clone(solution);
            unfinished.stop_reason = None;
            Arc::new(unfinished)
        });
        if let Ok(LeaseState::CancelRequested) = store.renew(self.lease, best).await {
            // If this fails, the next clean-up ends the job.
            let _ = store.finish(self.lease, outcome.clone()).await;
        } else {
            self.release().await;
        }
        tracing::info!(job = %self.lease.id, "job handed back");
    }

    async fn release(&self) {
        match self.jobs.store.release(self.lease).await {
            Ok(()) => self.jobs.signals.work_arrived(),
            Err(error) => {
                tracing::warn!(job = %self.lease.id, %error, "job waits for its lease to end")
            }
        }
    }
}

/// Renews the lease for as long as `work` takes.
async fn holding<T>(jobs: &Jobs, lease: Lease, work: impl Future<Output = T>) -> T {
    let renewing = async {
        loop {
            sleep(jobs.config.lease / 3).await;
            let _ = jobs.store.renew(lease, None).await;
        }
    };
    tokio::select! {
        done = work => done,
        never = renewing => never,
    }
}

/// Holds on to the outcome for as long as the database is down.
async fn finish(jobs: &Jobs, lease: Lease, outcome: Outcome, waited: Duration, solved: Duration) {
    let (job, status) = (lease.id, outcome.status());
    loop {
        match jobs.store.finish(lease, outcome.clone()).await {
            Ok(true) => {
                jobs.metrics.record(status, waited, solved);
                // Thousands of these can end each second, and their requests are logged.
                if status == Status::Succeeded && waited + solved < TICK {
                    return tracing::debug!(%job, status = status.name(), "job ended");
                }
                let error = outcome.failure().map(|failure| failure.code.as_str());
                return tracing::info!(%job, status = status.name(), error, "job ended");
            }
            Ok(false) => return tracing::info!(%job, "job was deleted or taken over"),
            Err(StoreError::Unavailable(_)) => sleep(RETRY).await,
            Err(error) => return tracing::error!(%job, %error, "could not store the outcome"),
        }
    }
}
