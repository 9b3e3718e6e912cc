//! `search` and `auto`: reduce the graph, then share the time among its parts and their workers.

mod crew;
mod epochs;
mod length;
mod rota;
mod standings;

use super::board::{Board, Claim};
use super::part::{Part, Score};
use super::prove::Objective;
use super::random::Random;
use super::reduce::{Halt, Reduction, reduce};
use super::search::{best_of_few, first_tree, grow_tree};
use super::stop::Meter;
use super::{Model, Settings, SolveError, StopReason, constructive, knob};
use crate::graph::{DisjointSets, Edge};
use crew::{Hand, Role};
use epochs::Limits;
use rota::Rota;
use standings::{Standing, Standings};

/// Above this many edges, the reductions take long enough to want a tree first, and copies of a
/// worker would spend their turns catching up with each other.
const LARGE: usize = 50_000;
/// With `minimize_length`, the share of the limits that cost may use.
const COST_SHARE: f64 = 0.8;

#[derive(Clone, Copy)]
pub(super) struct Methods {
    pub search: bool,
    pub prove: bool,
}

pub(super) fn run(
    board: &mut Board<'_>,
    settings: &Settings,
    methods: Methods,
) -> Result<(Claim, StopReason), SolveError> {
    let model = board.model;
    let mut meter = board.clock.meter(u64::MAX).with_grace();
    let stopgap = (model.graph().edge_count() > LARGE).then(|| stopgap_tree(model, &mut meter));
    if let Some(edges) = &stopgap {
        board.show(|| Claim { edges: edges.clone(), ..Claim::default() });
    }
    let give_up = |board: &Board<'_>, mut meter: Meter<'_>| {
        let edges = stopgap.unwrap_or_else(|| stopgap_tree(model, &mut meter));
        let claim = Claim { edges, lower_bound: board.cheap_bound(), ..Claim::default() };
        Ok((claim, meter.stopped().unwrap_or(StopReason::TimeLimit)))
    };
    let mut reduction = match reduce(model, None, &mut meter) {
        Ok(reduction) => reduction,
        Err(Halt::Infeasible(error)) => return Err(error),
        Err(Halt::Interrupted) => return give_up(board, meter),
    };
    board.set_obligatory(std::mem::take(&mut reduction.obligatory));
    let starts = reduction.parts.iter().map(|part| first_standing(part, methods, &mut meter));
    let Some(starts) = starts.collect() else { return give_up(board, meter) };
    let mut standings = Standings::new(&reduction, starts);
    standings.spent = meter.spent();

    let limits = Limits {
        clock: board.clock,
        work: settings.work_limit.unwrap_or(u64::MAX),
        target: settings.target,
        threads: settings.threads.max(1),
    };
    let roles = [(Role::Walk, methods.search && knob!("NOWALK", 0.0) == 0.0), (Role::Anneal, methods.search && knob!("NOANNEAL", 0.0) == 0.0), (Role::Prove(Objective::Cost), methods.prove)];
    let mut seek = |limits| {
        let rota = staff(&reduction, &standings, settings, |_| roles);
        (epochs::run(board, &mut standings, rota, limits), standings.has_allowed_tree())
    };
    let ended = match model.minimizes_length().then(|| seek(limits.share(COST_SHARE))) {
        Some((ended, true)) => ended,
        _ => seek(limits).0,
    };
    if standings.is_infeasible() {
        return Err(SolveError::Infeasible(
            "every spanning tree branches at a forbidden site. No single site is the cause: allow \
             more sites to branch, or require or exclude fewer links"
                .to_owned(),
        ));
    }
    if model.minimizes_length() && standings.has_allowed_tree() {
        return Ok(length::shorten(board, settings, methods, &standings, limits));
    }
    Ok((standings.claim(), ended))
}

/// The answer of a run that is stopped before its parts have trees.
fn stopgap_tree(model: &Model<'_>, meter: &mut Meter<'_>) -> Vec<Edge> {
    let graph = model.graph();
    if !graph.edges().any(|edge| model.is_required(edge) || model.is_excluded(edge)) {
        return constructive::ews(graph, meter);
    }
    let mut components = DisjointSets::new(graph.vertex_count());
    let required = graph.edges().filter(|&edge| model.is_required(edge));
    let joins = |edge: &Edge| {
        let [u, v] = graph.ends(*edge);
        components.join(u.0, v.0)
    };
    required.chain(model.usable_edges()).filter(joins).collect()
}

fn first_standing(part: &Part, methods: Methods, meter: &mut Meter<'_>) -> Option<Standing> {
    if !methods.search {
        let best = grow_tree(part, part.vertices(), [], meter)?;
        return Some(Standing { best, bound: Score::default() });
    }
    let best = first_tree(part, meter)?;
    Some(match (best.score.cost > 0).then(|| best_of_few(part, meter)).flatten() {
        Some(best) => Standing { bound: best.score, best },
        None => Standing { best, bound: Score::default() },
    })
}

/// Gives each unsettled part its roles. A part that is most of the graph gets copies of its
/// searchers, so that every thread has work.
fn staff<'a, const ROLES: usize>(
    reduction: &'a Reduction,
    standings: &Standings<'_>,
    settings: &Settings,
    roles: impl Fn(usize) -> [(Role, bool); ROLES],
) -> Rota<'a> {
    let mut rota = Rota::new(&reduction.parts, settings.proof_memory);
    let mut random = Random::new(settings.seed);
    let size = |part: usize| reduction.parts[part].ends.len();
    let mut open: Vec<usize> = (0..reduction.parts.len()).filter(|&part| !standings.is_settled(part)).collect();
    open.sort_by_key(|&part| size(part));
    let total: usize = open.iter().map(|&part| size(part)).sum();
    for part in open {
        for (role, _) in roles(part).into_iter().filter(|&(_, wanted)| wanted) {
            let is_single = matches!(role, Role::Prove(_)) || size(part) > LARGE;
            let copies = if is_single { 1 } else { (settings.threads.max(1) * size(part)).div_ceil(total) };
            for copy in 0..copies {
                rota.enrol(part, Hand::new(role, copy, copies, random.bits()));
            }
        }
    }
    rota
}
