//! Who runs next: a multilevel feedback queue (Corbató, Merwin-Daggett and Daley, 1962), in which
//! callers take turns.
//!
//! The main lane has `--workers` workers, and runs a job to its end. So that long jobs cannot hold
//! up short ones, two more workers step in while all those are busy. Each gives every small job one
//! trial, the first a brief one and the second a longer one. A job that outlasts its trial keeps its
//! place in the queue, and loses nothing, since runs repeat.
//!
//! In each lane the next job is the oldest of the caller that was served there least recently.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::job::{Description, Owner};
use super::lane::Lane;
use super::shares::Shares;
use super::store::{self, Claim, Store};
use super::threads::CONVERTING_THREADS;
use super::{Config, lock};

/// The vertices and edges of a job that may end within a trial. Four bytes of options count as one.
const SMALL: usize = 100_000;
/// How many brief trials take as long as `--express-time`.
const BRIEF_TRIALS: u32 = 25;
/// Beyond this many, a caller counts as never served.
const REMEMBERED_CALLERS: usize = 256;

pub fn is_small(job: &Description) -> bool {
    job.graph.vertices + job.graph.edges + job.options.get().len() / 4 <= SMALL
}

pub struct Scheduler {
    workers: usize,
    express_time: Duration,
    /// How many of the main lane's workers are busy.
    busy: AtomicUsize,
    /// Each lane's callers, in the order of their last turns.
    served: [Mutex<Vec<Owner>>; 3],
    /// The callers' shares of the threads that read uploads.
    pub readers: Shares,
    /// Their shares of the database's connections for submissions, where callers are told apart.
    pub writers: Option<Shares>,
}

/// A worker's time with one job, until this is dropped.
pub struct Turn<'a> {
    scheduler: &'a Scheduler,
    lane: Lane,
}

impl Scheduler {
    pub fn new(config: &Config, callers_share_a_database: bool) -> Self {
        let connections = config.database_connections as usize;
        Self {
            workers: config.workers,
            express_time: config.express_time,
            busy: AtomicUsize::new(0),
            served: Default::default(),
            readers: Shares::of(*CONVERTING_THREADS / 2),
            writers: callers_share_a_database.then(|| Shares::of(connections.div_ceil(4))),
        }
    }

    /// The lane of each worker.
    pub fn lanes(&self) -> impl Iterator<Item = Lane> {
        let has_trials = self.workers > 0 && !self.express_time.is_zero();
        let trials = [Lane::Brief, Lane::Express].into_iter().filter(move |_| has_trials);
        std::iter::repeat_n(Lane::Main, self.workers).chain(trials)
    }

    pub fn trial_time(&self, lane: Lane) -> Option<Duration> {
        match lane {
            Lane::Brief => Some(self.express_time / BRIEF_TRIALS),
            Lane::Express => Some(self.express_time),
            Lane::Main => None,
        }
    }

    pub fn busy_workers(&self) -> usize {
        self.busy.load(Relaxed)
    }

    /// The job for a free worker of the lane, if it is to run one now.
    pub async fn next(
        &self,
        store: &dyn Store,
        lane: Lane,
    ) -> store::Result<Option<(Turn<'_>, Claim)>> {
        if lane != Lane::Main && self.busy_workers() < self.workers {
            return Ok(None);
        }
        let served = lock(&self.served[lane as usize]).clone();
        let Some(claim) = store.claim(lane, &served).await? else { return Ok(None) };
        let mut served = lock(&self.served[lane as usize]);
        served.retain(|owner| *owner != claim.owner);
        served.push(claim.owner.clone());
        if served.len() > REMEMBERED_CALLERS {
            served.remove(0);
        }
        self.busy.fetch_add(usize::from(lane == Lane::Main), Relaxed);
        Ok(Some((Turn { scheduler: self, lane }, claim)))
    }
}

impl Turn<'_> {
    /// After which the job must stop, and go back to the queue.
    pub fn trial_time(&self) -> Option<Duration> {
        self.scheduler.trial_time(self.lane)
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.scheduler.busy.fetch_sub(usize::from(self.lane == Lane::Main), Relaxed);
    }
}
