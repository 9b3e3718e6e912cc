//! The stages of a spanning tree.

use super::incumbents::Incumbent;
use super::role::{Methods, Role};
use super::stage::{EarlierTree, Question, Stage, TreeKind};
use crate::solve::engine::{Criterion, Meter, Part, Reduction, Score};
use crate::solve::problem::{Halt, Model};
use crate::solve::spanning::{
    self, LeafWalker, PathFinder, best_of_few, counting_bound, first_tree, grow_tree,
    shortest_tree, tree_near,
};

pub(super) struct SpanningTrees<'a> {
    model: &'a Model<'a>,
    methods: Methods,
    pub reduction: Reduction,
}

struct SpanningQuestion<'a> {
    part: &'a Part,
    criterion: Criterion,
    may_prove: bool,
}

impl<'a> SpanningTrees<'a> {
    /// With `lengths`, the parts keep every choice of link that could shorten the tree.
    pub fn new(
        model: &'a Model<'a>,
        methods: Methods,
        lengths: Option<&[u64]>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Halt> {
        Ok(Self { model, methods, reduction: spanning::reduce(model, lengths, meter)? })
    }

    /// Sets up the stage that lowers the cost. Returns `None` when interrupted.
    pub fn first_stage(&self, meter: &mut Meter<'_>) -> Option<Stage<'_>> {
        let mut stage = Stage::new(&self.reduction);
        for part in &self.reduction.parts {
            let start = self.first_incumbent(part, meter)?;
            stage
                .add(SpanningQuestion { part, criterion: Criterion::Cost, may_prove: true }, start);
        }
        Some(stage)
    }

    fn first_incumbent(&self, part: &Part, meter: &mut Meter<'_>) -> Option<Incumbent> {
        let bound = if self.methods.relax { counting_bound(part) } else { Score::default() };
        if !self.methods.search {
            let best = grow_tree(part, part.vertices(), [], meter)?;
            return Some(Incumbent { best, bound });
        }
        let mut best = first_tree(part, meter)?;
        if let Some(initial) = self.model.initial_tree() {
            let near = tree_near(part, part.edges_among(&initial.holds), meter)?;
            best = if near.score <= best.score { near } else { best };
        }
        let exhausted = (best.score > bound).then(|| self.exhaust(part, meter));
        Some(exhausted.flatten().unwrap_or(Incumbent { best, bound }))
    }

    /// The parts are independent, so a tree of least cost has the least cost in each.
    fn later_incumbent(
        &self,
        part: &Part,
        earlier: &EarlierTree,
        meter: &mut Meter<'_>,
    ) -> Option<Incumbent> {
        if let Some(settled) = self.exhaust(part, meter) {
            return Some(settled);
        }
        let cheap = part.candidate(part.edges_among(&earlier.holds));
        let short = shortest_tree(part, meter)?;
        let cost = if earlier.is_cost_proved { cheap.score.cost } else { 0 };
        let bound = Score { secondary: short.score.secondary, ..Score::of_cost(cost) };
        Some(Incumbent { best: if short.score < cheap.score { short } else { cheap }, bound })
    }

    /// Settles a part that has few trees by trying them all.
    fn exhaust(&self, part: &Part, meter: &mut Meter<'_>) -> Option<Incumbent> {
        let best = self.methods.search.then(|| best_of_few(part, meter))??;
        Some(Incumbent { bound: best.score, best })
    }
}

impl TreeKind for SpanningTrees<'_> {
    fn reduction(&self) -> &Reduction {
        &self.reduction
    }

    fn later_stage(
        &self,
        earlier: &EarlierTree,
        criterion: fn(u64) -> Criterion,
        meter: &mut Meter<'_>,
    ) -> Option<Stage<'_>> {
        let mut stage = Stage::new(&self.reduction);
        for part in &self.reduction.parts {
            let start = self.later_incumbent(part, earlier, meter)?;
            let criterion = criterion(start.best.score.cost);
            stage.add(
                SpanningQuestion { part, criterion, may_prove: earlier.is_cost_proved },
                start,
            );
        }
        Some(stage)
    }
}

impl Question for SpanningQuestion<'_> {
    fn roles(&self, Methods { search, learn, relax, prove, combine: _ }: Methods) -> Vec<Role<'_>> {
        let by_cost = self.criterion == Criterion::Cost;
        let roles = [
            (search && by_cost).then_some(Role::Walk),
            search.then_some(Role::Anneal { has_lp: prove }),
            (relax && by_cost).then_some(Role::Relax),
            (search && by_cost).then_some(Role::PropagateBeliefs),
            (search && by_cost && LeafWalker::suits(self.part)).then_some(Role::WalkLeaves),
            (prove && self.may_prove).then_some(Role::Prove(self.criterion)),
            (learn && by_cost && PathFinder::suits(self.part)).then_some(Role::FindPath),
            (search && prove && !by_cost).then_some(Role::SolveRegions),
        ];
        roles.into_iter().flatten().collect()
    }
}
