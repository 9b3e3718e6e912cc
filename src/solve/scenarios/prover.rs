//! Implicit hitting sets (Moreno-Centeno and Karp, 2013; Davies and Bacchus, 2011). No plan costs
//! less than the cheapest set that hits the known cores. If that set answers every case it is
//! optimal, and otherwise a case that fails gives a core that it misses.

use super::hitting_set::HittingSet;
use super::sweep::{Context, Event, Strategy, Sweep};
use super::worker::{Findings, Incumbent, Worker};
use crate::solve::stop::Meter;

/// In steps for each edge. It doubles after a sweep that learns nothing.
const FIRST_EFFORT: u64 = 10_000;
/// Of all the cores together.
pub(super) const MOST_CORE_SITES: usize = 500_000;

pub(super) struct Prover<'a> {
    context: Context<'a>,
    hitting_set: HittingSet<'a>,
    sweep: Option<Sweep>,
    effort: u64,
    has_learnt: bool,
    core_sites: usize,
}

impl<'a> Prover<'a> {
    /// The hitting sets take a variable for each site.
    pub const MOST_SITES: usize = 20_000;

    pub fn new(context: Context<'a>) -> Self {
        let hitting_set = HittingSet::new(context.problem.model());
        let effort = FIRST_EFFORT;
        Self { context, hitting_set, sweep: None, effort, has_learnt: true, core_sites: 0 }
    }

    fn next_sweep(&mut self, ceiling: u64, meter: &mut Meter<'_>) -> Option<Sweep> {
        let sites = self.hitting_set.solve(ceiling, meter)?;
        if !std::mem::take(&mut self.has_learnt) {
            self.effort = self.effort.saturating_mul(2);
        }
        let strategy = Strategy {
            ceiling,
            effort: self.effort,
            least_batch: 1,
            tabu: None,
            finds_cores: true,
        };
        Some(Sweep::new(&self.context, &sites, strategy))
    }
}

impl Worker for Prover<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        while found.has_gap(known) && meter.spend(0) {
            let ceiling = found.best(known).cost - 1;
            let Some(mut sweep) = self.sweep.take().or_else(|| self.next_sweep(ceiling, meter))
            else {
                break;
            };
            match sweep.step(&mut self.context, found.best(known), meter) {
                Event::Working => self.sweep = Some(sweep),
                Event::Core(core) => {
                    self.hitting_set.add(&core.sites);
                    let site = self.hitting_set.best_of(&core.sites);
                    sweep.buy(self.context.problem, site.as_slice());
                    (self.sweep, self.has_learnt) = (Some(sweep), true);
                    self.core_sites += core.sites.len();
                    found.cores.push(core);
                }
                Event::Plan(plan) => found.offer(known, plan),
                Event::GivenUp => {}
            }
        }
        Findings { bound: self.hitting_set.bound(), ..found }
    }

    fn is_finished(&self) -> bool {
        self.core_sites > MOST_CORE_SITES
    }
}
