//! What the workers on a plan share between their turns.

use std::collections::BTreeSet;

use super::cores::Core;
use super::plan::Plan;
use crate::graph::Vertex;
use crate::solve::engine::Meter;
use crate::solve::problem::Model;

/// All the cores together may hold this many sites.
const MOST_CORE_SITES: usize = 500_000;

pub(super) trait Worker: Send {
    /// The plan that is known costs more than its bound.
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings;

    /// A factor on its share of the time.
    fn priority(&self) -> f64 {
        1.0
    }

    fn is_finished(&self, _known: &Incumbent) -> bool {
        false
    }
}

#[derive(Default)]
pub(super) struct Findings {
    pub plan: Option<Plan>,
    /// No plan costs less than both this and the best one known.
    pub bound: u64,
    pub cores: Vec<Core>,
    /// A new value for `Incumbent::guide`.
    pub guide: Option<Vec<f64>>,
    /// No plan that beats the best one buys any of these.
    pub ruled_out: Vec<Vertex>,
}

impl Findings {
    /// The plan found in this turn, or else the known one.
    pub fn best<'a>(&'a self, known: &'a Incumbent) -> &'a Plan {
        self.plan.as_ref().unwrap_or(&known.plan)
    }

    pub fn offer(&mut self, known: &Incumbent, plan: Option<Plan>) {
        if let Some(plan) = plan.filter(|plan| plan.cost <= self.best(known).cost) {
            self.plan = Some(plan);
        }
    }

    /// Whether a better plan may be left to find.
    pub fn has_gap(&self, known: &Incumbent) -> bool {
        self.best(known).cost > known.lower_bound
    }
}

pub(super) struct Incumbent {
    pub plan: Plan,
    pub lower_bound: u64,
    pub cores: Vec<Core>,
    core_sites: usize,
    /// How much of each site's splitter the latest joint LP buys. It is empty until there is one.
    pub guide: Vec<f64>,
    /// No cheaper plan buys any of these sites.
    pub ruled_out: BTreeSet<Vertex>,
    /// The sites that are by themselves a core for every plan, and their total price.
    pub obligatory: BTreeSet<Vertex>,
    obligatory_cost: u64,
}

impl Incumbent {
    pub fn new(plan: Plan) -> Self {
        Self {
            plan,
            lower_bound: 0,
            cores: Vec::new(),
            core_sites: 0,
            guide: Vec::new(),
            ruled_out: BTreeSet::new(),
            obligatory: BTreeSet::new(),
            obligatory_cost: 0,
        }
    }

    pub fn has_room_for_cores(&self) -> bool {
        self.core_sites < MOST_CORE_SITES
    }

    /// A plan of equal cost is taken too, so that the search drifts. Returns whether the cost or
    /// the bound improved.
    pub fn record(&mut self, model: &Model<'_>, found: Findings) -> bool {
        let before = (self.plan.cost, self.lower_bound);
        for core in found.cores {
            if !self.has_room_for_cores() {
                break;
            }
            if let (&[site], false) = (&core.sites[..], core.is_for_cheaper_plans) {
                if !self.obligatory.insert(site) {
                    continue;
                }
                self.obligatory_cost += model.price_of(&[site]);
            }
            self.core_sites += core.sites.len().max(1);
            self.cores.push(core);
        }
        if let Some(plan) = found.plan.filter(|plan| plan.cost <= self.plan.cost) {
            self.plan = plan;
        }
        if let Some(guide) = found.guide {
            self.guide = guide;
        }
        self.ruled_out.extend(found.ruled_out);
        let bound = found.bound.min(self.plan.cost).max(self.obligatory_cost);
        self.lower_bound = self.lower_bound.max(bound);
        before != (self.plan.cost, self.lower_bound)
    }
}
