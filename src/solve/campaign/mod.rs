//! `search` and `auto`: reduce the graph, then share the time among its parts and their workers.

mod crew;
mod epochs;
mod front;
mod length;
mod rota;
mod staff;
mod stages;
mod standings;
mod stopgap;
mod tradeoff;

pub(super) use tradeoff::most_points;

use super::board::{Board, Claim};
use super::hamilton::PathFinder;
use super::model::InitialTree;
use super::part::{Criterion, Part, Score};
use super::reduce::{Halt, reduce};
use super::search::{best_of_few, first_tree, grow_tree, tree_near};
use super::stop::Meter;
use super::{Settings, SolveError, StopReason, parallel};
use crew::Role;
use epochs::Limits;
use staff::staff;
use standings::{Standing, Standings};
use stopgap::Stopgap;

/// With a further criterion, the share of the limits that cost may use.
const COST_SHARE: f64 = 0.8;

#[derive(Clone, Copy)]
pub(super) struct Methods {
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

pub(super) fn run(
    board: &mut Board<'_>,
    settings: &Settings,
    methods: Methods,
) -> Result<(Claim, StopReason), SolveError> {
    let (model, clock) = (board.model, board.clock);
    if model.terms.is_light_tree {
        return stages::run(board, settings, methods);
    }
    let new_stopgap = || Stopgap::new(model, &mut clock.meter(u64::MAX).with_grace());
    let shown_stopgap = || {
        let stopgap = new_stopgap();
        board.show(|| Claim { edges: stopgap.edges.clone(), ..Claim::default() });
        stopgap
    };
    let mut meter = clock.meter(u64::MAX).with_grace();
    let (stopgap, reduced) = if model.graph().edge_count() > parallel::LARGE {
        let (stopgap, reduced) =
            parallel::join(settings.threads, shown_stopgap, || reduce(model, None, &mut meter));
        (Some(stopgap), reduced)
    } else {
        (None, reduce(model, None, &mut meter))
    };
    let mut reduction = match reduced {
        Ok(reduction) => Some(reduction),
        Err(Halt::Infeasible(error)) => return Err(error),
        Err(Halt::Interrupted) => None,
    };
    if let Some(reduction) = &mut reduction {
        board.set_obligatory(std::mem::take(&mut reduction.obligatory));
    }
    let standings = reduction.as_ref().and_then(|reduction| {
        let start = |part| first_standing(part, model.initial_tree(), methods, &mut meter);
        let starts = reduction.parts.iter().map(start);
        Some(Standings::new(reduction, starts.collect::<Option<_>>()?, meter.spent()))
    });
    let Some(mut standings) = standings else {
        let edges = stopgap.unwrap_or_else(new_stopgap).edges;
        let claim = Claim { edges, lower_bound: board.cheap_bound(), ..Claim::default() };
        return Ok((claim, meter.stopped().unwrap_or(StopReason::TimeLimit)));
    };

    let limits = Limits::of(settings, clock);
    let ended = lower_cost(board, &mut standings, settings, methods, limits)?;
    match stopgap {
        Some(Stopgap { edges, cost: Some(cost) }) if u128::from(cost) < standings.cost() => {
            Ok((Claim { edges, ..standings.claim() }, ended))
        }
        _ if model.terms.minimize_length && standings.has_allowed_tree() => {
            Ok(length::shorten(board, settings, methods, &standings, limits))
        }
        _ => Ok((standings.claim(), ended)),
    }
}

fn lower_cost(
    board: &Board<'_>,
    standings: &mut Standings<'_>,
    settings: &Settings,
    methods: Methods,
    limits: Limits<'_>,
) -> Result<StopReason, SolveError> {
    let roles = |part: usize| {
        let may_be_path = PathFinder::suits(standings.of(part).0);
        [
            methods.search.then_some(Role::Walk),
            methods.search.then_some(Role::Anneal { has_lp: methods.prove }),
            methods.relax.then_some(Role::Relax),
            methods.prove.then_some(Role::Prove(Criterion::Cost)),
            (methods.learn && may_be_path).then_some(Role::FindPath),
        ]
    };
    let mut rota = staff(standings, settings, roles);
    let share = if board.model.terms.minimize_length { limits.share(COST_SHARE) } else { limits };
    let show = |standings: &Standings<'_>| board.show(|| standings.claim());
    let mut ended = epochs::run(standings, &mut rota, share, &show);
    if !standings.has_allowed_tree() {
        ended = epochs::run(standings, &mut rota, limits, &show);
    }
    board.charge(standings.spent);
    if standings.is_infeasible() {
        return Err(SolveError::Infeasible(
            "every spanning tree branches at some forbidden site: allow more sites to branch, or \
             require or exclude fewer links"
                .to_owned(),
        ));
    }
    Ok(ended)
}

fn first_standing(
    part: &Part,
    initial: Option<&InitialTree>,
    methods: Methods,
    meter: &mut Meter<'_>,
) -> Option<Standing> {
    if !methods.search {
        let best = grow_tree(part, part.vertices(), [], meter)?;
        return Some(Standing { best, bound: Score::default() });
    }
    let mut best = first_tree(part, meter)?;
    if let Some(initial) = initial {
        let near = tree_near(part, part.edges_among(&initial.holds), meter)?;
        best = if near.score <= best.score { near } else { best };
    }
    Some(match (best.score.cost > 0).then(|| best_of_few(part, meter)).flatten() {
        Some(best) => Standing { bound: best.score, best },
        None => Standing { best, bound: Score::default() },
    })
}
