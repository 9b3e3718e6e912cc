//! The integer program, which all nodes of a proof share.

use super::formulation::{Formulation, LinearModel};
use super::row::{Domain, Row};
use super::sparsify::Sparsifier;
use crate::solve::engine::{Criterion, Score, gcd};

/// Costs that leap by this factor are of two scales, and the LP engine sees only one at a time.
const LEAP: u64 = 1000;

pub(super) type TreeProgram<'a> = IntegerProgram<dyn Formulation + 'a>;

pub(super) struct IntegerProgram<M: ?Sized> {
    pub formulation: Box<M>,
    pub costs: Vec<u64>,
    /// The columns that cost vastly more than the ordinary ones. Most programs have none.
    vast_columns: Vec<u32>,
    pub permanent_rows: Vec<Row>,
    pub sparsifier: Sparsifier,
    /// Every tree's objective is a multiple of this.
    pub gcd: u128,
    /// The most terms that one node's cuts may have together.
    pub most_terms: usize,
    /// Every allowed tree's objective is below this.
    ceiling: u128,
}

impl<M: LinearModel + ?Sized> IntegerProgram<M> {
    pub fn new(formulation: Box<M>, most_terms: usize) -> Self {
        let (costs, permanent_rows) = (formulation.costs(), formulation.permanent_rows());
        Self {
            formulation,
            sparsifier: Sparsifier::new(costs.len(), &permanent_rows),
            gcd: gcd(costs.iter().copied()).into(),
            ceiling: costs.iter().copied().map(u128::from).sum::<u128>() + 1,
            vast_columns: vast_columns(&costs),
            most_terms,
            costs,
            permanent_rows,
        }
    }

    pub fn is_length(&self) -> bool {
        matches!(self.formulation.criterion(), Criterion::Length { .. })
    }

    pub fn open_vast_columns(&self, domains: &[Domain]) -> impl Iterator<Item = u32> {
        self.vast_columns.iter().copied().filter(|&column| domains[column as usize] == Domain::Open)
    }

    pub fn rounded_costs(&self) -> Vec<f64> {
        self.costs.iter().map(|&cost| cost as f64).collect()
    }

    /// The bound as an objective, unless no allowed tree could have one so high.
    pub fn attainable(&self, bound: u128) -> Option<u64> {
        (bound < self.ceiling).then_some(bound as u64)
    }

    /// The least bound that closes a node, for it rules out any improvement on `best`.
    pub fn threshold(&self, best: Score) -> u128 {
        let cutoff = match self.formulation.criterion() {
            Criterion::Cost => best.allowed_cost().map_or(self.ceiling, u128::from),
            Criterion::Reach { budget } => u128::from(budget) + 1,
            Criterion::Length { .. } => best.secondary.into(),
        };
        cutoff.next_multiple_of(self.gcd).saturating_sub(self.gcd - 1)
    }
}

/// The cheapest quarter is passed over, so that a few tiny costs do not make all the others vast.
fn vast_columns(costs: &[u64]) -> Vec<u32> {
    let mut paid: Vec<u64> = costs.iter().copied().filter(|&cost| cost > 0).collect();
    paid.sort_unstable();
    let leap = paid[paid.len() / 4..].windows(2).find(|pair| pair[1] / pair[0] >= LEAP);
    let is_vast = |&column: &u32| leap.is_some_and(|pair| costs[column as usize] >= pair[1]);
    (0..costs.len() as u32).filter(is_vast).collect()
}
