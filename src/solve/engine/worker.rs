//! What the search and the proof have in common: they work on one part, a slice at a time.

use std::sync::Arc;

use super::meter::Meter;
use super::part::{Candidate, Guide};
use super::sat::Lemmas;
use super::score::Score;

pub trait Worker: Send {
    /// Carries on until the meter runs out or `goal` is met. Returns any tree that beats `best`.
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate>;

    /// No tree scores less than both this and the best one known. A worker that has ruled out every
    /// better allowed tree returns `Score::ONE_VIOLATION`.
    fn bound(&self) -> Score {
        Score::default()
    }

    /// Whether more work could achieve nothing.
    fn is_finished(&self) -> bool {
        false
    }

    /// Its latest fractional tree, if it has a new one.
    fn take_guide(&mut self) -> Option<Guide> {
        None
    }

    /// Offers it the part's latest guide, before a turn.
    fn follow(&mut self, _guide: &Arc<Guide>) {}

    /// The clauses that it has learnt since it was last asked, for another learner on the part.
    fn take_lemmas(&mut self) -> Option<Lemmas> {
        None
    }

    /// Offers it another learner's clauses, before a turn.
    fn adopt(&mut self, _lemmas: &Lemmas) {}

    /// How many threads it could keep busy. Its meter says how many it has.
    fn most_threads(&self) -> usize {
        1
    }

    /// The steps that it may take before it can pause.
    fn shortest_turn(&self) -> u64 {
        0
    }

    /// The share of time that it deserves, against 1 for a worker that is doing well.
    fn priority(&self, _best: Score) -> f64 {
        1.0
    }
}
