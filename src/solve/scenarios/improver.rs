//! Builds plans greedily, from coarse to fine. Then it searches locally: take a site out of the
//! best plan, and buy others where a case fails.

use super::plan::{Plan, price_of};
use super::sweep::{Context, Event, Strategy, Sweep};
use super::worker::{Findings, Incumbent, Worker};
use crate::graph::Vertex;
use crate::solve::stop::Meter;

/// In steps for each edge.
const FIRST_EFFORT: u64 = 2000;
/// The first plan buys for this fraction of the cuts at once, and each next for fewer.
const FIRST_BATCHES: usize = 64;
const REFINEMENT: usize = 4;

pub(super) struct Improver<'a> {
    context: Context<'a>,
    sweep: Option<Sweep>,
    /// For the next greedy plan, or 0 when those are done.
    batch: usize,
    /// The sweeps since the cost last fell, and that cost.
    failures: u64,
    cost: u64,
}

impl<'a> Improver<'a> {
    pub fn new(context: Context<'a>) -> Self {
        let cuts = context.problem.cuts.iter().map(Vec::len).max().unwrap_or(0);
        Self { context, sweep: None, batch: (cuts / FIRST_BATCHES).max(1), failures: 0, cost: 0 }
    }

    fn next_sweep(&mut self, known: &Incumbent, plan: &Plan, meter: &mut Meter<'_>) -> Sweep {
        let graph = self.context.problem.graph();
        meter.spend((8 * self.context.problem.cuts.len() * graph.edge_count()) as u64);
        let is_progress = std::mem::replace(&mut self.cost, plan.cost) != plan.cost;
        self.failures = if is_progress { 0 } else { self.failures + 1 };
        let effort = FIRST_EFFORT * (1 + self.failures / plan.splitters.len() as u64);
        if self.batch > 0 {
            let least_batch = self.batch;
            self.batch = if least_batch == 1 { 0 } else { least_batch.div_ceil(REFINEMENT) };
            let strategy =
                Strategy { ceiling: plan.cost - 1, effort, least_batch, ..Strategy::default() };
            return Sweep::new(&self.context, &known.obligatory, strategy);
        }
        let is_optional = |site: &Vertex| !known.obligatory.contains(site);
        let optional: Vec<Vertex> = plan.splitters.iter().copied().filter(is_optional).collect();
        let tabu = self.context.solver.random.pick(&optional);
        let mut sites: Vec<Vertex> =
            plan.splitters.iter().copied().filter(|&v| v != tabu).collect();
        self.hit_cores(known, &mut sites, tabu, meter);
        let strategy = Strategy {
            ceiling: plan.cost,
            effort,
            least_batch: 1,
            tabu: Some(tabu),
            finds_cores: false,
        };
        Sweep::new(&self.context, &sites, strategy)
    }

    /// Greedily (Chvátal, 1979), with ties broken at random.
    fn hit_cores(
        &mut self,
        known: &Incumbent,
        sites: &mut Vec<Vertex>,
        tabu: Vertex,
        meter: &mut Meter<'_>,
    ) {
        let (model, random) = (self.context.problem.model(), &mut self.context.solver.random);
        let mut missed: Vec<&[Vertex]> = known.cores.iter().map(|core| &core.sites[..]).collect();
        let mut is_bought = vec![false; model.graph().vertex_count()];
        loop {
            meter.spend(missed.iter().map(|core| 2 * core.len() as u64).sum());
            sites.iter().for_each(|site| is_bought[site.index()] = true);
            missed.retain(|core| !core.iter().any(|site| is_bought[site.index()]));
            let mut hits = std::collections::BTreeMap::<Vertex, f64>::new();
            for &site in missed.iter().copied().flatten().filter(|&&site| site != tabu) {
                *hits.entry(site).or_insert_with(|| random.unit() / 2.0) += 1.0;
            }
            let merit = |(site, hits): &(Vertex, f64)| hits / price_of(model, &[*site]) as f64;
            match hits.into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b))) {
                Some((site, _)) => sites.push(site),
                None => return,
            }
        }
    }
}

impl Worker for Improver<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        while found.has_gap(known) && meter.spend(0) {
            let best = found.best(known);
            let mut sweep =
                self.sweep.take().unwrap_or_else(|| self.next_sweep(known, best, meter));
            match sweep.step(&mut self.context, best, meter) {
                Event::Working => self.sweep = Some(sweep),
                Event::Plan(plan) => found.offer(known, plan),
                Event::Core(_) | Event::GivenUp => {}
            }
        }
        found
    }
}
