//! `tradeoff`, by the ε-constraint method (Haimes, Lasdon and Wismer, 1971): the cheapest tree
//! within a reach, then the least reach at that cost, then a limit just below it.
//!
//! One hard point must not starve the rest. So each sweep gives every stage the same effort, takes
//! a long stride after one that it could not settle, and leaves that to a later and slower sweep.

use super::epochs::Limits;
use super::front::{Front, Point};
use super::incumbents::Incumbent;
use super::stages::{Outcome, Stages};
use crate::graph::Edge;
use crate::solve::engine::{Criterion, Score, StopReason};
use crate::solve::light_tree::Instance;
use crate::solve::problem::{Claim, TradeoffClaim, UNLIMITED};
use crate::solve::spanning::Reduction;

/// In steps per edge.
const FIRST_EFFORT: u64 = 1000;
const LEAST_EFFORT: u64 = 1 << 22;
const EFFORT_GROWTH: u64 = 4;
/// The trees of a trade-off have at most this many links together, unless they are very few.
const MOST_LINKS: usize = 1 << 20;

pub fn most_points(vertices: usize) -> usize {
    (MOST_LINKS / vertices.max(1)).clamp(4, 256)
}

pub(super) fn first_effort(reduction: &Reduction) -> u64 {
    let edges: usize = reduction.parts.iter().map(|part| part.ends.len()).sum();
    (FIRST_EFFORT * edges as u64).max(LEAST_EFFORT)
}

struct Explorer<'s, 'a> {
    stages: &'s mut Stages<'a>,
    /// The job's own question.
    job: &'s Instance<'s>,
    front: Front,
    limits: Limits<'s>,
    effort: u64,
}

/// The outcome's tree is the front's first.
pub(super) fn explore(
    stages: &mut Stages<'_>,
    instances: &[Instance<'_>],
    first: Outcome,
    effort: u64,
    limits: Limits<'_>,
) -> Outcome {
    let [job] = instances else {
        // The source has no link, so the empty tree is all there is.
        let tradeoff = Some(TradeoffClaim { points: vec![(Vec::new(), true)], is_optimal: true });
        return Outcome { claim: Claim { nearest: true, tradeoff, ..first.claim }, ..first };
    };
    let front = Front::new(job.least_reach(), most_points(job.part.nodes.len()));
    let mut explorer = Explorer { stages, job, front, limits, effort };
    explorer.note(UNLIMITED, &first.of_parts[0]);
    explorer.note_first_trees();
    let mut sweeps = 0;
    let ended = loop {
        if explorer.front.is_complete(UNLIMITED) {
            break StopReason::Optimal;
        }
        if let Some(reason) = explorer.reason_to_stop() {
            break reason;
        }
        sweeps += 1;
        explorer.sweep(sweeps + 1);
        explorer.effort = explorer.effort.saturating_mul(EFFORT_GROWTH);
    };
    let best = job.candidate(explorer.front.points[0].edges.clone());
    let bound = explorer.front.bound_within(UNLIMITED);
    Outcome { of_parts: vec![Incumbent { best, bound }], claim: explorer.claim(), ended }
}

impl Explorer<'_, '_> {
    /// The shortest-path tree is the far end of the front, unless it breaks another option.
    fn note_first_trees(&mut self) {
        let (job, stages) = (self.job, &mut *self.stages);
        let tightest = stages.instance(0, job.least_reach(), Criterion::Cost).ok();
        let nearest = tightest.map(|instance| instance.tree_near(&[], &mut stages.meter));
        let allowed =
            stages.reporter.model.initial_tree().filter(|initial| initial.checked.is_some());
        let initial = allowed.map(|initial| job.candidate(job.part.edges_among(&initial.holds)));
        for best in nearest.into_iter().chain(initial) {
            self.note(UNLIMITED, &Incumbent { best, bound: Score::default() });
        }
    }

    /// A stride is what is left of the way to the least reach, divided by `fineness`.
    fn sweep(&mut self, fineness: u64) {
        let (mut limit, least) = (UNLIMITED, self.job.least_reach());
        while self.reason_to_stop().is_none() {
            if !self.front.is_settled_within(limit) {
                self.lower_cost(limit);
            }
            self.lower_reach(limit);
            self.stages.reporter.publish(|| self.claim());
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
        let Ok(instance) = self.stages.instance(0, limit, Criterion::Cost) else {
            return self.front.add_bound(limit, Score::ONE_VIOLATION);
        };
        let points = &self.front.points;
        let within = points.partition_point(|point| point.reach > limit);
        let neighbours = &points[within.saturating_sub(1)..points.len().min(within + 1)];
        let starts =
            neighbours.iter().map(|point| instance.tree_near(&point.edges, &mut self.stages.meter));
        let Some(best) = starts.min_by_key(|start| start.score) else { return };
        let known = self.front.bound_within(limit);
        let bound = instance.least_score().max(known);
        let incumbent = self.solve(instance, Incumbent { best, bound }, true);
        self.note(limit, &incumbent);
    }

    fn lower_reach(&mut self, limit: u64) {
        let point = self.front.cheapest_within(limit).filter(|point| !self.front.is_nearest(point));
        let Some(&Point { cost: budget, reach, ref edges }) = point else { return };
        let Ok(instance) = self.stages.instance(0, reach, Criterion::Reach { budget }) else {
            unreachable!("a tree is known");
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
        let work = self.stages.meter.spent().saturating_add(self.effort);
        let limits = Limits { work, ..self.limits }.within(self.limits);
        let mut outcome =
            self.stages.solve(&[instance], vec![start], may_prove, &[limits], &|_| true);
        outcome.of_parts.swap_remove(0)
    }

    fn note(&mut self, limit: u64, Incumbent { best, bound }: &Incumbent) {
        self.front.add_bound(limit, bound.primary());
        if let Some(cost) = best.score.allowed_cost() {
            let reach = self.job.reach_of(&best.edges);
            self.front.add_tree(Point { cost, reach, edges: best.edges.clone() });
        }
    }

    fn reason_to_stop(&self) -> Option<StopReason> {
        let is_spent = self.stages.meter.spent() >= self.limits.work;
        self.limits.clock.interruption().or(is_spent.then_some(StopReason::WorkLimit))
    }

    fn claim(&self) -> Claim {
        let (front, origins) = (&self.front, &self.job.part.origins);
        let edges =
            |point: &Point| point.edges.iter().map(|&e| Edge(origins[e as usize])).collect();
        let points = front.points.iter().map(|point| (edges(point), front.is_optimal(point)));
        Claim {
            edges: edges(&front.points[0]),
            lower_bound: front.bound_within(UNLIMITED).cost,
            nearest: front.is_nearest(&front.points[0]),
            tradeoff: Some(TradeoffClaim {
                points: points.collect(),
                is_optimal: front.is_complete(UNLIMITED),
            }),
            threads: self.stages.threads,
            ..Claim::default()
        }
    }
}
