//! Dives from a node's solution to a tree. Round by round, the costs pull each edge and splitter
//! harder towards the whole value that it is near, as in the feasibility pump (Fischetti, Glover
//! and Lodi, 2005). Nothing is fixed, so a dive never has to go back.

use super::explorer::{Explorer, ITERATIONS};
use super::node::{Node, WEIGHT};
use super::pdhg::Pace;
use super::problem::Problem;
use super::relaxation::Relaxation;
use super::row::Domain;
use crate::solve::part::Criterion;
use crate::solve::random::Random;
use crate::solve::stop::Meter;

/// The pull grows with the square of the rounds, and has its full strength after this many.
const ROUNDS: u32 = 30;
const MOST_ROUNDS: u32 = 40;
/// Ranges for the full pull on an edge, in unit costs.
const COST_PULL: [f64; 2] = [0.04, 0.2];
const LENGTH_PULL: [f64; 2] = [0.15, 0.6];
const DIVING_SHARE: f64 = 0.7;
/// As a share of the gap.
const SLOW_PROGRESS: f64 = 0.05;

/// Keeps the dives to their share of the time, which falls with each one that finds nothing.
#[derive(Default)]
pub(super) struct Diver {
    dive: Option<Dive>,
    credit: f64,
    failures: u32,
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
    /// One that never dives, for all threads but the first.
    pub fn idle() -> Self {
        Self { credit: f64::NEG_INFINITY, ..Self::default() }
    }

    pub fn earn(&mut self, steps: u64) {
        self.credit += steps as f64 * DIVING_SHARE / f64::from(1 + self.failures);
    }
}

impl Dive {
    /// The pulled costs, and how much of the solution's edges is fractional.
    fn costs(&self, problem: &Problem<'_>) -> (Vec<f64>, f64) {
        let (formulation, values) = (&problem.formulation, self.relaxation.values());
        let (mut costs, mut random) = (problem.rounded_costs(), Random::new(self.seed));
        let pull = self.unit * (f64::from(self.round) / f64::from(ROUNDS)).powi(2);
        let (on_edges, on_splitters) = match formulation.criterion() {
            Criterion::Length { .. } => (random.between(LENGTH_PULL), 200.0),
            _ => (random.between(COST_PULL), 1.5),
        };
        let mut fractional = 0.0;
        for arc in formulation.part().arcs().step_by(2).map(|arc| arc as usize) {
            let usage = values[arc] + values[arc + 1];
            fractional += usage.min(1.0 - usage).max(0.0);
            let change = on_edges * pull * (0.35 + 0.3 * random.unit() - usage);
            costs[arc..arc + 2].iter_mut().for_each(|cost| *cost += change);
        }
        for column in formulation.splitters().map(|column| column as usize) {
            let change = (1.0 - values[column]).powi(2) - 0.4 + 0.1 * random.unit();
            costs[column] += on_splitters * pull * change;
        }
        (costs, fractional)
    }
}

impl Explorer<'_> {
    /// At the root, not while the cuts are still closing the gap.
    pub fn is_time_to_dive(&self, node: &Node) -> bool {
        let may_start = || !node.is_root || node.progress(4) < SLOW_PROGRESS * self.gap(node);
        self.diver.credit > 0.0 && (self.diver.dive.is_some() || may_start())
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
        let (costs, fractional) = dive.costs(problem);
        let pace = Pace { iterations: ITERATIONS, weight: WEIGHT * dive.unit };
        dive.relaxation.advance(problem, costs, &dive.domains, pace, meter)?;
        let is_over = fractional < 0.5 || dive.round >= MOST_ROUNDS;
        let (values, effort) = (dive.relaxation.values(), if is_over { dive.steps / 4 } else { 0 });
        let tree = problem.formulation.round(values, effort, &mut self.random, meter)?;
        self.diver.failures =
            if self.offer(tree) { 0 } else { self.diver.failures + u32::from(is_over) };
        if !is_over {
            dive.relaxation.tighten(
                problem,
                self.pool,
                self.best.score,
                &mut self.random,
                meter,
            )?;
            dive.steps += meter.spent() - before;
            self.diver.dive = Some(dive);
        }
        self.diver.credit -= (meter.spent() - before) as f64;
        Some(())
    }
}
