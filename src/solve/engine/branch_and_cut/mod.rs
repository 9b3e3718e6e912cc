//! Branch-and-cut (Padberg and Rinaldi, 1991). The LP only advises: a node is closed by an exact
//! certificate, or because it holds a single tree, which has been looked at.

mod branching;
mod certificate;
pub mod connectivity;
mod descending;
mod dive;
mod diver;
mod elimination;
mod explorer;
mod formulation;
mod frontier;
mod node;
mod parity;
mod pdhg;
mod pool;
mod program;
mod pseudo_costs;
mod reformulation;
mod relaxation;
mod root;
mod row;
mod sliced;
mod sparsify;

pub use formulation::{Formulation, LinearModel};
pub use reformulation::Reformulation;
pub use root::{RootLp, root_memory};
pub use row::{Domain, Row};

use super::meter::Meter;
use super::part::{Candidate, Guide};
use super::random::Random;
use super::score::{Criterion, Score};
use super::worker::Worker;
use diver::Diver;
use explorer::Explorer;
use frontier::Frontier;
use node::Node;
use pool::Pool;
use program::TreeProgram;
use pseudo_costs::PseudoCosts;

/// The prover gets this share of the time, against 1 for a searcher. A bound stuck at 0 suggests a
/// Hamiltonian path, which they must find.
const SHARE: f64 = 4.0;
const SHARE_WHEN_STUCK: f64 = 0.2;
/// An estimate below this, or far below its own error, is not about to lift the bound.
const FAINT_ESTIMATE: f64 = 0.1;
const POOL_TERMS_PER_EDGE: usize = 50;
/// One node's cuts, and the pool, may have one term for each so many bytes of the allowance.
const BYTES_PER_TERM: usize = 128;

/// The bytes that a proof needs for one thread's work on one node.
pub fn least_memory(edges: usize) -> usize {
    (1 << 20) + 1280 * edges
}

/// The bytes that it can use, most of them for open nodes.
pub fn most_memory(edges: usize) -> usize {
    (1 << 20) + (edges << 15)
}

fn most_terms(edges: usize, memory: usize) -> usize {
    (memory / BYTES_PER_TERM).min(4096 + POOL_TERMS_PER_EDGE * edges)
}

pub struct Prover<'a> {
    program: TreeProgram<'a>,
    pool: Pool,
    pseudo_costs: PseudoCosts,
    frontier: Frontier,
    /// Each thread has a diver of its own.
    divers: Vec<Diver>,
    /// The threads that its memory has room for.
    most_threads: usize,
    longest_round: u64,
    random: Random,
}

impl<'a> Prover<'a> {
    pub fn new(formulation: impl Formulation + 'a, memory: usize, random: Random) -> Self {
        let edges = formulation.part().ends.len();
        let (least, most_terms) = (least_memory(edges), most_terms(edges, memory));
        let program = TreeProgram::new(Box::new(formulation), most_terms);
        Self {
            pool: Pool::new(most_terms),
            pseudo_costs: PseudoCosts::default(),
            frontier: Frontier::new(vec![Node::root(&program)], memory.saturating_sub(least) / 2),
            divers: Vec::new(),
            most_threads: (memory / 2 / least).max(1),
            longest_round: 0,
            program,
            random,
        }
    }
}

impl Worker for Prover<'_> {
    /// Each thread takes a share of the nodes, and hears nothing from the others until all are
    /// back.
    fn work(&mut self, known: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let most_urgent = self.frontier.most_urgent()?;
        let dive_start = (self.frontier.len() < meter.threads()).then(|| most_urgent.clone());
        let explorer = |frontier| Explorer {
            program: &self.program,
            pool: &self.pool,
            frontier,
            best: known.clone(),
            pseudo_costs: self.pseudo_costs.clone(),
            diver: self.divers.pop().unwrap_or_default(),
            random: Random::new(self.random.bits()),
            useful_cuts: Vec::new(),
            longest_round: 0,
        };
        let mut explorers: Vec<_> =
            self.frontier.deal(meter.threads()).into_iter().map(explorer).collect();
        meter.in_parallel(&mut explorers, |explorer, meter| match &dive_start {
            Some(node) if explorer.frontier.len() == 0 => explorer.keep_diving(node, goal, meter),
            _ => explorer.explore(goal, meter),
        });

        let (mut useful_cuts, mut trees) = (Vec::new(), Vec::new());
        self.longest_round = 0;
        for explorer in explorers.into_iter().rev() {
            self.frontier.take_back(explorer.frontier);
            self.pseudo_costs.merge(explorer.pseudo_costs);
            self.divers.push(explorer.diver);
            self.longest_round = self.longest_round.max(explorer.longest_round);
            useful_cuts.extend(explorer.useful_cuts);
            trees.push(explorer.best);
        }
        self.pool.keep(useful_cuts);
        trees.into_iter().min_by_key(|tree| tree.score).filter(|tree| tree.score < known.score)
    }

    fn bound(&self) -> Score {
        let lowest = self.frontier.most_urgent().map(|node| node.bound);
        let Some(lowest) = lowest.and_then(|bound| self.program.attainable(bound)) else {
            return Score::ONE_VIOLATION;
        };
        match self.program.formulation.criterion() {
            Criterion::Cost => Score::of_cost(lowest),
            Criterion::Reach { .. } => Score::default(),
            Criterion::Length { budget } => Score { secondary: lowest, ..Score::of_cost(budget) },
        }
    }

    fn take_guide(&mut self) -> Option<Guide> {
        let node = self.frontier.most_urgent().filter(|node| node.bound > 0)?;
        self.program.formulation.guide(node.relaxation.values())
    }

    /// With lengths, dives find far better trees than the searchers do.
    fn most_threads(&self) -> usize {
        let tasks = if self.program.is_length() { usize::MAX } else { self.frontier.len() };
        tasks.min(self.most_threads)
    }

    fn shortest_turn(&self) -> u64 {
        self.longest_round
    }

    fn priority(&self, _best: Score) -> f64 {
        let is_stuck = |node: &Node| {
            let is_faint = node.estimate < FAINT_ESTIMATE.max(node.error / 4.0);
            node.bound == 0 && is_faint && (node.history.len() > 3 || !node.is_root)
        };
        if self.frontier.most_urgent().is_some_and(is_stuck) { SHARE_WHEN_STUCK } else { SHARE }
    }
}
