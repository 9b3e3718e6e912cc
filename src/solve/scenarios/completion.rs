//! Completes a set of sites to a plan, case by case, buying more where it must. A tree answers
//! every failure that it avoids, so most cases need no solve of their own.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::case_tree::{Case, CaseTree};
use super::cases::Cases;
use super::cores::{Core, CoreMinimizer};
use super::plan::{Coverage, Plan};
use super::pool::Pool;
use super::subproblem::{Answer, Subproblem, Subsolver};
use crate::graph::Vertex;
use crate::solve::engine::Meter;

/// A try at many failures at once may take this many steps per edge.
const BATCH_EFFORT: u64 = 1000;

/// What a worker lends to its completions.
pub(super) struct Context<'a> {
    pub cases: &'a Cases<'a>,
    pub solver: Subsolver,
    pub pool: Pool,
}

#[derive(Default)]
pub(super) struct Strategy {
    /// The most that the plan may cost.
    pub ceiling: u64,
    /// The steps per edge that one solve may take.
    pub effort: u64,
    /// Sites are bought for so many failures at once. More than 1 is quicker, and buys too many.
    pub least_batch: usize,
    /// A site that is not to be bought.
    pub tabu: Option<Vertex>,
    /// Whether a case that fails gives a core, and leaves the buying to the worker.
    pub finds_cores: bool,
    /// Whether it goes on after a case that it cannot decide, in the hope of cores from others.
    pub passes_over: bool,
    /// No plan within the ceiling buys these sites, so a core may leave them out.
    pub ruled_out: BTreeSet<Vertex>,
}

pub(super) enum Event {
    Working,
    Core(Core),
    /// The completion has ended, with a plan unless it gave up.
    Ended(Option<Plan>),
}

pub(super) struct Completion {
    strategy: Strategy,
    is_bought: Vec<bool>,
    cost: u64,
    coverage: Vec<Coverage>,
    trees: usize,
    /// They go first, so that a poor set fails soon.
    hard_cases: Vec<Case>,
    /// The scenarios before this one are complete.
    scenario: usize,
    /// How many failures the next solve tries to answer at once.
    batch: usize,
    minimizer: Option<CoreMinimizer>,
    /// Whether it has passed over a case.
    is_incomplete: bool,
}

impl Completion {
    pub fn new(
        context: &Context<'_>,
        sites: &[Vertex],
        strategy: Strategy,
        meter: &mut Meter<'_>,
    ) -> Self {
        let cases = context.cases;
        meter.spend(
            (8 * cases.duties.len()
                * cases.scenarios.failures.len().max(cases.graph().edge_count()))
                as u64,
        );
        let mut completion = Self {
            is_bought: vec![false; cases.graph().vertex_count()],
            cost: 0,
            coverage: cases.duties.iter().map(|duties| Coverage::of(&duties.to_answer)).collect(),
            trees: 0,
            hard_cases: context.pool.hard_cases.clone(),
            scenario: 0,
            batch: strategy.least_batch,
            minimizer: None,
            is_incomplete: false,
            strategy,
        };
        completion.buy(cases, sites);
        completion
    }

    pub fn buy(&mut self, cases: &Cases<'_>, sites: &[Vertex]) {
        for site in sites {
            if !std::mem::replace(&mut self.is_bought[site.index()], true) {
                self.cost += cases.model().price_of(&[*site]);
            }
        }
    }

    pub fn hits(&self, core: &[Vertex]) -> bool {
        core.iter().any(|site| self.is_bought[site.index()])
    }

    /// The `best` plan's trees are used where they fit.
    pub fn step(&mut self, context: &mut Context<'_>, best: &Plan, meter: &mut Meter<'_>) -> Event {
        let cases = context.cases;
        if let Some(minimizer) = self.minimizer.take_if(|minimizer| minimizer.is_done()) {
            return Event::Core(minimizer.into_core());
        }
        if let Some(minimizer) = &mut self.minimizer {
            minimizer.step(cases, &mut context.solver, meter);
            return Event::Working;
        }
        if self.cost > self.strategy.ceiling || self.trees > cases.most_trees {
            return Event::Ended(None);
        }
        let Some(case) = self.next_case(meter) else {
            let plan = || Plan::new(&cases.duties, &self.coverage);
            return Event::Ended((!self.is_incomplete).then(plan));
        };
        let (coverage, outages) = (&self.coverage[case.scenario], cases.outages(case.scenario));
        let known = (coverage.trees.iter().rev())
            .chain(&best.trees[case.scenario])
            .chain(context.pool.trees(case.scenario));
        let steps_to_rank = known.clone().map(|tree| 16 + tree.splitters.len() / 4).sum::<usize>();
        meter.spend((steps_to_rank + 16 * coverage.pending.len()) as u64);
        let faults = |tree: &&Arc<CaseTree>| {
            2 * self.missing(tree).count() + 3 * usize::from(!tree.answers(outages, case.failure))
        };
        let nearest = known.min_by_key(faults).expect("a plan has a tree for each scenario");
        if faults(&nearest) == 0 {
            let tree = Arc::clone(nearest);
            self.add(cases, case, &tree);
            return Event::Working;
        }
        let start = Arc::clone(nearest);
        self.solve(context, case, start, meter)
    }

    fn next_case(&mut self, meter: &mut Meter<'_>) -> Option<Case> {
        while let Some(&case) = self.hard_cases.last() {
            meter.spend(self.coverage[case.scenario].pending.len() as u64 / 4);
            if self.coverage[case.scenario].pending.contains(&case.failure) {
                self.batch = self.strategy.least_batch;
                return Some(case);
            }
            self.hard_cases.pop();
        }
        loop {
            match self.coverage.get(self.scenario)?.pending.last() {
                Some(&failure) => return Some(Case { scenario: self.scenario, failure }),
                None => self.scenario += 1,
            }
        }
    }

    fn solve(
        &mut self,
        context: &mut Context<'_>,
        case: Case,
        start: Arc<CaseTree>,
        meter: &mut Meter<'_>,
    ) -> Event {
        let Strategy { effort, least_batch, tabu, finds_cores, .. } = self.strategy;
        let (cases, batch) = (context.cases, self.batch_of(context.cases, case));
        let is_batch = batch.len() > least_batch;
        let failures: Vec<usize> = batch.iter().flatten().copied().collect();
        let effort = if is_batch { effort.min(BATCH_EFFORT) } else { effort };
        let subproblem =
            Subproblem { scenario: case.scenario, failures: &failures, start: &start, effort };
        let may_buy = !is_batch && !finds_cores;
        let price = |site: Vertex, price: u32| match self.is_bought[site.index()] {
            true => Some(0),
            false => (may_buy && Some(site) != tabu).then_some(price),
        };
        match context.solver.answer(cases, subproblem, price, meter) {
            Answer::Tree { tree, .. } => {
                if self.missing(&tree).next().is_some() {
                    context.pool.note_hard(case);
                }
                context.pool.add(case.scenario, &tree);
                self.buy(cases, &tree.splitters);
                self.add(cases, case, &tree);
                self.batch = 2 * batch.len().max(least_batch);
            }
            _ if is_batch => self.batch = (batch.len() / 4).max(least_batch),
            Answer::Infeasible if finds_cores => {
                context.pool.note_hard(case);
                self.minimizer = Some(self.first_core(context, case, start));
            }
            Answer::Unknown if self.strategy.passes_over => {
                // The failures that the same tree answers are likely to be as hard.
                let outages = cases.outages(case.scenario);
                let pending = &mut self.coverage[case.scenario].pending;
                pending.retain(|&other| other != case.failure && !start.answers(outages, other));
                self.is_incomplete = true;
            }
            _ => {
                context.pool.note_hard(case);
                return Event::Ended(None);
            }
        }
        Event::Working
    }

    /// The case's failure, and other pending ones that a tree is known to survive together with it.
    /// A failure that takes terminals away is solved by itself.
    fn batch_of(&self, cases: &Cases<'_>, case: Case) -> Vec<Option<usize>> {
        let outages = cases.outages(case.scenario);
        let keeps_all =
            |failure: Option<usize>| failure.is_none_or(|at| outages.lost(at).is_empty());
        if !keeps_all(case.failure) {
            return vec![case.failure];
        }
        let mut first_trees = cases.first_plan.trees[case.scenario].iter();
        let witness = first_trees.find(|tree| tree.answers(outages, case.failure));
        let is_borne = |&other: &Option<usize>| {
            keeps_all(other) && witness.is_some_and(|tree| tree.answers(outages, other))
        };
        let pending = self.coverage[case.scenario].pending.iter().rev().copied();
        let others = pending.filter(|&other| other != case.failure).filter(is_borne);
        [case.failure].into_iter().chain(others).take(self.batch).collect()
    }

    /// Every site that could branch, and is neither bought nor ruled out.
    fn first_core(
        &self,
        context: &mut Context<'_>,
        case: Case,
        start: Arc<CaseTree>,
    ) -> CoreMinimizer {
        let (outages, graph) = (context.cases.outages(case.scenario), context.cases.graph());
        let model = outages.model;
        let may_help = |&site: &Vertex| {
            !self.is_bought[site.index()]
                && model.price(site) > Some(0)
                && graph.adjacency().degree(site.0) > model.free_degree(site)
        };
        let sites: Vec<Vertex> = graph.vertices().filter(may_help).collect();
        let (ruled_out, open): (Vec<_>, _) =
            sites.iter().partition(|site| self.strategy.ruled_out.contains(site));
        let centre = match case.failure.and_then(|at| outages.failures[at].severed().first()) {
            Some(&link) => context.solver.random.pick(&model.network().link_ends(link)),
            None => context.solver.random.pick(&sites),
        };
        let core = Core { sites: open, case, is_for_cheaper_plans: !ruled_out.is_empty() };
        CoreMinimizer::new(graph, core, ruled_out, centre, start, self.strategy.effort)
    }

    fn add(&mut self, cases: &Cases<'_>, case: Case, tree: &Arc<CaseTree>) {
        self.coverage[case.scenario].add(cases.outages(case.scenario), tree);
        self.trees += 1;
    }

    fn missing(&self, tree: &CaseTree) -> impl Iterator<Item = Vertex> {
        tree.splitters.iter().copied().filter(|site| !self.is_bought[site.index()])
    }
}
