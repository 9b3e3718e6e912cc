//! The cheapest set of sites that holds one of every core.

use foldhash::HashSet;

use crate::graph::Vertex;
use crate::solve::engine::Meter;
use crate::solve::engine::sat::{Literal, Oll, Solver, Step};
use crate::solve::problem::Model;

const LEARNT_BYTES: usize = 8 << 20;
const TRIAL_STEPS: u64 = 20_000;

/// Variable v says that vertex v is bought.
pub(super) struct HittingSet<'a> {
    model: &'a Model<'a>,
    solver: Solver<()>,
    oll: Oll,
    cores: HashSet<Vec<Vertex>>,
    /// How many cores each vertex is in.
    frequencies: Vec<u32>,
    is_ruled_out: Vec<bool>,
    is_refuted: bool,
}

impl<'a> HittingSet<'a> {
    pub fn new(model: &'a Model<'a>) -> Self {
        let mut solver = Solver::new((), LEARNT_BYTES);
        let sites = model.graph().vertices();
        let prices = sites.map(|site| (solver.add_variable(), model.price_of(&[site])));
        let oll = Oll::new(prices.filter(|&(_, price)| price > 0), TRIAL_STEPS);
        let frequencies = vec![0; model.graph().vertex_count()];
        let is_ruled_out = vec![false; frequencies.len()];
        Self {
            model,
            is_ruled_out,
            solver,
            oll,
            cores: HashSet::default(),
            frequencies,
            is_refuted: false,
        }
    }

    /// Its sites are in ascending order.
    pub fn add(&mut self, core: &[Vertex]) {
        if self.cores.insert(core.to_vec()) {
            self.solver.add_clause(core.iter().map(|site| Literal::of(site.0)));
            core.iter().for_each(|site| self.frequencies[site.index()] += 1);
        }
    }

    /// No set within the ceiling holds this site.
    pub fn rule_out(&mut self, site: Vertex) {
        if !std::mem::replace(&mut self.is_ruled_out[site.index()], true) {
            self.solver.add_clause([!Literal::of(site.0)]);
        }
    }

    /// The site that is in the most cores for its price.
    pub fn best_of(&self, core: &[Vertex]) -> Option<Vertex> {
        let merit = |site: Vertex| {
            f64::from(self.frequencies[site.index()]) / self.model.price_of(&[site]) as f64
        };
        core.iter()
            .copied()
            .filter(|site| !self.is_ruled_out[site.index()])
            .max_by(|&a, &b| merit(a).total_cmp(&merit(b)))
    }

    /// No set costs less than this and is within every ceiling so far.
    pub fn bound(&self) -> u64 {
        if self.is_refuted { u64::MAX } else { self.oll.bound() }
    }

    /// Returns `None` when the meter runs out, or no set is within the ceiling.
    pub fn solve(&mut self, ceiling: u64, meter: &mut Meter<'_>) -> Option<Vec<Vertex>> {
        while !self.is_refuted && meter.spend(0) {
            match self.oll.step(&mut self.solver, ceiling, meter) {
                Step::Working => {}
                Step::Refuted => self.is_refuted = true,
                Step::Satisfied => {
                    let is_bought =
                        |site: &Vertex| self.solver.trail().is_true(Literal::of(site.0));
                    let sites: Vec<_> = self.model.graph().vertices().filter(is_bought).collect();
                    if self.model.price_of(&sites) == self.oll.bound() {
                        return Some(sites);
                    }
                }
            }
        }
        None
    }
}
