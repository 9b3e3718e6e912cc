//! A bound from one case. Small cores each take a share of their sites' prices, and the case's own
//! bound at the prices that are left adds to that. It counts splitters where cores alone are slow
//! to. Where that case is most of the job, its tree is also the best start for a plan.

use std::sync::Arc;

use super::case_tree::{Case, CaseTree};
use super::completion::{Completion, Context, Event, Strategy};
use super::cores::Core;
use super::plan::Plan;
use super::subproblem::{Answer, Subproblem};
use super::worker::{Findings, Incumbent, Worker};
use crate::graph::Vertex;
use crate::solve::engine::Meter;

/// A solve gets at least this many steps per edge, and also the steps so far divided by
/// `EFFORT_DIVISOR`.
const LEAST_EFFORT: u64 = 4000;
const EFFORT_DIVISOR: u64 = 2;
/// A larger core takes more from the case's bound than it adds.
const LARGEST_CORES: [f64; 2] = [1.0, 24.0];

pub(super) struct Relaxation<'a> {
    context: Context<'a>,
    spent: u64,
}

impl<'a> Relaxation<'a> {
    pub fn new(context: Context<'a>) -> Self {
        Self { context, spent: 0 }
    }

    /// What the cores up to that size take, and each site's price after that.
    fn charge(&self, cores: &[Core], largest: usize) -> (u64, Vec<u32>) {
        let model = self.context.cases.model();
        let mut prices: Vec<u32> =
            model.graph().vertices().map(|site| model.price(site).unwrap_or(0)).collect();
        let mut small: Vec<&[Vertex]> =
            cores.iter().map(|core| &core.sites[..]).filter(|core| core.len() <= largest).collect();
        small.sort_by_key(|core| core.len());
        let mut paid = 0;
        for core in small {
            let share = core.iter().map(|site| prices[site.index()]).min().unwrap_or(0);
            core.iter().for_each(|site| prices[site.index()] -= share);
            paid += u64::from(share);
        }
        (paid, prices)
    }

    fn try_a_case(&mut self, known: &Incumbent, found: &mut Findings, meter: &mut Meter<'_>) {
        let (cases, random) = (self.context.cases, &mut self.context.solver.random);
        let known_cases: Vec<Case> =
            cases.normal_cases().chain(known.cores.iter().map(|core| core.case)).collect();
        let (case, largest) = (random.pick(&known_cases), random.between(LARGEST_CORES));
        meter.spend(known.cores.iter().map(|core| 4 + core.sites.len() as u64).sum());
        let (paid, prices) = self.charge(&known.cores, largest as usize);
        let trees = &known.plan.trees[case.scenario];
        let outages = cases.outages(case.scenario);
        let start =
            trees.iter().find(|tree| tree.answers(outages, case.failure)).unwrap_or(&trees[0]);
        let effort = LEAST_EFFORT + self.spent / EFFORT_DIVISOR / cases.graph().edge_count() as u64;
        let price = |site: Vertex, _| Some(prices[site.index()]);
        let (subproblem, began) = (Subproblem::of(&case, start, effort), meter.spent());
        let answer = self.context.solver.answer(cases, subproblem, price, meter);
        if let Answer::Tree { tree, lower_bound, obligatory } = answer {
            let is_priced = |&site: &Vertex| cases.model().price(site) > Some(0);
            let cores = obligatory.into_iter().filter(is_priced);
            found.cores.extend(cores.map(|site| Core {
                sites: vec![site],
                case,
                is_for_cheaper_plans: false,
            }));
            found.bound = found.bound.max(paid + lower_bound);
            let plan = self.complete(case, &tree, found.best(known), meter.spent() - began, meter);
            found.offer(known, plan);
        }
    }

    /// A cheaper plan than the `best` around the case's tree, if about so many steps find one.
    fn complete(
        &mut self,
        case: Case,
        tree: &Arc<CaseTree>,
        best: &Plan,
        steps: u64,
        meter: &mut Meter<'_>,
    ) -> Option<Plan> {
        let (ceiling, end) = (best.cost.checked_sub(1)?, meter.spent() + steps);
        let strategy =
            Strategy { ceiling, effort: LEAST_EFFORT, least_batch: 1, ..Strategy::default() };
        self.context.pool.add(case.scenario, tree);
        let mut completion = Completion::new(&self.context, &tree.splitters, strategy, meter);
        while meter.spent() < end && meter.overdraw(0).is_some() {
            if let Event::Ended(plan) = completion.step(&mut self.context, best, meter) {
                return plan;
            }
        }
        None
    }
}

impl Worker for Relaxation<'_> {
    fn work(&mut self, known: &Incumbent, meter: &mut Meter<'_>) -> Findings {
        let mut found = Findings::default();
        while found.bound < found.best(known).cost && meter.spend(0) {
            self.try_a_case(known, &mut found, meter);
        }
        self.spent += meter.spent();
        found
    }
}
