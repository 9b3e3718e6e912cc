//! When one thread dives. Its dives get a share of its time, which falls with each that finds
//! nothing.

use super::dive::Dive;
use super::node::Node;

const COST_SHARE: f64 = 0.35;
const LENGTH_SHARE: f64 = 0.7;
/// With lengths, a failure counts in full only when the gap is under this many unit costs.
const NARROW_GAP: f64 = 1.5;
/// The root's cuts are waited for while this many rounds close this share of the gap.
const RECENT_ROUNDS: usize = 4;
const SLOW_PROGRESS: f64 = 0.05;

#[derive(Default)]
pub(super) struct Diver {
    /// The dive that is under way.
    pub dive: Option<Dive>,
    /// The steps that dives may still take.
    pub credit: f64,
    failures: f64,
}

impl Diver {
    pub fn earn(&mut self, steps: u64, is_length: bool) {
        let share = if is_length { LENGTH_SHARE } else { COST_SHARE };
        self.credit += steps as f64 * share / (1.0 + self.failures);
    }

    /// `gap` is the rise in the node's estimate that would close it.
    pub fn is_due(&self, node: &Node, gap: f64) -> bool {
        let is_slow = || node.progress(RECENT_ROUNDS) < SLOW_PROGRESS * gap;
        self.credit > 0.0 && (self.dive.is_some() || !node.is_root || is_slow())
    }

    pub fn note_success(&mut self) {
        self.failures = 0.0;
    }

    /// `gap` is in unit costs.
    pub fn note_failure(&mut self, gap: f64) {
        self.failures += NARROW_GAP / gap.max(NARROW_GAP);
    }
}
