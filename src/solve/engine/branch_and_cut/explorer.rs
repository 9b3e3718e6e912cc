//! One thread's work on its share of the open nodes, a round at a time.

use std::sync::Arc;

use super::dive::Dive;
use super::diver::Diver;
use super::frontier::Frontier;
use super::node::{CERTIFYING_WEIGHT, ITERATIONS, Node, WEIGHT};
use super::pdhg::Pace;
use super::pool::Pool;
use super::program::TreeProgram;
use super::pseudo_costs::PseudoCosts;
use super::row::Row;
use crate::solve::engine::{Candidate, Meter, Random, Score};

const MOST_ITERATIONS: f64 = 1000.0;
/// On a large part the bound trails the estimate by more unit costs than this. A round then has up
/// to so many times the iterations.
const TOLERABLE_ERROR: f64 = 2.0;
const MOST_ERROR_FACTOR: f64 = 4.0;
const MOST_CERTIFYING_ROUNDS: u32 = 24;
/// A rough estimate excuses no more rounds than this from making progress.
const MOST_ROUGH_ROUNDS: usize = 100;
/// The estimate must be past a value by this share of the distance by which the bound trails it.
const LEAST_MARGIN: f64 = 0.08;
/// Cutting goes on while this many rounds close this share of the gap.
const PATIENCE: usize = 10;
const LEAST_PROGRESS: f64 = 0.3;

pub(super) struct Explorer<'a> {
    pub program: &'a TreeProgram<'a>,
    pub pool: &'a Pool,
    pub frontier: Frontier,
    pub best: Candidate,
    pub pseudo_costs: PseudoCosts,
    pub diver: Diver,
    pub random: Random,
    /// The cuts that had a price, which the pool will keep.
    pub useful_cuts: Vec<Arc<Row>>,
    /// The most steps that one round took.
    pub longest_round: u64,
}

pub(super) enum Outcome {
    Open,
    /// It holds no better tree, or its children have taken its place.
    Done,
}

impl Explorer<'_> {
    pub fn explore(&mut self, goal: Score, meter: &mut Meter<'_>) {
        while self.best.score > goal && meter.spend(64 + 4 * self.frontier.len() as u64) {
            let Some(mut node) = self.frontier.pop(self.threshold()) else { return };
            let before = meter.spent();
            let outcome = match self.diver.is_due(&node, self.gap(&node)) {
                true => self.dive(&node, meter).map(|()| Outcome::Open),
                false => self.round(&mut node, meter),
            };
            if !matches!(outcome, Some(Outcome::Done)) {
                self.frontier.push(node);
            }
            let spent = meter.spent() - before;
            self.diver.earn(spent, self.program.is_length());
            self.longest_round = self.longest_round.max(spent);
            if meter.left() < spent / 2 {
                return;
            }
        }
    }

    /// Dives until the meter runs out. This is for a thread that has no node of its own.
    pub fn keep_diving(&mut self, node: &Node, goal: Score, meter: &mut Meter<'_>) {
        while self.best.score > goal && meter.spend(0) && self.dive(node, meter).is_some() {}
        self.diver.credit = 0.0;
    }

    pub fn threshold(&self) -> u128 {
        self.program.threshold(self.best.score)
    }

    /// The rise in the estimate that would close the node.
    pub fn gap(&self, node: &Node) -> f64 {
        self.threshold() as f64 - 1.0 - node.estimate
    }

    /// Returns whether the tree, or a piece of it, improved on the best so far.
    pub fn offer(&mut self, mut tree: Candidate, meter: &mut Meter<'_>) -> bool {
        let before = self.best.score;
        if tree.score < before {
            std::mem::swap(&mut tree, &mut self.best);
        }
        if let Some(child) = self.program.formulation.cross(&self.best, &tree, meter) {
            self.best = child;
        }
        self.best.score < before
    }

    /// Runs one round of the current dive, or of a new one from this node. Returns `None` when
    /// interrupted.
    fn dive(&mut self, node: &Node, meter: &mut Meter<'_>) -> Option<()> {
        let (program, before) = (self.program, meter.spent());
        let current = self.diver.dive.take();
        let mut dive = current.unwrap_or_else(|| Dive::start(program, node, self.random.bits()));
        let is_over = dive.advance(program, &self.best, meter)?;
        let (values, effort) = (dive.relaxation.values(), if is_over { dive.steps / 4 } else { 0 });
        let tree = program.formulation.round(values, effort, &mut self.random, meter)?;
        if self.offer(tree, meter) {
            self.diver.note_success();
        } else if is_over {
            let gap = if program.is_length() { self.gap(node) / dive.unit } else { 0.0 };
            self.diver.note_failure(gap);
        }
        if !is_over {
            let (pool, best) = (self.pool, self.best.score);
            dive.relaxation.tighten(program, pool, best, &mut self.random, meter)?;
            dive.steps += meter.spent() - before;
            self.diver.dive = Some(dive);
        }
        self.diver.credit -= (meter.spent() - before) as f64;
        Some(())
    }

    /// Returns `None` when interrupted.
    fn round(&mut self, node: &mut Node, meter: &mut Meter<'_>) -> Option<Outcome> {
        let (program, unit) = (self.program, node.unit_cost(self.program));
        let for_error = (node.error / unit / TOLERABLE_ERROR).sqrt().min(MOST_ERROR_FACTOR);
        let iterations =
            f64::from(ITERATIONS) * 1.5_f64.powi(node.certifying_rounds as i32).max(for_error);
        let weight = unit * if node.certifying_rounds > 0 { CERTIFYING_WEIGHT } else { WEIGHT };
        let pace = Pace::new(iterations.min(MOST_ITERATIONS) as u32, weight);
        node.solve(program, self.threshold(), pace, meter)?;
        if node.bound < self.threshold() {
            let values = node.relaxation.values();
            let tree = program.formulation.round(values, 0, &mut self.random, meter)?;
            self.offer(tree, meter);
        }
        if node.bound < self.threshold() {
            node.history.push(node.estimate);
            if self.may_certify_more(node, unit) {
                node.certifying_rounds += 1;
                return Some(Outcome::Open);
            }
            if !self.is_tailing_off(node, unit) {
                node.certifying_rounds = 0;
                let relaxation = Arc::make_mut(&mut node.relaxation);
                relaxation.tighten(program, self.pool, self.best.score, &mut self.random, meter)?;
                return Some(Outcome::Open);
            }
        }
        self.useful_cuts.extend(node.relaxation.priced_cuts());
        if node.bound < self.threshold() { self.branch(node, meter) } else { Some(Outcome::Done) }
    }

    /// Whether the estimate is clearly past a value that matters, while the bound is not: the one
    /// that closes the node or, if costs are coarse, the next that can be reported.
    fn may_certify_more(&self, node: &Node, unit: f64) -> bool {
        let is_coarse = !node.is_root && self.program.gcd as f64 > unit / 2.0;
        let margin = if is_coarse { node.estimate - node.bound as f64 } else { -self.gap(node) };
        margin > LEAST_MARGIN * node.error && node.certifying_rounds < MOST_CERTIFYING_ROUNDS
    }

    /// Whether the last few rounds closed too little of the gap. Branching closes only a small
    /// gap, so a wide one earns the cuts more patience.
    fn is_tailing_off(&self, node: &Node, unit: f64) -> bool {
        let gap = self.gap(node) / unit;
        let is_rough = node.error / unit > gap.max(1.0) && node.history.len() < MOST_ROUGH_ROUNDS;
        let least = LEAST_PROGRESS * gap.min(1.0 / gap).max(0.25);
        !is_rough && node.progress(PATIENCE) / unit < least
    }
}
