//! Dives from a node's solution to a tree. Round by round, the costs pull each edge and splitter
//! harder towards the whole value that it is near, as in the feasibility pump (Fischetti, Glover
//! and Lodi, 2005). Nothing is fixed, so a dive never has to go back.

use super::explorer::{Explorer, ITERATIONS};
use super::node::{Node, WEIGHT};
use super::pdhg::Pace;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::row::Domain;
use crate::solve::engine::meter::Meter;
use crate::solve::engine::part::{Candidate, Score};
use crate::solve::engine::random::Random;

/// The pull grows with the square of the rounds, and has its full strength after this many.
const ROUNDS: u32 = 30;
const MOST_ROUNDS: u32 = 40;
/// Ranges for the full pull on an edge, and the full pull on a splitter, in unit costs.
const COST_PULL: ([f64; 2], f64) = ([0.04, 0.2], 1.5);
const LENGTH_PULL: ([f64; 2], f64) = ([0.15, 0.6], 200.0);
/// With lengths, the range of a pull towards the best tree, as a share of that on an edge. The
/// dive then ends near enough to it for crossover (Danna, Rothberg and Le Pape, 2005).
const GUIDANCE: [f64; 2] = [0.03, 0.6];
const DIVING_SHARE: f64 = 0.7;
/// With lengths, a failure counts in full only when the gap is under this many unit costs.
const NARROW_GAP: f64 = 1.5;
/// The root's cuts are waited for while this many rounds close this share of the gap.
const RECENT_ROUNDS: usize = 4;
const SLOW_PROGRESS: f64 = 0.05;

/// Keeps one thread's dives to their share of its time, which falls with each that finds nothing.
#[derive(Default)]
pub(super) struct Diver {
    dive: Option<Dive>,
    credit: f64,
    failures: f64,
}

struct Dive {
    domains: Vec<Domain>,
    relaxation: Relaxation,
    unit: f64,
    /// For the noise that breaks ties, and the pull's strength.
    seed: u64,
    round: u32,
    steps: u64,
}

impl Diver {
    pub fn earn(&mut self, steps: u64) {
        self.credit += steps as f64 * DIVING_SHARE / (1.0 + self.failures);
    }
}

impl Dive {
    /// The pulled costs, and how much of the solution's edges is fractional.
    fn costs(&self, problem: &Problem<'_>, best: &Candidate) -> (Vec<f64>, f64) {
        let (formulation, values) = (&problem.formulation, self.relaxation.values());
        let (mut costs, mut random) = (problem.rounded_costs(), Random::new(self.seed));
        let pull = self.unit * (f64::from(self.round) / f64::from(ROUNDS)).powi(2);
        let (range, on_splitters) = if problem.is_length() { LENGTH_PULL } else { COST_PULL };
        let on_edges = pull * random.between(range);
        let mut charge = |edge: u32, change: f64| {
            costs[2 * edge as usize..][..2].iter_mut().for_each(|cost| *cost += change);
        };
        if problem.is_length() {
            let guidance = on_edges * random.between(GUIDANCE);
            best.edges.iter().for_each(|&edge| charge(edge, -guidance));
        }
        let mut fractional = 0.0;
        for edge in formulation.part().edges() {
            let usage = values[2 * edge as usize] + values[2 * edge as usize + 1];
            fractional += usage.min(1.0 - usage).max(0.0);
            // Up from about a half, and down from below it.
            charge(edge, on_edges * (0.35 + 0.3 * random.unit() - usage));
        }
        for column in formulation.splitters().map(|column| column as usize) {
            // Up from about a third.
            let change = (1.0 - values[column]).powi(2) - 0.4 + 0.1 * random.unit();
            costs[column] += on_splitters * pull * change;
        }
        (costs, fractional)
    }
}

impl Explorer<'_> {
    pub fn is_time_to_dive(&self, node: &Node) -> bool {
        let is_slow = || node.progress(RECENT_ROUNDS) < SLOW_PROGRESS * self.gap(node);
        self.diver.credit > 0.0 && (self.diver.dive.is_some() || !node.is_root || is_slow())
    }

    /// For a thread that has no node of its own.
    pub fn keep_diving(&mut self, node: &Node, goal: Score, meter: &mut Meter<'_>) {
        while self.best.score > goal && meter.spend(0) && self.dive(node, meter).is_some() {}
        self.diver.credit = 0.0;
    }

    /// One round of the current dive, or of a new one from this node. `None` when interrupted.
    pub fn dive(&mut self, node: &Node, meter: &mut Meter<'_>) -> Option<()> {
        let (problem, before) = (self.problem, meter.spent());
        let mut dive = self.diver.dive.take().unwrap_or_else(|| Dive {
            domains: node.domains.clone(),
            relaxation: Relaxation::clone(&node.relaxation),
            unit: node.unit_cost(problem),
            seed: self.random.bits(),
            round: 0,
            steps: 0,
        });
        dive.round += 1;
        let (costs, fractional) = dive.costs(problem, &self.best);
        let pace = Pace { iterations: ITERATIONS, weight: WEIGHT * dive.unit };
        dive.relaxation.advance(problem, costs, &dive.domains, pace, meter)?;
        let is_over = fractional < 0.5 || dive.round >= MOST_ROUNDS;
        let (values, effort) = (dive.relaxation.values(), if is_over { dive.steps / 4 } else { 0 });
        let tree = problem.formulation.round(values, effort, &mut self.random, meter)?;
        if self.offer(tree, meter) {
            self.diver.failures = 0.0;
        } else if is_over {
            let gap = if problem.is_length() { self.gap(node) / dive.unit } else { 0.0 };
            self.diver.failures += NARROW_GAP / gap.max(NARROW_GAP);
        }
        if !is_over {
            let (pool, best) = (self.pool, self.best.score);
            dive.relaxation.tighten(problem, pool, best, &mut self.random, meter)?;
            dive.steps += meter.spent() - before;
            self.diver.dive = Some(dive);
        }
        self.diver.credit -= (meter.spent() - before) as f64;
        Some(())
    }
}
