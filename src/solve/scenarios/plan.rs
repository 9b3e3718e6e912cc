//! Plans: for each scenario, a few trees that between them answer all its failures.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::case_tree::CaseTree;
use crate::graph::Vertex;
use crate::solve::problem::Outages;

/// One scenario's failures, by what they ask of a plan.
pub(super) struct Duties<'a> {
    pub outages: Outages<'a>,
    /// The failures that need a tree, in random order.
    pub to_answer: Vec<usize>,
    /// The failures that every normal tree answers.
    pub unavoidable: Vec<usize>,
    /// The failures that no tree answers.
    pub unanswered: Vec<usize>,
}

/// One scenario's trees so far.
pub(super) struct Coverage {
    pub trees: Vec<Arc<CaseTree>>,
    /// The failures that none of them answers. `None` is the normal day. The last is the next to
    /// work on.
    pub pending: Vec<Option<usize>>,
}

impl Coverage {
    pub fn of(failures: &[usize]) -> Self {
        let pending = failures.iter().copied().map(Some).chain([None]).collect();
        Self { trees: Vec::new(), pending }
    }

    /// Keeps the tree if it answers a pending case, and returns the failures among those.
    pub fn add(&mut self, outages: &Outages<'_>, tree: &Arc<CaseTree>) -> Vec<usize> {
        let answers = |failure: &mut Option<usize>| tree.answers(outages, *failure);
        let answered: Vec<_> = self.pending.extract_if(.., answers).collect();
        self.trees.extend((!answered.is_empty()).then(|| Arc::clone(tree)));
        answered.into_iter().flatten().collect()
    }
}

#[derive(Clone)]
pub(super) struct Plan {
    /// Each scenario's trees, with the normal tree first.
    pub trees: Vec<Vec<Arc<CaseTree>>>,
    pub splitters: Vec<Vertex>,
    pub cost: u64,
}

impl Plan {
    /// Each scenario's trees must answer all its failures. The one with the fewest splitters
    /// becomes the normal tree, and those that later ones have made needless are dropped.
    pub fn new(duties: &[Duties<'_>], coverage: &[Coverage]) -> Self {
        let select = |(duties, Coverage { trees, .. }): (&Duties<'_>, &Coverage)| {
            let normal = trees.iter().filter(|tree| tree.answers(&duties.outages, None));
            let normal = normal.min_by_key(|tree| tree.splitters.len());
            let mut selection = Coverage::of(&duties.to_answer);
            for tree in normal.into_iter().chain(trees.iter().rev()) {
                selection.add(&duties.outages, tree);
            }
            selection.trees
        };
        let trees: Vec<_> = duties.iter().zip(coverage).map(select).collect();
        let splitters: BTreeSet<Vertex> =
            trees.iter().flatten().flat_map(|tree| &tree.splitters).copied().collect();
        let splitters = Vec::from_iter(splitters);
        Self { trees, cost: duties[0].outages.model.price_of(&splitters), splitters }
    }
}
