//! Stop rules. Counted work decides what is done; the clock and a cancel only cut it short.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::{Monitor, StopReason};

/// A step is about one visit to an edge or vertex: a few nanoseconds.
const STEPS_BETWEEN_POLLS: u64 = 1 << 14;

#[derive(Clone, Copy)]
pub(super) struct Clock<'a> {
    started: Instant,
    time_limit: Duration,
    monitor: &'a Monitor,
}

impl<'a> Clock<'a> {
    pub fn start(time_limit: Duration, monitor: &'a Monitor) -> Self {
        Self { started: Instant::now(), time_limit, monitor }
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }

    pub fn interruption(&self) -> Option<StopReason> {
        if self.monitor.is_cancelled() {
            Some(StopReason::Cancelled)
        } else {
            (self.elapsed() >= self.time_limit).then_some(StopReason::TimeLimit)
        }
    }

    pub fn meter(self, budget: u64) -> Meter<'a> {
        Meter { clock: self, budget, spent: 0, next_poll: 0, race: None, stopped: None }
    }
}

/// Counts one task's work against its budget.
pub(super) struct Meter<'a> {
    clock: Clock<'a>,
    budget: u64,
    spent: u64,
    next_poll: u64,
    race: Option<&'a AtomicU64>,
    stopped: Option<StopReason>,
}

impl<'a> Meter<'a> {
    /// Also stops past `finish`, the least work in which any rival has reached the goal. Who wins
    /// is then decided by work, and not by which thread happened to run faster.
    pub fn racing(self, finish: &'a AtomicU64) -> Self {
        Self { race: Some(finish), ..self }
    }

    /// Returns whether to go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> bool {
        self.spent += steps;
        self.spent < self.next_poll || self.poll()
    }

    #[cold]
    fn poll(&mut self) -> bool {
        let beaten = self.race.is_some_and(|finish| self.spent > finish.load(Ordering::Relaxed));
        let used_up = (self.spent >= self.budget || beaten).then_some(StopReason::WorkLimit);
        self.stopped = self.stopped.or_else(|| self.clock.interruption()).or(used_up);
        if self.stopped.is_none() {
            self.next_poll = self.budget.min(self.spent + STEPS_BETWEEN_POLLS);
        }
        self.stopped.is_none()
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

    pub fn clock(&self) -> Clock<'a> {
        self.clock
    }
}
