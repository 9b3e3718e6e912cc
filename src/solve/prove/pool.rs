//! Cuts that have left the LP. One that is violated again returns, and is kept longer each time.

use std::collections::VecDeque;

use super::row::Row;

/// For how many solves in a row a new cut may be slack before it leaves.
pub(super) const PATIENCE: u32 = 2;
const LEAST_VIOLATION: f64 = 0.05;

pub(super) struct Pool {
    /// Each cut and its patience, the longest retired first.
    cuts: VecDeque<(Row, u32)>,
    terms: usize,
    most_terms: usize,
}

impl Pool {
    pub fn new(most_terms: usize) -> Self {
        Self { cuts: VecDeque::new(), terms: 0, most_terms }
    }

    pub fn terms(&self) -> usize {
        self.terms
    }

    pub fn retire(&mut self, cut: Row, patience: u32) {
        self.terms += cut.terms.len();
        self.cuts.push_back((cut, patience));
        while self.terms > self.most_terms {
            self.terms -= self.cuts.pop_front().map_or(0, |(oldest, _)| oldest.terms.len());
        }
    }

    pub fn recall(&mut self, values: &[f64]) -> Vec<(Row, u32)> {
        let mut recalled = Vec::new();
        for (cut, patience) in std::mem::take(&mut self.cuts) {
            if cut.violation(values) > LEAST_VIOLATION {
                self.terms -= cut.terms.len();
                recalled.push((cut, patience + PATIENCE));
            } else {
                self.cuts.push_back((cut, patience));
            }
        }
        recalled
    }
}
