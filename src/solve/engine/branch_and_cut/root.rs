//! Solves the root's LP for its prices alone: it cuts while that pays, and then seeks accurate
//! prices on few rows.

use std::sync::Arc;

use super::formulation::LinearModel;
use super::node::{CERTIFYING_WEIGHT, ITERATIONS, Node, WEIGHT};
use super::pdhg::Pace;
use super::pool::Pool;
use super::program::IntegerProgram;
use super::reformulation::Reformulation;
use super::{least_memory, most_terms};
use crate::solve::engine::{Meter, Random, Score};

/// Cutting goes on while this many rounds raise the estimate by this many unit costs.
const PATIENCE: usize = 10;
const LEAST_PROGRESS: f64 = 0.05;
const MOST_CUTTING_ROUNDS: usize = 200;
/// These rounds follow the cuts. All but the last few draw the prices to fewer rows.
const PRICING_ROUNDS: u32 = 12;
const PLAIN_ROUNDS: u32 = 2;
const PRICING_ITERATIONS: u32 = 500;

/// The bytes that a `RootLp` takes on so many edges.
pub fn root_memory(edges: usize) -> usize {
    2 * least_memory(edges)
}

pub struct RootLp<M> {
    program: IntegerProgram<M>,
    node: Node,
    pricing_rounds: u32,
    random: Random,
}

impl<M: LinearModel> RootLp<M> {
    pub fn new(model: M, edges: usize, random: Random) -> Self {
        let program = IntegerProgram::new(Box::new(model), most_terms(edges, root_memory(edges)));
        Self { node: Node::root(&program), program, pricing_rounds: 0, random }
    }

    pub fn model(&self) -> &M {
        &self.program.formulation
    }

    /// No tree that beats the best one costs less. It is `None` if there is no such tree.
    pub fn bound(&self, best: Score) -> Option<u64> {
        (self.node.bound < self.program.threshold(best)).then_some(self.node.bound as u64)
    }

    /// Runs one round. Returns the result if that was the last, and the bound leaves a better tree
    /// possible.
    pub fn advance(&mut self, best: Score, meter: &mut Meter<'_>) -> Option<Reformulation> {
        let Self { program, node, .. } = self;
        let (unit, threshold) = (node.unit_cost(program), program.threshold(best));
        let is_cutting = self.pricing_rounds == 0
            && node.history.len() < MOST_CUTTING_ROUNDS
            && node.progress(PATIENCE) > LEAST_PROGRESS * unit;
        if is_cutting {
            if !node.history.is_empty() {
                let relaxation = Arc::make_mut(&mut node.relaxation);
                relaxation.tighten(program, &Pool::new(0), best, &mut self.random, meter)?;
            }
            node.solve(program, threshold, Pace::new(ITERATIONS, WEIGHT * unit), meter)?;
            node.history.push(node.estimate);
            return None;
        }
        self.pricing_rounds += 1;
        let is_sparse = self.pricing_rounds + PLAIN_ROUNDS <= PRICING_ROUNDS;
        let pace = Pace { is_sparse, ..Pace::new(PRICING_ITERATIONS, CERTIFYING_WEIGHT * unit) };
        let certificate = node.solve(program, threshold, pace, meter)?;
        let is_last = self.pricing_rounds >= PRICING_ROUNDS && node.bound < threshold;
        is_last.then(|| {
            let (rows, values) = (node.relaxation.rows(program), node.relaxation.values().to_vec());
            Reformulation::new(certificate, &rows, node.domains.clone(), values, unit)
        })
    }
}
