//! The stages of a light-tree.

use super::incumbents::Incumbent;
use super::role::{Methods, Role};
use super::stage::{EarlierTree, Question, Stage, TreeKind};
use crate::solve::engine::{Candidate, Criterion, Meter, Reduction, Score};
use crate::solve::light_tree::{self, CoreGuided, Demand, Instance};
use crate::solve::problem::{Halt, Model, UNLIMITED};
use crate::solve::spanning;

pub(super) struct LightTrees<'a> {
    model: &'a Model<'a>,
    methods: Methods,
    pub reduction: Reduction,
    pub demands: Vec<Demand>,
}

pub(super) struct LightTreeQuestion<'a> {
    pub instance: Instance<'a>,
    pub may_prove: bool,
}

impl<'a> LightTrees<'a> {
    /// `lengths` take the place of the model's in the length of a tree, but not along its paths.
    pub fn new(
        model: &'a Model<'a>,
        methods: Methods,
        lengths: Option<&[u64]>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Halt> {
        let (parts, demands) = light_tree::split(model, lengths, meter).ok_or(Halt::Interrupted)?;
        Ok(Self { model, methods, reduction: Reduction { parts, ..Reduction::default() }, demands })
    }

    pub fn instance(
        &self,
        part: usize,
        max_reach: u64,
        criterion: Criterion,
        meter: &mut Meter<'_>,
    ) -> Result<Instance<'_>, Halt> {
        Instance::new(&self.reduction.parts[part], &self.demands[part], max_reach, criterion, meter)
    }

    /// Sets up the stage that lowers the cost. Returns `None` when interrupted.
    pub fn first_stage<'s>(
        &'s self,
        instances: Vec<Instance<'s>>,
        meter: &mut Meter<'_>,
    ) -> Option<Stage<'s>> {
        let mut stage = Stage::new(&self.reduction);
        for instance in instances {
            let start = Incumbent {
                best: self.first_tree(&instance, meter)?,
                bound: instance.least_score(),
            };
            stage.add(LightTreeQuestion { instance, may_prove: true }, start);
        }
        Some(stage)
    }

    /// Takes the best of the shortest-path tree, a greedy tree and the planner's own. If it is
    /// interrupted after the first, that one will do.
    fn first_tree(&self, instance: &Instance<'_>, meter: &mut Meter<'_>) -> Option<Candidate> {
        let (part, mut best) = (instance.part, instance.tree_near(&[], meter)?);
        let greedy = self.methods.search.then(|| spanning::first_tree(part, meter)).flatten();
        let initial = self.model.initial_tree().map(|tree| part.edges_among(&tree.holds));
        for preferred in greedy.map(|tree| tree.edges).into_iter().chain(initial) {
            let near = instance.tree_near(&preferred, meter);
            best = near.filter(|near| near.score <= best.score).unwrap_or(best);
        }
        Some(best)
    }
}

impl TreeKind for LightTrees<'_> {
    fn reduction(&self) -> &Reduction {
        &self.reduction
    }

    fn later_stage(
        &self,
        earlier: &EarlierTree,
        criterion: fn(u64) -> Criterion,
        meter: &mut Meter<'_>,
    ) -> Option<Stage<'_>> {
        let (mut stage, may_prove) = (Stage::new(&self.reduction), earlier.is_cost_proved);
        for (at, (part, demand)) in self.reduction.parts.iter().zip(&self.demands).enumerate() {
            let edges = part.edges_among(&earlier.holds);
            let (cost, reach) =
                (demand.vertex_scores(part, &edges).cost, demand.reach_of(part, &edges));
            let max_reach = if self.model.terms.minimize_reach { reach } else { UNLIMITED };
            // A tree is known, so only an interruption can halt this.
            let instance = self.instance(at, max_reach, criterion(cost), meter).ok()?;
            let least = instance.least_score();
            let bound = if may_prove { Score { cost, ..least } } else { least };
            let start = Incumbent { best: instance.candidate(edges), bound };
            stage.add(LightTreeQuestion { instance, may_prove }, start);
        }
        Some(stage)
    }
}

impl Question for LightTreeQuestion<'_> {
    fn roles(&self, Methods { search, learn, prove, combine, relax: _ }: Methods) -> Vec<Role<'_>> {
        let (instance, may_prove) = (&self.instance, self.may_prove);
        let is_small = instance.part.ends.len() <= CoreGuided::MOST_EDGES;
        let by_length = matches!(instance.criterion, Criterion::Length { .. });
        let can_combine = is_small && instance.limits_paths() && !by_length;
        let roles = [
            search.then_some(Role::Reroute(instance)),
            (learn && may_prove && is_small).then_some(Role::Learn(instance)),
            (combine && may_prove && can_combine).then_some(Role::LearnFromLp(instance)),
            (prove && may_prove).then_some(Role::BranchAndCut(instance)),
        ];
        roles.into_iter().flatten().collect()
    }
}
