//! Plans: for each scenario, a few trees that between them answer all its cuts.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::graph::{Edge, Vertex};
use crate::solve::engine::rooted;
use crate::solve::problem::Model;

/// One scenario, on a normal day or with one link cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Case {
    pub scenario: usize,
    pub cut: Option<Edge>,
}

/// A tree that meets its scenario's options.
pub(super) struct CaseTree {
    /// The tree's edges, in ascending order.
    pub edges: Vec<Edge>,
    /// The branch vertices that have a price.
    pub splitters: Vec<Vertex>,
    /// A required link that it lacks, so that it answers only that link's cut.
    lacks: Option<Edge>,
}

impl CaseTree {
    /// The tree was made to do without the `cuts`.
    pub fn new(model: &Model<'_>, mut edges: Vec<Edge>, cuts: &[Edge]) -> Arc<Self> {
        edges.sort_unstable();
        let graph = model.graph();
        let degrees =
            rooted::degrees(graph.vertex_count(), graph.raw_ends(), edges.iter().map(|e| e.0));
        let pays = |&vertex: &Vertex| {
            degrees[vertex.index()] > model.degree_limit() && model.price(vertex) > Some(0)
        };
        let lacks = cuts.iter().copied().find(|&cut| model.is_required(cut));
        Arc::new(Self { edges, splitters: graph.vertices().filter(pays).collect(), lacks })
    }

    pub fn answers(&self, cut: Option<Edge>) -> bool {
        match self.lacks {
            Some(_) => cut == self.lacks,
            None => cut.is_none_or(|cut| self.edges.binary_search(&cut).is_err()),
        }
    }
}

/// One scenario's trees so far.
pub(super) struct Coverage {
    pub trees: Vec<Arc<CaseTree>>,
    /// The cuts that none of them answers. The last is the next to work on.
    pub pending: Vec<Option<Edge>>,
}

impl Coverage {
    pub fn of(cuts: &[Edge]) -> Self {
        Self { trees: Vec::new(), pending: cuts.iter().copied().map(Some).chain([None]).collect() }
    }

    /// Keeps the tree if it answers a pending case, and returns the cuts among those.
    pub fn add(&mut self, tree: &Arc<CaseTree>) -> Vec<Edge> {
        let answered: Vec<_> = self.pending.extract_if(.., |cut| tree.answers(*cut)).collect();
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
    /// Each scenario's trees must answer all its `cuts`. The one with the fewest splitters becomes
    /// the normal tree, and those that later ones have made needless are dropped.
    pub fn new(model: &Model<'_>, cuts: &[Vec<Edge>], coverage: &[Coverage]) -> Self {
        let select = |(cuts, Coverage { trees, .. }): (&Vec<Edge>, &Coverage)| {
            let normal = trees.iter().filter(|tree| tree.answers(None));
            let normal = normal.min_by_key(|tree| tree.splitters.len());
            let mut selection = Coverage::of(cuts);
            for tree in normal.into_iter().chain(trees.iter().rev()) {
                selection.add(tree);
            }
            selection.trees
        };
        let trees: Vec<_> = cuts.iter().zip(coverage).map(select).collect();
        let splitters: BTreeSet<Vertex> =
            trees.iter().flatten().flat_map(|tree| &tree.splitters).copied().collect();
        let splitters = Vec::from_iter(splitters);
        Self { trees, cost: model.price_of(&splitters), splitters }
    }
}
