//! The LP relaxation, beside an exact copy of its rows from which bounds are certified.

use super::certificate::{self, Certificate};
use super::formulation::{Formulation, Objective};
use super::lp::{Lp, Status};
use super::row::{Domain, Row};
use super::{connectivity, degree, parity};
use crate::solve::knob;
use crate::solve::random::Random;
use crate::solve::stop::Meter;

pub(super) struct Relaxation<'a> {
    pub formulation: Formulation<'a>,
    lp: Lp,
    costs: Vec<u64>,
    /// The cost that 1 in the LP's objective stands for.
    unit: f64,
    rows: Vec<Row>,
    /// The first rows, which stay for good.
    permanent: usize,
    /// For how many solves in a row each row has been slack.
    idleness: Vec<u32>,
    domains: Vec<Domain>,
}

impl<'a> Relaxation<'a> {
    pub fn new(formulation: Formulation<'a>, random: &mut Random) -> Option<Self> {
        let costs = formulation.costs();
        let unit = costs.iter().copied().max().unwrap_or(0).max(1) as f64 / knob!("SCALE", 100.0);
        let mut lp_costs: Vec<f64> = costs.iter().map(|&cost| cost as f64 / unit).collect();
        if formulation.objective == Objective::Cost {
            // Arcs that all cost nothing make the dual simplex stall. Certificates use the true costs.
            let noise = knob!("NOISE", 0.03) / unit / formulation.part.nodes.len() as f64;
            for arc in formulation.arcs() {
                lp_costs[arc as usize] = noise * random.unit();
            }
        }
        let mut relaxation = Self {
            formulation,
            lp: Lp::new(&lp_costs, formulation.objective != Objective::Cost)?,
            domains: vec![Domain::Open; costs.len()],
            costs,
            unit,
            rows: Vec::new(),
            permanent: 0,
            idleness: Vec::new(),
        };
        relaxation.add_rows(formulation.rows());
        relaxation.permanent = relaxation.rows.len();
        relaxation.add_rows(degree::whole(&formulation));
        if knob!("KEEPDEG", 0.0) > 0.0 { relaxation.permanent = relaxation.rows.len(); }
        Some(relaxation)
    }

    pub fn values(&self) -> &[f64] {
        self.lp.values()
    }

    pub fn objective(&self) -> f64 {
        self.lp.objective() * self.unit
    }

    pub fn costs(&self) -> &[u64] {
        &self.costs
    }

    pub fn restrict(&mut self, domains: &[Domain]) {
        for (column, (old, &new)) in (0..).zip(self.domains.iter_mut().zip(domains)) {
            if std::mem::replace(old, new) != new {
                let (lower, upper) = new.bounds();
                self.lp.set_bounds(column, lower, upper);
            }
        }
    }

    /// Pauses when the meter runs out. May stop once the objective passes `enough`.
    pub fn solve(&mut self, enough: f64, meter: &mut Meter<'_>) -> Status {
        let affordable = (meter.left() / self.steps_per_iteration()).clamp(knob!("MINIT", 200.0) as u64, 2000);
        let (status, iterations) = self.lp.solve(enough / self.unit, affordable as u32);
        crate::solve::stat(0, 1); crate::solve::stat(1, iterations); crate::solve::stat(5, self.rows.len() as u64);
        meter.spend((iterations + 20) * self.steps_per_iteration());
        status
    }

    /// Estimates the objective's rise with each column at 0 and at 1.
    pub fn probe(&mut self, columns: &[u32], meter: &mut Meter<'_>) -> Vec<[f64; 2]> {
        let (rises, iterations) = self.lp.probe(columns, knob!("SBIT", 40.0) as u32);
        crate::solve::stat(2, iterations);
        meter.spend((iterations + 20 + 8 * columns.len() as u64) * self.steps_per_iteration());
        rises.into_iter().map(|rise| rise.map(|rise| rise * self.unit)).collect()
    }

    pub fn certificate(&self) -> Certificate {
        Certificate::new(&self.costs, &self.rows, self.lp.prices(), self.unit, &self.domains)
    }

    /// After a solve that ended `Infeasible`: whether that is certain.
    pub fn is_refuted(&self) -> bool {
        certificate::refutes(&self.rows, self.lp.prices(), &self.domains)
    }

    /// Adds the cuts that the solution violates, and drops idle ones. Returns whether it found any.
    pub fn tighten(&mut self, thorough: bool, meter: &mut Meter<'_>) -> bool {
        let mut cuts = Vec::new();
        degree::separate(&self.formulation, self.lp.values(), &mut cuts);
        let steps = connectivity::separate(&self.formulation, self.lp.values(), &mut cuts);
        meter.spend(steps + 16 * self.costs.len() as u64);
        if thorough && (cuts.len() as f64) < knob!("ZWHEN", 0.05) * self.rows.len() as f64 {
            let more = parity::separate(&self.rows, self.lp.values(), meter);
            if knob!("TRACE", 0.0) > 0.0 { eprintln!("  cuts {} parity {} nnz {} rows {}", cuts.len(), more.len(), more.iter().map(|r| r.terms.len()).sum::<usize>(), self.rows.len()); }
            cuts.extend(more);
        }
        for (row, idleness) in self.idleness.iter_mut().enumerate().skip(self.permanent) {
            *idleness = if self.lp.is_slack(row) { *idleness + 1 } else { 0 };
        }
        if cuts.is_empty() {
            return false;
        }
        self.drop_idle_rows();
        self.add_rows(cuts);
        true
    }

    fn drop_idle_rows(&mut self) {
        let age = knob!("AGE", 3.0) as u32;
        let keep: Vec<bool> = self.idleness.iter().map(|&idleness| idleness < age).collect();
        if keep.iter().filter(|&&keep| !keep).count() > self.rows.len() / 32 {
            self.lp.retain_rows(&keep);
            let mut keep = keep.into_iter();
            self.rows.retain(|_| keep.next() == Some(true));
            self.idleness.retain(|&idleness| idleness < age);
        }
    }

    fn add_rows(&mut self, rows: Vec<Row>) {
        self.lp.add_rows(&rows);
        self.rows.extend(rows);
        self.idleness.resize(self.rows.len(), 0);
    }

    fn steps_per_iteration(&self) -> u64 {
        500 + knob!("SPI", 8.0) as u64 * self.rows.len() as u64
    }
}
