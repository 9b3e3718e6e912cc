//! Light-trees, one criterion at a time: cost, then reach, then length. Each stage starts from the
//! tree of the one before, and gives up nothing that it gained.

use super::epochs::{self, Limits};
use super::incumbents::{Incumbent, Incumbents, Target};
use super::role::Role;
use super::scheduler::Scheduler;
use super::{COST_SHARE, Methods, tradeoff};
use crate::solve::engine::{Criterion, Meter, Score, StopReason};
use crate::solve::light_tree::{self, CoreGuided, Demand, Instance, Obstacle};
use crate::solve::problem::{Claim, Model, Reporter, Settings, SolveError, UNLIMITED};
use crate::solve::spanning::{Reduction, first_tree};

/// With `minimize_length` to follow, the share of the limits after which reach must give way.
const REACH_SHARE: f64 = 0.9;

pub(super) struct Stages<'a> {
    pub reporter: &'a Reporter<'a>,
    settings: &'a Settings,
    methods: Methods,
    reduction: &'a Reduction,
    demands: &'a [Demand],
    /// Counts the work of all stages.
    pub meter: Meter<'a>,
    pub threads: usize,
}

/// How a stage ended.
pub(super) struct Outcome {
    pub of_parts: Vec<Incumbent>,
    pub claim: Claim,
    pub ended: StopReason,
}

pub(super) fn run(
    reporter: &mut Reporter<'_>,
    settings: &Settings,
    methods: Methods,
) -> Result<(Claim, StopReason), SolveError> {
    let (model, clock) = (reporter.model, reporter.clock);
    let (parts, demands) = light_tree::split(model);
    let reduction = Reduction { parts, ..Reduction::default() };
    let mut meter = clock.meter(u64::MAX);
    let instance = |(part, demand)| {
        Instance::new(part, demand, UNLIMITED, Criterion::Cost, &mut meter)
            .map_err(|obstacle| obstacle.explain(model, part, demand))
    };
    let instances: Vec<Instance<'_>> =
        reduction.parts.iter().zip(&demands).map(instance).collect::<Result<_, _>>()?;
    let obligatory = instances.iter().flat_map(|instance| {
        instance.obligatory().map(|vertex| instance.demand.vertices[vertex as usize])
    });
    let mut obligatory: Vec<_> = obligatory.collect();
    obligatory.sort_unstable();
    reporter.set_obligatory(obligatory);

    let (reduction, demands) = (&reduction, &demands[..]);
    let mut stages = Stages { reporter, settings, methods, reduction, demands, meter, threads: 1 };
    let (mut limits, terms) = (Limits::of(settings, clock), model.terms);
    let is_cost_alone = !(terms.tradeoff || terms.minimize_reach || terms.minimize_length);
    // Stopping at a target would leave the cost unproved, and the later stages with no way to end.
    limits.target = limits.target.filter(|_| is_cost_alone);
    let before_length = if terms.minimize_length { limits.share(REACH_SHARE) } else { limits };
    let mut outcome = if terms.tradeoff {
        let effort = tradeoff::first_effort(reduction);
        let first_pass = Limits { work: effort, ..limits }.within(limits);
        let first = stages.lower_cost(&instances, first_pass, limits)?;
        tradeoff::explore(&mut stages, &instances, first, effort, before_length)
    } else {
        let share = if is_cost_alone { limits } else { limits.share(COST_SHARE) };
        stages.lower_cost(&instances, share, limits)?
    };
    if terms.minimize_reach && !terms.tradeoff {
        let (refined, nearest) =
            stages.refine(outcome, |budget| Criterion::Reach { budget }, before_length);
        outcome = Outcome { claim: Claim { nearest, ..refined.claim }, ..refined };
    }
    if terms.minimize_length {
        let (refined, shortest) =
            stages.refine(outcome, |budget| Criterion::Length { budget }, limits);
        outcome = Outcome { claim: Claim { shortest, ..refined.claim }, ..refined };
    }
    Ok((Claim { threads: stages.threads, ..outcome.claim }, outcome.ended))
}

impl<'a> Stages<'a> {
    /// Works within `share`, or within `limits` for as long as it has no tree.
    fn lower_cost(
        &mut self,
        instances: &[Instance<'_>],
        share: Limits<'_>,
        limits: Limits<'_>,
    ) -> Result<Outcome, SolveError> {
        let starts = instances.iter().map(|instance| self.first_incumbent(instance)).collect();
        let reporter = self.reporter;
        let publish = |incumbents: &Incumbents<'_>| {
            incumbents.has_allowed_tree() && reporter.publish(|| incumbents.claim())
        };
        let until_a_tree = Limits { target: Some(Target::AnyAllowedTree), ..limits };
        let outcome = self.solve(instances, starts, true, &[share, until_a_tree], &publish);
        let is_forbidden = |score: Score| !score.is_allowed();
        if let Some(at) = outcome.of_parts.iter().position(|part| is_forbidden(part.bound)) {
            let Instance { part, demand, .. } = instances[at];
            return Err(Obstacle::Exhausted.explain(reporter.model, part, demand));
        }
        if outcome.of_parts.iter().any(|part| is_forbidden(part.best.score)) {
            return Err(SolveError::NoTreeFound(
                "no tree was found that meets every option, and none was ruled out: allow more \
                 time, or ease a limit"
                    .to_owned(),
            ));
        }
        Ok(outcome)
    }

    fn first_incumbent(&mut self, instance: &Instance<'_>) -> Incumbent {
        let (part, meter) = (instance.part, &mut self.meter);
        let initial = self.reporter.model.initial_tree().map(|tree| part.edges_among(&tree.holds));
        let mut best = instance.tree_near(&[], meter);
        let greedy = self.methods.search.then(|| first_tree(part, meter)).flatten();
        for preferred in greedy.map(|tree| tree.edges).into_iter().chain(initial) {
            let near = instance.tree_near(&preferred, meter);
            best = if near.score <= best.score { near } else { best };
        }
        Incumbent { best, bound: instance.least_score() }
    }

    /// Improves on a further criterion, and says whether that is proved least. The parts are
    /// independent, so each keeps its own cost.
    fn refine(
        &mut self,
        earlier: Outcome,
        criterion: fn(u64) -> Criterion,
        limits: Limits<'_>,
    ) -> (Outcome, bool) {
        if let Some(ended) = self.reporter.clock.interruption() {
            return (Outcome { ended, ..earlier }, false);
        }
        let keeps_reach = self.reporter.model.terms.minimize_reach;
        let (mut instances, mut starts) = (Vec::new(), Vec::new());
        for (at, Incumbent { best, bound }) in earlier.of_parts.iter().enumerate() {
            let reach = if keeps_reach {
                self.instance(at, UNLIMITED, Criterion::Cost).ok().unwrap().reach_of(&best.edges)
            } else {
                UNLIMITED
            };
            let Ok(instance) = self.instance(at, reach, criterion(best.score.cost)) else {
                unreachable!("a tree is known");
            };
            let bound = Score { cost: bound.cost, ..instance.least_score() };
            starts.push(Incumbent { best: instance.candidate(best.edges.clone()), bound });
            instances.push(instance);
        }
        let is_proved = starts.iter().all(|start| start.bound.cost == start.best.score.cost);
        let reporter = self.reporter;
        let merge = |Claim { edges, length_bound, .. }| Claim {
            edges,
            length_bound,
            ..earlier.claim.clone()
        };
        let publish = |incumbents: &Incumbents<'_>| {
            reporter.publish(|| merge(claim(reporter.model, &instances, incumbents)))
        };
        let outcome = self.solve(&instances, starts, is_proved, &[limits], &publish);
        let is_settled = outcome.ended == StopReason::Optimal;
        let ended = if is_settled { earlier.ended } else { outcome.ended };
        (Outcome { of_parts: outcome.of_parts, claim: merge(outcome.claim), ended }, is_settled)
    }

    pub fn instance(
        &mut self,
        part: usize,
        max_reach: u64,
        criterion: Criterion,
    ) -> Result<Instance<'a>, Obstacle> {
        let (part, demand) = (&self.reduction.parts[part], &self.demands[part]);
        Instance::new(part, demand, max_reach, criterion, &mut self.meter)
    }

    /// Runs the workers to the first of `phases`, and on to the others while there is no tree.
    /// Proofs about a further criterion need the cost to be proved least.
    pub fn solve(
        &mut self,
        instances: &[Instance<'_>],
        starts: Vec<Incumbent>,
        may_prove: bool,
        phases: &[Limits<'_>],
        publish: &dyn Fn(&Incumbents<'_>) -> bool,
    ) -> Outcome {
        let Methods { search, learn, prove, .. } = self.methods;
        let mut incumbents = Incumbents::new(self.reduction, starts, 0);
        let mut scheduler = Scheduler::new(&incumbents, self.settings, |part| {
            [
                search.then_some(Role::Reroute(&instances[part])),
                (learn && may_prove && instances[part].part.ends.len() <= CoreGuided::MOST_EDGES)
                    .then_some(Role::Learn(&instances[part])),
                (prove && may_prove).then_some(Role::BranchAndCut(&instances[part])),
            ]
        });
        let mut ended = None;
        for &limits in phases {
            if ended.is_none() || !incumbents.has_allowed_tree() {
                let limits =
                    Limits { work: limits.work.saturating_sub(self.meter.spent()), ..limits };
                let reason = epochs::run(&mut incumbents, &mut scheduler, limits, publish);
                ended = ended.filter(|_| reason == StopReason::Target).or(Some(reason));
            }
        }
        self.meter.spend(incumbents.spent);
        self.reporter.charge(incumbents.spent);
        self.threads = self.threads.max(incumbents.threads);
        let ended = ended.unwrap_or(StopReason::Finished);
        let claim = claim(self.reporter.model, instances, &incumbents);
        Outcome { claim, of_parts: incumbents.into_parts(), ended }
    }
}

fn claim(model: &Model<'_>, instances: &[Instance<'_>], incumbents: &Incumbents<'_>) -> Claim {
    let units = instances.iter().zip(incumbents.length_bounds()).map(|(instance, bound)| {
        let is_length = matches!(instance.criterion, Criterion::Length { .. });
        if is_length { bound } else { 0 }
    });
    let length_bound =
        model.fixed_point().map_or(0.0, |fixed_point| fixed_point.length(units.sum()));
    Claim { length_bound, ..incumbents.claim() }
}
