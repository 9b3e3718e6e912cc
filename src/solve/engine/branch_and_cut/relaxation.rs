//! A node's LP: its cuts, and where the engine stands.

use std::sync::Arc;

use super::certificate::{self, Certificate};
use super::formulation::LinearModel;
use super::parity;
use super::pdhg::{Iterate, Pace};
use super::pool::Pool;
use super::program::IntegerProgram;
use super::row::{Domain, Row};
use crate::solve::engine::{Meter, Random, Score};

/// A cut is dropped after this many rounds in a row with no price.
const MOST_IDLE_ROUNDS: u32 = 8;
const LEAST_VIOLATION: f64 = 0.02;
/// A round finds few cuts if they are less than this share of the rows.
const FEW_CUTS: f64 = 0.05;

#[derive(Clone)]
pub(super) struct Relaxation {
    cuts: Vec<Cut>,
    iterate: Iterate,
}

#[derive(Clone)]
struct Cut {
    row: Arc<Row>,
    idle: u32,
}

impl Relaxation {
    pub fn new(program: &IntegerProgram<impl LinearModel + ?Sized>) -> Self {
        let rows = program.formulation.first_cuts().into_iter();
        let cuts: Vec<Cut> = rows.map(|row| Cut { row: Arc::new(row), idle: 0 }).collect();
        let iterate = Iterate::new(program.costs.len(), program.permanent_rows.len() + cuts.len());
        Self { cuts, iterate }
    }

    pub fn values(&self) -> &[f64] {
        &self.iterate.values
    }

    pub fn rows<'a>(
        &'a self,
        program: &'a IntegerProgram<impl LinearModel + ?Sized>,
    ) -> Vec<&'a Row> {
        rows(program, &self.cuts)
    }

    /// Most of a cut's terms are shared with other nodes.
    pub fn bytes(&self) -> usize {
        8 * (self.iterate.values.len() + self.iterate.prices.len()) + 48 * self.cuts.len()
    }

    /// What a column costs, on average over the open ones that the solution pays for.
    pub fn unit_cost(
        &self,
        program: &IntegerProgram<impl LinearModel + ?Sized>,
        domains: &[Domain],
    ) -> f64 {
        let (mut paid, mut bought) = (1e-12, 1e-12);
        for ((&cost, value), &domain) in program.costs.iter().zip(self.values()).zip(domains) {
            if cost > 0 && domain == Domain::Open {
                (paid, bought) = (paid + cost as f64 * (value + 1e-4), bought + value + 1e-4);
            }
        }
        paid / bought
    }

    pub fn priced_cuts(&self) -> impl Iterator<Item = Arc<Row>> {
        let priced = self.cuts.iter().rev().zip(self.iterate.prices.iter().rev());
        priced.filter(|(_, price)| **price > 0.0).map(|(cut, _)| Arc::clone(&cut.row))
    }

    /// Runs the engine on any costs.
    pub fn advance(
        &mut self,
        program: &IntegerProgram<impl LinearModel + ?Sized>,
        costs: Vec<f64>,
        domains: &[Domain],
        pace: Pace,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        self.iterate.advance(costs, &rows(program, &self.cuts), domains, pace, meter)
    }

    /// Returns a certificate, and an estimate of the LP's optimum that is nearer than its bound.
    pub fn solve(
        &mut self,
        program: &IntegerProgram<impl LinearModel + ?Sized>,
        domains: &[Domain],
        pace: Pace,
        meter: &mut Meter<'_>,
    ) -> Option<(Certificate, f64)> {
        let mut ray = self.iterate.prices.clone();
        self.advance(program, program.rounded_costs(), domains, pace, meter)?;
        let (rows, Iterate { values, prices, .. }) = (rows(program, &self.cuts), &self.iterate);
        let priced = rows.iter().zip(prices).filter(|(_, price)| **price != 0.0);
        let penalty: f64 = priced.map(|(row, price)| price * row.violation(values)).sum();
        // With no solution, the prices run off along a ray that proves it.
        if penalty > pace.weight {
            ray.iter_mut().zip(prices).for_each(|(before, now)| *before = now - *before);
            if certificate::refutes(&rows, &ray, domains) {
                return Some((Certificate::of_infeasibility(), f64::INFINITY));
            }
        }
        let cost: f64 = program.costs.iter().zip(values).map(|(&cost, x)| cost as f64 * x).sum();
        Some((Certificate::new(&program.costs, &rows, prices, domains), cost + penalty))
    }

    /// Adds the cuts that the solution violates, and retires idle ones.
    pub fn tighten(
        &mut self,
        program: &IntegerProgram<impl LinearModel + ?Sized>,
        pool: &Pool,
        best: Score,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        let (rows, values) = (rows(program, &self.cuts), self.values());
        let mut found = Vec::new();
        program.formulation.separate(values, best, &mut found, meter)?;
        meter.overdraw((8 * values.len() + 16 * rows.len() + pool.terms() / 4) as u64)?;
        found.retain(|cut| cut.violation(values) > LEAST_VIOLATION);
        // Parity cuts pay once the simpler ones have mostly been met.
        if (found.len() as f64) < FEW_CUTS * rows.len() as f64 {
            found.extend(parity::separate(&rows, values, &program.sparsifier, random, meter)?);
        }
        let found = found.into_iter().map(Arc::new).chain(pool.violated(values)).collect();
        self.renew_cuts(found, program.most_terms);
        Some(())
    }

    fn renew_cuts(&mut self, found: Vec<Arc<Row>>, most_terms: usize) {
        let prices = self.iterate.prices.split_off(self.iterate.prices.len() - self.cuts.len());
        let age = |(cut, price): (Cut, f64)| {
            (Cut { idle: if price > 0.0 { 0 } else { cut.idle + 1 }, ..cut }, price)
        };
        let mut cuts: Vec<(Cut, f64)> = self.cuts.drain(..).zip(prices).map(age).collect();
        cuts.retain(|(cut, _)| cut.idle < MOST_IDLE_ROUNDS);
        cuts.extend(found.into_iter().map(|row| (Cut { row, idle: 0 }, 0.0)));
        if cuts.iter().map(|(cut, _)| cut.row.terms.len()).sum::<usize>() > most_terms {
            let mut terms = 0;
            cuts.sort_by_key(|(cut, _)| (cut.idle, cut.row.terms.len()));
            cuts.retain(|(cut, _)| {
                terms += cut.row.terms.len();
                terms <= most_terms
            });
        }
        // The order of first columns also keeps the engine's reads close together.
        cuts.sort_by(|a, b| a.0.row.cmp(&b.0.row));
        cuts.dedup_by(|a, b| a.0.row == b.0.row);
        self.iterate.prices.extend(cuts.iter().map(|(_, price)| price));
        self.cuts.extend(cuts.into_iter().map(|(cut, _)| cut));
    }
}

fn rows<'a>(
    program: &'a IntegerProgram<impl LinearModel + ?Sized>,
    cuts: &'a [Cut],
) -> Vec<&'a Row> {
    program.permanent_rows.iter().chain(cuts.iter().map(|cut| &*cut.row)).collect()
}
