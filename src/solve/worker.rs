//! What the search and the proof have in common: they work on one part, a slice at a time.

use super::part::{Candidate, Score};
use super::stop::Meter;

pub(super) trait Worker: Send {
    /// Carries on until the meter runs out or `goal` is met. Returns any tree that beats `best`.
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate>;

    /// No tree scores less than both this and the best one known.
    fn bound(&self) -> Score {
        Score::default()
    }

    /// Whether more work could achieve nothing.
    fn is_finished(&self) -> bool {
        false
    }

    /// The share of time that it deserves, against 1 for a worker that is doing well.
    fn promise(&self, _best: Score) -> f64 {
        1.0
    }
}
