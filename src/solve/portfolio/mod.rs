//! `search` and `auto`: reduce the graph, then share the time among its parts and their workers.

mod epochs;
mod fallback;
mod front;
mod incumbents;
mod length;
mod role;
mod scheduler;
mod stages;
mod task;
mod tradeoff;

pub use tradeoff::most_points;

use super::engine::{Criterion, Meter, Part, Score, StopReason, parallel};
use super::problem::{Claim, InitialTree, Reporter, Settings, SolveError};
use super::spanning::{Halt, PathFinder, best_of_few, first_tree, grow_tree, reduce, tree_near};
use epochs::Limits;
use fallback::Fallback;
use incumbents::{Incumbent, Incumbents};
use role::Role;
use scheduler::Scheduler;

/// With a further criterion, the share of the limits that cost may use.
const COST_SHARE: f64 = 0.8;

#[derive(Clone, Copy)]
pub struct Methods {
    pub search: bool,
    /// Clause learning, and the other exact methods that need no LP.
    pub learn: bool,
    /// The Lagrangian bound, for spanning trees.
    pub relax: bool,
    pub prove: bool,
}

impl Methods {
    pub const AUTO: Self = Self { search: true, learn: true, relax: true, prove: true };
    pub const SEARCH: Self = Self { prove: false, ..Self::AUTO };
}

pub fn run(
    reporter: &mut Reporter<'_>,
    settings: &Settings,
    methods: Methods,
) -> Result<(Claim, StopReason), SolveError> {
    let (model, clock) = (reporter.model, reporter.clock);
    if model.terms.is_light_tree {
        return stages::run(reporter, settings, methods);
    }
    let new_fallback = || Fallback::new(model, &mut clock.meter(u64::MAX).with_grace());
    let published_fallback = || {
        let fallback = new_fallback();
        reporter.publish(|| Claim { edges: fallback.edges.clone(), ..Claim::default() });
        fallback
    };
    let mut meter = clock.meter(u64::MAX).with_grace();
    let (fallback, reduced) = if model.graph().edge_count() > parallel::LARGE {
        let (fallback, reduced) = parallel::join(settings.threads, published_fallback, || {
            reduce(model, None, &mut meter)
        });
        (Some(fallback), reduced)
    } else {
        (None, reduce(model, None, &mut meter))
    };
    let mut reduction = match reduced {
        Ok(reduction) => Some(reduction),
        Err(Halt::Infeasible(error)) => return Err(error),
        Err(Halt::Interrupted) => None,
    };
    if let Some(reduction) = &mut reduction {
        reporter.set_obligatory(std::mem::take(&mut reduction.obligatory));
    }
    let incumbents = reduction.as_ref().and_then(|reduction| {
        let start = |part| first_incumbent(part, model.initial_tree(), methods, &mut meter);
        let starts = reduction.parts.iter().map(start);
        Some(Incumbents::new(reduction, starts.collect::<Option<_>>()?, meter.spent()))
    });
    let Some(mut incumbents) = incumbents else {
        let edges = fallback.unwrap_or_else(new_fallback).edges;
        let claim = Claim { edges, lower_bound: reporter.cheap_bound(), ..Claim::default() };
        return Ok((claim, meter.stopped().unwrap_or(StopReason::TimeLimit)));
    };

    let limits = Limits::of(settings, clock);
    let ended = lower_cost(reporter, &mut incumbents, settings, methods, limits)?;
    match fallback {
        Some(Fallback { edges, cost: Some(cost) }) if Score::of_cost(cost) < incumbents.score() => {
            Ok((Claim { edges, ..incumbents.claim() }, ended))
        }
        _ if model.terms.minimize_length && incumbents.has_allowed_tree() => {
            Ok(length::shorten(reporter, settings, methods, &incumbents, limits))
        }
        _ => Ok((incumbents.claim(), ended)),
    }
}

fn lower_cost(
    reporter: &Reporter<'_>,
    incumbents: &mut Incumbents<'_>,
    settings: &Settings,
    methods: Methods,
    limits: Limits<'_>,
) -> Result<StopReason, SolveError> {
    let roles = |part: usize| {
        let may_be_path = PathFinder::suits(incumbents.of(part).0);
        [
            methods.search.then_some(Role::Walk),
            methods.search.then_some(Role::Anneal { has_lp: methods.prove }),
            methods.relax.then_some(Role::Relax),
            methods.prove.then_some(Role::Prove(Criterion::Cost)),
            (methods.learn && may_be_path).then_some(Role::FindPath),
        ]
    };
    let mut scheduler = Scheduler::new(incumbents, settings, roles);
    let share =
        if reporter.model.terms.minimize_length { limits.share(COST_SHARE) } else { limits };
    let publish = |incumbents: &Incumbents<'_>| reporter.publish(|| incumbents.claim());
    let mut ended = epochs::run(incumbents, &mut scheduler, share, &publish);
    if !incumbents.has_allowed_tree() {
        ended = epochs::run(incumbents, &mut scheduler, limits, &publish);
    }
    reporter.charge(incumbents.spent);
    if incumbents.is_infeasible() {
        return Err(SolveError::Infeasible(
            "every spanning tree branches at some forbidden site: allow more sites to branch, or \
             require or exclude fewer links"
                .to_owned(),
        ));
    }
    Ok(ended)
}

fn first_incumbent(
    part: &Part,
    initial: Option<&InitialTree>,
    methods: Methods,
    meter: &mut Meter<'_>,
) -> Option<Incumbent> {
    if !methods.search {
        let best = grow_tree(part, part.vertices(), [], meter)?;
        return Some(Incumbent { best, bound: Score::default() });
    }
    let mut best = first_tree(part, meter)?;
    if let Some(initial) = initial {
        let near = tree_near(part, part.edges_among(&initial.holds), meter)?;
        best = if near.score <= best.score { near } else { best };
    }
    Some(match (best.score.weight() > 0).then(|| best_of_few(part, meter)).flatten() {
        Some(best) => Incumbent { bound: best.score, best },
        None => Incumbent { best, bound: Score::default() },
    })
}
