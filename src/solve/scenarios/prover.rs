//! Implicit hitting sets (Moreno-Centeno and Karp, 2013; Davies and Bacchus, 2011). No plan costs
//! less than the cheapest set that hits the known cores. If that set answers every case it is
//! optimal, and otherwise a case that fails gives a core that it misses.

use super::completion::{Completion, Context, Event, Strategy};
use super::hitting_set::HittingSet;
use super::worker::{Findings, Incumbent, Worker};
use crate::graph::Vertex;
use crate::solve::engine::Meter;

/// The first completions run only the reductions, which find the smallest cores. The next give a
/// solve this many steps per edge, and that grows after each completion that learns nothing.
const SECOND_EFFORT: u64 = 2000;
const GROWTH: u64 = 3;

pub(super) struct Prover<'a> {
    context: Context<'a>,
    hitting_set: HittingSet<'a>,
    completion: Option<Completion>,
    effort: u64,
    has_learnt: bool,
    /// How many of the shared cores it has seen.
    cores_read: usize,
}

impl<'a> Prover<'a> {
    /// The hitting sets take a variable for each site.
    pub const MOST_SITES: usize = 20_000;

    pub fn new(context: Context<'a>) -> Self {
        let hitting_set = HittingSet::new(context.cases.model());
        Self { context, hitting_set, completion: None, effort: 0, has_learnt: true, cores_read: 0 }
    }

    fn next_completion(
        &mut self,
        known: &Incumbent,
        ceiling: u64,
        meter: &mut Meter<'_>,
    ) -> Option<Completion> {
        let sites = self.hitting_set.solve(ceiling, meter)?;
        if !std::mem::take(&mut self.has_learnt) {
            self.effort = self.effort.saturating_mul(GROWTH).max(SECOND_EFFORT);
        }
        let strategy = Strategy {
            ceiling,
            effort: self.effort,
            least_batch: 1,
            tabu: None,
            finds_cores: true,
            passes_over: true,
            ruled_out: known.ruled_out.clone(),
        };
        Some(Completion::new(&self.context, &sites, strategy, meter))
    }

    /// The completion goes on with one more site, to find further cores before the next hitting
    /// set. If the core has no site left to buy, that hitting set will be the proof.
    fn learn(&mut self, core: &[Vertex]) {
        self.hitting_set.add(core);
        if let Some(mut completion) = self.completion.take_if(|completion| !completion.hits(core))
            && let Some(site) = self.hitting_set.best_of(core)
        {
            completion.buy(self.context.cases, &[site]);
            (self.completion, self.has_learnt) = (Some(completion), true);
        }
    }
}

impl Worker for Prover<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        known.ruled_out.iter().for_each(|&site| self.hitting_set.rule_out(site));
        known.cores[self.cores_read..].iter().for_each(|core| self.learn(&core.sites));
        self.cores_read = known.cores.len();
        while found.has_gap(known) && meter.spend(0) {
            if self.completion.is_none() {
                self.completion = self.next_completion(known, found.best(known).cost - 1, meter);
            }
            let Some(completion) = &mut self.completion else { break };
            match completion.step(&mut self.context, found.best(known), meter) {
                Event::Working => {}
                Event::Core(core) => {
                    self.learn(&core.sites);
                    found.cores.push(core);
                }
                Event::Ended(plan) => {
                    found.offer(known, plan);
                    self.completion = None;
                }
            }
        }
        Findings { bound: self.hitting_set.bound(), ..found }
    }

    fn is_finished(&self, known: &Incumbent) -> bool {
        !known.has_room_for_cores()
    }
}
