//! The integer program, which all nodes of a proof share.

use super::formulation::Formulation;
use super::row::Row;
use super::sparsify::Sparsifier;
use crate::solve::engine::{Criterion, Score, gcd};

pub(super) struct IntegerProgram<'a> {
    pub formulation: Box<dyn Formulation + 'a>,
    pub costs: Vec<u64>,
    pub permanent_rows: Vec<Row>,
    pub sparsifier: Sparsifier,
    /// Every tree's objective is a multiple of this.
    pub gcd: u128,
    /// The most terms that one node's cuts may have together.
    pub most_terms: usize,
    /// Every allowed tree's objective is below this.
    ceiling: u128,
}

impl<'a> IntegerProgram<'a> {
    pub fn new(formulation: impl Formulation + 'a, most_terms: usize) -> Self {
        let (costs, permanent_rows) = (formulation.costs(), formulation.permanent_rows());
        Self {
            formulation: Box::new(formulation),
            sparsifier: Sparsifier::new(costs.len(), &permanent_rows),
            gcd: gcd(costs.iter().copied()).into(),
            ceiling: costs.iter().copied().map(u128::from).sum::<u128>() + 1,
            most_terms,
            costs,
            permanent_rows,
        }
    }

    pub fn is_length(&self) -> bool {
        matches!(self.formulation.criterion(), Criterion::Length { .. })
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
