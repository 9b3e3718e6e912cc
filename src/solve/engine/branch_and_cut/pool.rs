//! Cuts that have been of use at some node, for the others to try.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::row::Row;

const LEAST_VIOLATION: f64 = 0.05;

pub(super) struct Pool {
    /// Each cut, and when it was last of use.
    cuts: BTreeMap<Arc<Row>, u64>,
    time: u64,
    terms: usize,
    most_terms: usize,
}

impl Pool {
    pub fn new(most_terms: usize) -> Self {
        Self { cuts: BTreeMap::new(), time: 0, terms: 0, most_terms }
    }

    pub fn terms(&self) -> usize {
        self.terms
    }

    /// When it is full, the half that has gone unused longest leaves.
    pub fn keep(&mut self, cuts: impl IntoIterator<Item = Arc<Row>>) {
        for cut in cuts {
            self.time += 1;
            let terms = cut.terms.len();
            self.terms += if self.cuts.insert(cut, self.time).is_none() { terms } else { 0 };
        }
        while self.terms > self.most_terms {
            let mut times: Vec<u64> = self.cuts.values().copied().collect();
            let (_, &mut median, _) = times.select_nth_unstable(self.cuts.len() / 2);
            self.cuts.retain(|_, time| *time > median);
            self.terms = self.cuts.keys().map(|cut| cut.terms.len()).sum();
        }
    }

    pub fn violated<'a>(&'a self, values: &'a [f64]) -> impl Iterator<Item = Arc<Row>> + 'a {
        self.cuts.keys().filter(|cut| cut.violation(values) > LEAST_VIOLATION).cloned()
    }
}
