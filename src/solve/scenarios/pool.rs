//! What a worker keeps from one completion to the next: its latest trees, and the cases that were
//! hard.

use std::collections::VecDeque;
use std::sync::Arc;

use super::case_tree::{Case, CaseTree};
use super::cases::Cases;
use crate::solve::problem::MOST_ENTRIES;

/// The pool keeps at most this many trees for each scenario.
const MOST_TREES: usize = 256;
const MOST_HARD_CASES: usize = 256;

/// Each of the `sites` can have a link and a splitter in a tree.
pub(super) fn most_bytes(sites: usize) -> usize {
    8 * sites.saturating_mul(MOST_TREES).min(MOST_ENTRIES)
}

pub(super) struct Pool {
    /// Each scenario's trees, with the latest first.
    trees: Vec<VecDeque<Arc<CaseTree>>>,
    capacity: usize,
    /// The cases that failed or needed a purchase, with the latest last.
    pub hard_cases: Vec<Case>,
}

impl Pool {
    pub fn new(cases: &Cases<'_>) -> Self {
        let scenarios = cases.duties.len();
        let capacity = (cases.most_trees / scenarios).min(MOST_TREES);
        Self { trees: vec![VecDeque::new(); scenarios], capacity, hard_cases: Vec::new() }
    }

    pub fn trees(&self, scenario: usize) -> impl Iterator<Item = &Arc<CaseTree>> + Clone {
        self.trees[scenario].iter()
    }

    pub fn add(&mut self, scenario: usize, tree: &Arc<CaseTree>) {
        self.trees[scenario].push_front(Arc::clone(tree));
        self.trees[scenario].truncate(self.capacity);
    }

    pub fn note_hard(&mut self, case: Case) {
        self.hard_cases.retain(|&other| other != case);
        self.hard_cases.push(case);
        self.hard_cases.drain(..self.hard_cases.len().saturating_sub(MOST_HARD_CASES));
    }
}
