//! The handle through which other threads watch and stop a solve.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::solution::Solution;
use crate::solve::engine::Clock;

#[derive(Debug, Default)]
pub struct Monitor {
    cancelled: AtomicBool,
    best: Mutex<Option<Arc<Solution>>>,
}

impl Monitor {
    /// Makes the solve return its best tree, as soon as it has one.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// The best tree and bound that the running solve has published. Cheap enough to poll, and
    /// the same `Arc` until one of the two improves. A quick solve may publish nothing.
    pub fn best(&self) -> Option<Arc<Solution>> {
        self.slot().clone()
    }

    /// Starts a clock that runs out at the limit, or when this is cancelled.
    pub(crate) fn start_clock(&self, time_limit: Duration) -> Clock<'_> {
        Clock::start(time_limit, &self.cancelled)
    }

    pub(crate) fn publish(&self, solution: Solution) {
        let mut slot = self.slot();
        let is_news = |shown: &Solution| {
            let is_richer =
                solution.lower_bound > shown.lower_bound || solution.tradeoff != shown.tradeoff;
            solution.beats(shown) || (is_richer && !shown.beats(&solution))
        };
        if slot.as_deref().is_none_or(is_news) {
            *slot = Some(Arc::new(solution));
        }
    }

    fn slot(&self) -> MutexGuard<'_, Option<Arc<Solution>>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
