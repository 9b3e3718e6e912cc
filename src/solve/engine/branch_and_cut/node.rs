//! A node of the proof: the trees within some domains, and what is known of them.

use std::cmp::Ordering;
use std::sync::Arc;

use super::certificate::Certificate;
use super::formulation::LinearModel;
use super::pdhg::Pace;
use super::program::IntegerProgram;
use super::relaxation::Relaxation;
use super::row::Domain;
use crate::solve::engine::Meter;

/// The LP engine's iterations between two rounds of cuts. Cuts from a rough solution do more good
/// than waiting for a fine one.
pub(super) const ITERATIONS: u32 = 64;
/// The engine's weight, in unit costs. The lower one brings the bound up to the estimate sooner.
pub(super) const WEIGHT: f64 = 0.4;
pub(super) const CERTIFYING_WEIGHT: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Node {
    pub domains: Vec<Domain>,
    pub relaxation: Arc<Relaxation>,
    /// Whether the relaxation is some other node's, to save memory.
    pub is_borrowing: bool,
    pub is_root: bool,
    /// No tree within the domains scores less.
    pub bound: u128,
    /// The LP's optimum, roughly, and how far the last certificate fell short of it.
    pub estimate: f64,
    pub error: f64,
    /// Among nodes of one bound, the lowest goes first. It is a first estimate, except that the
    /// better child takes its parent's, so that the search plunges towards a tree.
    pub rank: f64,
    /// The estimate after each round of cuts.
    pub history: Vec<f64>,
    /// The rounds in a row that have added no cuts, so that the bound could catch up.
    pub certifying_rounds: u32,
}

impl Node {
    pub fn root(program: &IntegerProgram<impl LinearModel + ?Sized>) -> Self {
        Self {
            domains: program.formulation.domains(),
            relaxation: Arc::new(Relaxation::new(program)),
            is_borrowing: false,
            is_root: true,
            bound: 0,
            estimate: 0.0,
            error: 0.0,
            rank: 0.0,
            history: Vec::new(),
            certifying_rounds: 0,
        }
    }

    pub fn child(&self, columns: &[u32], domain: Domain) -> Self {
        let mut child =
            Self { is_root: false, history: Vec::new(), certifying_rounds: 0, ..self.clone() };
        columns.iter().for_each(|&column| child.domains[column as usize] = domain);
        child
    }

    /// Orders the nodes so that the most urgent is least.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.bound.cmp(&other.bound).then(self.rank.total_cmp(&other.rank))
    }

    pub fn bytes(&self) -> usize {
        256 + self.domains.len() + if self.is_borrowing { 0 } else { self.relaxation.bytes() }
    }

    /// While a vast column is open it sets the scale, or the prices would never rise to its cost.
    pub fn unit_cost(&self, program: &IntegerProgram<impl LinearModel + ?Sized>) -> f64 {
        let vast = program.open_vast_columns(&self.domains).map(|at| program.costs[at as usize]);
        self.relaxation.unit_cost(program, &self.domains).max(vast.min().unwrap_or(0) as f64)
    }

    /// Runs the engine, raises the bound, and fixes the columns that could not stay under
    /// `threshold`. Returns `None` when interrupted.
    pub fn solve(
        &mut self,
        program: &IntegerProgram<impl LinearModel + ?Sized>,
        threshold: u128,
        pace: Pace,
        meter: &mut Meter<'_>,
    ) -> Option<Certificate> {
        // The engine cannot see a budget of billions that is passed by one.
        if program.permanent_rows.iter().any(|row| row.propagate(&mut self.domains).is_err()) {
            (self.bound, self.estimate) = (u128::MAX, f64::INFINITY);
            return Some(Certificate::of_infeasibility());
        }
        self.is_borrowing = false;
        let relaxation = Arc::make_mut(&mut self.relaxation);
        let (certificate, estimate) = relaxation.solve(program, &self.domains, pace, meter)?;
        self.bound = self.bound.max(certificate.bound().next_multiple_of(program.gcd));
        (self.estimate, self.error) = (estimate, estimate - certificate.value());
        certificate.fix_columns(threshold, &mut self.domains);
        Some(certificate)
    }

    /// How much the last `rounds` of cuts raised the estimate.
    pub fn progress(&self, rounds: usize) -> f64 {
        let earlier = self.history.iter().rev().nth(rounds);
        earlier.map_or(f64::INFINITY, |earlier| self.estimate - earlier)
    }
}
