//! `minimize_length`: a second run of the portfolio, on parts that keep every choice of link, which starts
//! from the cheapest tree and never gives up cost.

use super::Methods;
use super::epochs::{self, Limits};
use super::incumbents::{Incumbent, Incumbents};
use super::role::Role;
use super::scheduler::Scheduler;
use crate::graph::Edge;
use crate::solve::engine::{Criterion, Meter, Part, Score, StopReason};
use crate::solve::problem::{Claim, Model, Reporter, Settings};
use crate::solve::spanning::{best_of_few, reduce, shortest_tree};

/// The most units in a link, or fewer if a tree's length would then overflow.
const LONGEST: f64 = (1_u64 << 42) as f64;
/// The share of a tree's length that rounding may hide.
const LARGEST_LOSS: f64 = 1e-8;

/// Lengths rounded down to a unit, so that sums are exact and bounds stay true.
struct WholeLengths {
    of_edges: Vec<u64>,
    unit: f64,
}

/// Giving up a very long link allows a finer unit, and so may call for another pass.
pub(super) fn shorten(
    reporter: &Reporter<'_>,
    settings: &Settings,
    methods: Methods,
    cheapest: &Incumbents<'_>,
    limits: Limits<'_>,
) -> (Claim, StopReason) {
    let is_proved = cheapest.reason_to_stop(None).is_some();
    let mut stage = LengthStage { reporter, settings, methods, is_proved, spent: cheapest.spent };
    let mut claim = cheapest.claim();
    loop {
        let before = total_length(reporter.model, &claim.edges);
        let ended;
        (claim, ended) = stage.pass(claim, Limits { target: None, ..limits });
        let is_far_shorter = total_length(reporter.model, &claim.edges) < before / 2.0;
        if claim.shortest || ended != StopReason::Optimal || !is_far_shorter {
            return (claim, ended);
        }
    }
}

struct LengthStage<'a> {
    reporter: &'a Reporter<'a>,
    settings: &'a Settings,
    methods: Methods,
    /// Whether the cost is.
    is_proved: bool,
    spent: u64,
}

impl LengthStage<'_> {
    fn pass(&mut self, start: Claim, limits: Limits<'_>) -> (Claim, StopReason) {
        let Self { reporter, settings, methods, is_proved, spent } = *self;
        let model = reporter.model;
        let mut in_tree = vec![false; model.graph().edge_count()];
        for edge in &start.edges {
            in_tree[edge.index()] = true;
        }
        let mut meter = limits.clock.meter(u64::MAX).with_grace();
        let lengths = WholeLengths::new(model, &start.edges);
        let reduction = reduce(model, Some(&lengths.of_edges), &mut meter).ok();
        let starts = reduction.as_ref().and_then(|reduction| {
            let start = |part| restrict(part, &in_tree, is_proved, methods, &mut meter);
            reduction.parts.iter().map(start).collect()
        });
        let Some((reduction, starts)) = reduction.as_ref().zip(starts) else {
            return (start, meter.stopped().unwrap_or(StopReason::TimeLimit));
        };
        let mut incumbents = Incumbents::new(reduction, starts, spent + meter.spent());
        (incumbents.floor, incumbents.threads) = (start.lower_bound, start.threads);
        let mut scheduler = Scheduler::new(&incumbents, settings, |part| {
            let budget = incumbents.of(part).1.score.cost;
            let prove = Role::Prove(Criterion::Length { budget });
            [
                methods.search.then_some(Role::Anneal { has_lp: methods.prove }),
                (methods.prove && is_proved).then_some(prove),
                (methods.search && methods.prove).then_some(Role::SolveRegions),
            ]
        });
        let taken = lengths.units(reduction.taken.iter().copied().map(Edge));
        let claim = |incumbents: &Incumbents<'_>| {
            let (claim, bound) = (incumbents.claim(), incumbents.length_bounds().sum::<u64>());
            let is_settled = incumbents.reason_to_stop(None).is_some();
            Claim {
                shortest: is_settled && lengths.are_fine_enough(model, &claim.edges),
                length_bound: (taken + bound) as f64 * lengths.unit,
                ..claim
            }
        };
        let publish = |incumbents: &Incumbents<'_>| reporter.publish(|| claim(incumbents));
        let ended = epochs::run(&mut incumbents, &mut scheduler, limits, &publish);
        self.spent = incumbents.spent;
        (claim(&incumbents), ended)
    }
}

impl WholeLengths {
    /// A link that is far longer than the whole of a known tree is counted as shorter than it is.
    fn new(model: &Model<'_>, tree: &[Edge]) -> Self {
        let length = |edge| model.length(edge).unwrap_or(0.0);
        let longest = model.usable_edges().map(length).fold(0.0, f64::max);
        let known = total_length(model, tree);
        let longest = if known > 0.0 { longest.min(2.0 * known) } else { longest };
        let units = LONGEST.min(u64::MAX as f64 / 4.0 / model.graph().vertex_count() as f64);
        // A power of two divides exactly.
        let unit = (longest / units).max(f64::MIN_POSITIVE).log2().ceil().exp2();
        let whole = |edge| (length(edge).min(longest) / unit) as u64;
        Self { of_edges: model.graph().edges().map(whole).collect(), unit }
    }

    fn units(&self, edges: impl Iterator<Item = Edge>) -> u64 {
        edges.map(|edge| self.of_edges[edge.index()]).sum()
    }

    /// Whether a tree that is shortest in units is so in truth, as nearly as a proof promises.
    fn are_fine_enough(&self, model: &Model<'_>, tree: &[Edge]) -> bool {
        let counted = self.units(tree.iter().copied()) as f64 * self.unit;
        counted >= total_length(model, tree) * (1.0 - LARGEST_LOSS)
    }
}

fn total_length(model: &Model<'_>, tree: &[Edge]) -> f64 {
    tree.iter().filter_map(|&edge| model.length(edge)).sum()
}

/// The parts are independent, so a tree of least cost has the least cost in each.
fn restrict(
    part: &Part,
    in_tree: &[bool],
    is_proved: bool,
    methods: Methods,
    meter: &mut Meter<'_>,
) -> Option<Incumbent> {
    if let Some(best) = methods.search.then(|| best_of_few(part, meter)).flatten() {
        return Some(Incumbent { bound: best.score, best });
    }
    let (cheap, short) = (part.candidate(part.edges_among(in_tree)), shortest_tree(part, meter)?);
    let bound = Score {
        secondary: short.score.secondary,
        ..Score::of_cost(if is_proved { cheap.score.cost } else { 0 })
    };
    Some(Incumbent { best: if short.score < cheap.score { short } else { cheap }, bound })
}
