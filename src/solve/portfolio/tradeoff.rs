//! `tradeoff`, by the ε-constraint method (Haimes, Lasdon and Wismer, 1971): the cheapest tree
//! within a reach, then the least reach at that cost, then a limit just below it.
//!
//! One hard point must not starve the rest. So each pass gives every stage the same effort, takes
//! a long stride after one that it could not settle, and leaves that to a later and slower pass.

use super::epochs::Limits;
use super::front::{Front, Point};
use super::incumbents::Incumbent;
use super::light_trees::{LightTreeQuestion, LightTrees};
use super::stage::Stage;
use super::stage_runner::StageRunner;
use crate::graph::Link;
use crate::solve::engine::{Criterion, Part, Score, StopReason};
use crate::solve::light_tree::{Demand, Instance};
use crate::solve::problem::{Claim, Halt, Reporter, TradeoffClaim, UNLIMITED};

/// The first pass gives each stage this many steps per edge.
const FIRST_EFFORT: u64 = 1000;
const LEAST_EFFORT: u64 = 1 << 22;
const EFFORT_GROWTH: u64 = 4;
/// A proof that is cut short starts again in the next pass. So from the second pass on, the missing
/// proofs share at least this many steps.
const LEAST_LATER_PASS: u64 = 1 << 30;
/// The trees of a trade-off have at most this many links together, unless they are very few.
const MOST_LINKS: usize = 1 << 20;

pub fn most_points(vertices: usize) -> usize {
    (MOST_LINKS / vertices.max(1)).clamp(4, 256)
}

pub(super) fn first_effort(trees: &LightTrees<'_>) -> u64 {
    let edges: usize = trees.reduction.parts.iter().map(|part| part.ends.len()).sum();
    (FIRST_EFFORT * edges as u64).max(LEAST_EFFORT)
}

/// A job with a source has at most one part, and this works on that.
pub(super) struct Explorer<'e, 'a, 'c> {
    reporter: &'e Reporter<'e>,
    runner: &'e mut StageRunner<'a, 'c>,
    trees: &'e LightTrees<'e>,
    least_reach: u64,
    front: Front,
    limits: Limits<'e>,
    /// The steps that each stage of this pass may take.
    effort: u64,
}

impl<'e, 'a, 'c> Explorer<'e, 'a, 'c> {
    /// No tree has a shorter reach than `least_reach`.
    pub fn new(
        reporter: &'e Reporter<'e>,
        runner: &'e mut StageRunner<'a, 'c>,
        trees: &'e LightTrees<'e>,
        least_reach: u64,
        limits: Limits<'e>,
    ) -> Self {
        let vertices = trees.reduction.parts.first().map_or(0, |part| part.nodes.len());
        let gcd = trees.reduction.parts.first().map_or(1, Part::price_gcd);
        let (front, effort) =
            (Front::new(least_reach, gcd, most_points(vertices)), first_effort(trees));
        Self { reporter, runner, trees, least_reach, front, limits, effort }
    }

    /// Starts from an allowed tree. Returns the front with its cheapest tree, that tree's cost, and
    /// why it ended.
    pub fn explore(mut self, first: Claim) -> (Claim, u64, StopReason) {
        if self.trees.reduction.parts.is_empty() {
            // The source has no link, so the empty tree is all there is.
            let tradeoff =
                Some(TradeoffClaim { points: vec![(Vec::new(), true)], is_optimal: true });
            return (Claim { nearest: true, tradeoff, ..first }, 0, StopReason::Optimal);
        }
        self.front.add_bound(UNLIMITED, Score::of_cost(first.lower_bound));
        self.add_allowed_tree(&first.links);
        self.add_shortest_path_tree();
        if let Some(initial) =
            self.reporter.model.initial_tree().and_then(|tree| tree.checked.as_ref())
        {
            self.add_allowed_tree(&Vec::from_iter(
                initial.tree.links(self.reporter.model.network()),
            ));
        }
        let mut passes = 0;
        let ended = loop {
            if self.front.missing_proofs() == 0 {
                break StopReason::Optimal;
            }
            if let Some(reason) = self.reason_to_stop() {
                break reason;
            }
            passes += 1;
            self.pass(passes + 1);
            let share = LEAST_LATER_PASS / self.front.missing_proofs().max(1) as u64;
            self.effort = self.effort.saturating_mul(EFFORT_GROWTH).max(share);
        };
        (self.claim(), self.front.points[0].cost, ended)
    }

    fn part(&self) -> (&'e Part, &'e Demand) {
        (&self.trees.reduction.parts[0], &self.trees.demands[0])
    }

    fn add_allowed_tree(&mut self, tree: &[Link]) {
        let (part, demand) = self.part();
        let edges = part.edges_among(&self.reporter.model.network().marks(tree));
        let (cost, reach) =
            (demand.vertex_scores(part, &edges).cost, demand.reach_of(part, &edges));
        self.front.add_tree(Point { cost, reach, edges });
    }

    /// That tree is the far end of the front, unless it breaks another option.
    fn add_shortest_path_tree(&mut self) {
        let tightest =
            self.trees.instance(0, self.least_reach, Criterion::Cost, self.runner.meter).ok();
        if let Some(best) = tightest.and_then(|instance| instance.tree_near(&[], self.runner.meter))
        {
            self.note(UNLIMITED, &Incumbent { best, bound: Score::default() });
        }
    }

    /// A stride is what is left of the way to the least reach, divided by `fineness`.
    fn pass(&mut self, fineness: u64) {
        let (mut limit, least) = (UNLIMITED, self.least_reach);
        while self.reason_to_stop().is_none() {
            let reach = self.front.reach_to_settle(limit);
            if !self.front.is_settled_within(reach) {
                self.lower_cost(reach);
            }
            self.lower_reach(limit);
            self.reporter.publish(|| self.claim());
            let Some(point) = self.front.cheapest_within(limit).filter(|point| point.reach > least)
            else {
                return;
            };
            let stride = match self.front.is_settled_within(limit) {
                true => 1,
                false => ((point.reach - least).max(least / 16) / fineness).max(1),
            };
            limit = point.reach.saturating_sub(stride).max(least);
        }
    }

    fn lower_cost(&mut self, limit: u64) {
        let instance = match self.trees.instance(0, limit, Criterion::Cost, self.runner.meter) {
            Ok(instance) => instance,
            Err(Halt::Infeasible(_)) => return self.front.add_bound(limit, Score::ONE_VIOLATION),
            Err(Halt::Interrupted) => return,
        };
        let points = &self.front.points;
        let within = points.partition_point(|point| point.reach > limit);
        let neighbours = &points[within.saturating_sub(1)..points.len().min(within + 1)];
        let starts = neighbours
            .iter()
            .filter_map(|point| instance.tree_near(&point.edges, self.runner.meter));
        let Some(best) = starts.min_by_key(|start| start.score) else { return };
        let known = self.front.bound_within(limit);
        let bound = instance.least_score().max(known);
        let incumbent = self.solve(instance, Incumbent { best, bound }, true);
        self.note(limit, &incumbent);
    }

    fn lower_reach(&mut self, limit: u64) {
        let point = self.front.cheapest_within(limit).filter(|point| !self.front.is_nearest(point));
        let Some(&Point { cost: budget, reach, ref edges }) = point else { return };
        // A tree is known, so only an interruption can halt this.
        let Ok(instance) =
            self.trees.instance(0, reach, Criterion::Reach { budget }, self.runner.meter)
        else {
            return;
        };
        let cost = self.front.bound_within(reach).cost;
        let bound = Score { cost, ..instance.least_score() };
        let start = Incumbent { best: instance.candidate(edges.clone()), bound };
        let incumbent = self.solve(instance, start, cost == budget);
        self.note(reach, &incumbent);
        if let Some(shorter) = incumbent.bound.secondary.checked_sub(1) {
            self.front.add_bound(shorter, Score::of_cost(incumbent.bound.cost + 1));
        }
    }

    fn solve(&mut self, instance: Instance<'_>, start: Incumbent, may_prove: bool) -> Incumbent {
        let work = self.runner.meter.spent().saturating_add(self.effort);
        let limits = Limits { work, ..self.limits }.within(self.limits);
        let mut stage = Stage::new(&self.trees.reduction);
        stage.add(LightTreeQuestion { instance, may_prove }, start);
        self.runner.run(stage, &[limits], &|_| true).0.into_parts().swap_remove(0)
    }

    fn note(&mut self, limit: u64, Incumbent { best, bound }: &Incumbent) {
        self.front.add_bound(limit, bound.primary());
        if let Some(cost) = best.score.allowed_cost() {
            let (part, demand) = self.part();
            let reach = demand.reach_of(part, &best.edges);
            self.front.add_tree(Point { cost, reach, edges: best.edges.clone() });
        }
    }

    fn reason_to_stop(&self) -> Option<StopReason> {
        let is_spent = self.runner.meter.spent() >= self.limits.work;
        self.limits.clock.interruption().or(is_spent.then_some(StopReason::WorkLimit))
    }

    fn claim(&self) -> Claim {
        let (front, origins) = (&self.front, &self.part().0.origins);
        let links =
            |point: &Point| point.edges.iter().map(|&e| Link(origins[e as usize])).collect();
        let points = front.points.iter().map(|point| (links(point), front.is_optimal(point)));
        Claim {
            links: links(&front.points[0]),
            lower_bound: front.bound_within(UNLIMITED).cost,
            nearest: front.is_nearest(&front.points[0]),
            tradeoff: Some(TradeoffClaim {
                points: points.collect(),
                is_optimal: front.missing_proofs() == 0,
            }),
            threads: self.runner.threads,
            ..Claim::default()
        }
    }
}
