//! Dives from a node's solution to a tree. Round by round, the costs pull each edge and splitter
//! harder towards the whole value that it is near, as in the feasibility pump (Fischetti, Glover
//! and Lodi, 2005). Nothing is fixed, so a dive never has to go back.

use super::node::{ITERATIONS, Node, WEIGHT};
use super::pdhg::Pace;
use super::program::TreeProgram;
use super::relaxation::Relaxation;
use super::row::Domain;
use crate::solve::engine::{Candidate, Meter, Random};

/// The pull grows with the square of the rounds, and has its full strength after this many.
const ROUNDS: u32 = 30;
const MOST_ROUNDS: u32 = 40;
/// Each gives the range of the full pull on an edge, and the full pull on a splitter, in unit
/// costs.
const COST_PULL: ([f64; 2], f64) = ([0.04, 0.2], 1.5);
const LENGTH_PULL: ([f64; 2], f64) = ([0.15, 0.6], 200.0);
/// With lengths, the range of a pull towards the best tree, as a share of that on an edge. The
/// dive then ends near enough to it for crossover (Danna, Rothberg and Le Pape, 2005).
const GUIDANCE: [f64; 2] = [0.03, 0.6];
pub(super) struct Dive {
    domains: Vec<Domain>,
    pub relaxation: Relaxation,
    pub unit: f64,
    /// This seeds the noise that breaks ties, and the pull's strength.
    seed: u64,
    round: u32,
    pub steps: u64,
}

impl Dive {
    pub fn start(program: &TreeProgram<'_>, node: &Node, seed: u64) -> Self {
        let (domains, relaxation) = (node.domains.clone(), Relaxation::clone(&node.relaxation));
        Self { domains, relaxation, unit: node.unit_cost(program), seed, round: 0, steps: 0 }
    }

    /// Runs one round. Returns whether the dive is over, or `None` when interrupted.
    pub fn advance(
        &mut self,
        program: &TreeProgram<'_>,
        best: &Candidate,
        meter: &mut Meter<'_>,
    ) -> Option<bool> {
        self.round += 1;
        let (costs, fractional) = self.costs(program, best);
        let pace = Pace::new(ITERATIONS, WEIGHT * self.unit);
        self.relaxation.advance(program, costs, &self.domains, pace, meter)?;
        Some(fractional < 0.5 || self.round >= MOST_ROUNDS)
    }

    /// The pulled costs, and how much of the solution's edges is fractional.
    fn costs(&self, program: &TreeProgram<'_>, best: &Candidate) -> (Vec<f64>, f64) {
        let (formulation, values) = (&program.formulation, self.relaxation.values());
        let (mut costs, mut random) = (program.rounded_costs(), Random::new(self.seed));
        let pull = self.unit * (f64::from(self.round) / f64::from(ROUNDS)).powi(2);
        let (range, on_splitters) = if program.is_length() { LENGTH_PULL } else { COST_PULL };
        let on_edges = pull * random.between(range);
        let mut charge = |edge: u32, change: f64| {
            costs[2 * edge as usize..][..2].iter_mut().for_each(|cost| *cost += change);
        };
        if program.is_length() {
            let guidance = on_edges * random.between(GUIDANCE);
            best.edges.iter().for_each(|&edge| charge(edge, -guidance));
        }
        let mut fractional = 0.0;
        for edge in formulation.part().edges() {
            let usage = values[2 * edge as usize] + values[2 * edge as usize + 1];
            fractional += usage.min(1.0 - usage).max(0.0);
            // An edge is pulled up from about a half, and down from below that.
            charge(edge, on_edges * (0.35 + 0.3 * random.unit() - usage));
        }
        for column in formulation.splitters().map(|column| column as usize) {
            // A splitter is pulled up from about a third.
            let change = (1.0 - values[column]).powi(2) - 0.4 + 0.1 * random.unit();
            costs[column] += on_splitters * pull * change;
        }
        (costs, fractional)
    }
}
