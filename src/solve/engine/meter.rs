//! Stop rules. Counted work decides what is done; the clock and a cancel only cut it short.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::parallel;

/// A step is about one visit to an edge or vertex: a few nanoseconds.
const STEPS_BETWEEN_POLLS: u64 = 1 << 14;
/// This many steps take a few milliseconds.
pub const GRACE: u64 = 1 << 21;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    Optimal,
    Finished,
    Target,
    TimeLimit,
    WorkLimit,
    Cancelled,
}

#[derive(Clone, Copy)]
pub struct Clock<'a> {
    started: Instant,
    time_limit: Duration,
    is_cancelled: &'a AtomicBool,
}

impl<'a> Clock<'a> {
    pub fn start(time_limit: Duration, is_cancelled: &'a AtomicBool) -> Self {
        Self { started: Instant::now(), time_limit, is_cancelled }
    }

    /// The same clock, with only this fraction of the time.
    pub fn shortened(self, fraction: f64) -> Self {
        Self { time_limit: self.time_limit - self.time_limit.mul_f64(1.0 - fraction), ..self }
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn interruption(&self) -> Option<StopReason> {
        if self.is_cancelled.load(Ordering::Relaxed) {
            Some(StopReason::Cancelled)
        } else {
            (self.elapsed() >= self.time_limit).then_some(StopReason::TimeLimit)
        }
    }

    pub fn meter(self, budget: u64) -> Meter<'a> {
        Meter { clock: self, budget, spent: 0, next_poll: 0, stopped: None, threads: 1 }
    }
}

/// Counts one task's work against its budget.
pub struct Meter<'a> {
    clock: Clock<'a>,
    budget: u64,
    spent: u64,
    next_poll: u64,
    stopped: Option<StopReason>,
    /// How many threads the task may spend its budget on.
    threads: usize,
}

impl<'a> Meter<'a> {
    pub fn clock(&self) -> Clock<'a> {
        self.clock
    }

    /// Ignores the clock at first, so that a small graph gets a fair answer at any time limit.
    pub fn with_grace(mut self) -> Self {
        self.ignore_clock_for(GRACE);
        self
    }

    /// The budget is not looked at meanwhile either.
    pub fn ignore_clock_for(&mut self, steps: u64) {
        (self.next_poll, self.stopped) = (self.spent + steps, None);
    }

    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Runs the tasks at once, each on an equal share of what is left, and charges what they spent.
    pub fn in_parallel<T: Send>(
        &mut self,
        tasks: &mut [T],
        run: impl Fn(&mut T, &mut Meter<'_>) + Sync,
    ) {
        let (clock, share) = (self.clock, self.left().div_ceil(tasks.len().max(1) as u64));
        let spent = parallel::map(self.threads, tasks.iter_mut().collect(), |task| {
            let mut meter = clock.meter(share);
            run(task, &mut meter);
            meter.spent
        });
        self.spend(spent.into_iter().sum());
    }

    /// Charges the steps, and returns whether to go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> bool {
        self.spent += steps;
        if self.spent >= self.next_poll {
            self.poll();
        }
        self.stopped.is_none()
    }

    /// Charges a task that cannot pause, and so may overdraw its budget. Returns `None` once the
    /// clock runs out or the job is cancelled.
    #[inline]
    pub fn overdraw(&mut self, steps: u64) -> Option<()> {
        self.spend(steps);
        matches!(self.stopped, None | Some(StopReason::WorkLimit)).then_some(())
    }

    /// Runs a task on a budget of its own, and charges what it spent.
    pub fn lend<T>(&mut self, budget: u64, task: impl FnOnce(&mut Meter<'_>) -> T) -> T {
        let mut meter = self.clock.meter(budget);
        let outcome = task(&mut meter);
        self.spend(meter.spent);
        outcome
    }

    #[cold]
    fn poll(&mut self) {
        let used_up = (self.spent >= self.budget).then_some(StopReason::WorkLimit);
        self.stopped = self.clock.interruption().or(used_up);
        self.next_poll = self.spent + STEPS_BETWEEN_POLLS;
        if self.stopped.is_none() {
            self.next_poll = self.next_poll.min(self.budget);
        }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub fn left(&self) -> u64 {
        self.budget.saturating_sub(self.spent)
    }

    pub fn stopped(&self) -> Option<StopReason> {
        self.stopped
    }
}
