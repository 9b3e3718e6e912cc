//! One case at given prices is a job for the solver of single trees.

use std::sync::Arc;

use super::plan::{Case, CaseTree};
use super::problem::Problem;
use crate::graph::{Edge, Vertex};
use crate::solve::engine::{Meter, Random};
use crate::solve::portfolio::{self, Methods};
use crate::solve::problem::{Model, Reporter, Settings, Solution, SolveError};

/// For the model, the reductions, a first tree and its check.
const SET_UP_STEPS_PER_EDGE: u64 = 300;

pub(super) struct Subsolver {
    pub methods: Methods,
    pub proof_memory: usize,
    pub random: Random,
}

/// A tree that does without all the `cuts`.
pub(super) struct Subproblem<'a> {
    pub scenario: usize,
    pub cuts: &'a [Edge],
    /// A tree to start near.
    pub start: &'a CaseTree,
    /// In steps for each edge of the graph.
    pub effort: u64,
}

pub(super) enum Answer {
    Tree { tree: Arc<CaseTree>, lower_bound: u64, obligatory: Vec<Vertex> },
    Infeasible,
    Unknown,
}

impl<'a> Subproblem<'a> {
    pub fn of(case: &'a Case, start: &'a CaseTree, effort: u64) -> Self {
        Self { scenario: case.scenario, cuts: case.cut.as_slice(), start, effort }
    }
}

impl Subsolver {
    /// `price` gives each priced site another price, or forbids it.
    pub fn answer(
        &mut self,
        problem: &Problem<'_>,
        Subproblem { scenario, cuts, start, effort }: Subproblem<'_>,
        price: impl Fn(Vertex, u32) -> Option<u32>,
        meter: &mut Meter<'_>,
    ) -> Answer {
        let scenario = &problem.scenarios.models[scenario];
        let mut model = scenario.without(cuts);
        model.reprice(price);
        model.start_near(&start.edges);
        match self.solve(&model, effort.saturating_mul(model.graph().edge_count() as u64), meter) {
            Ok(Solution { tree, lower_bound, obligatory, .. }) => {
                let tree = CaseTree::new(scenario, tree.edges().to_vec(), cuts);
                Answer::Tree { tree, lower_bound, obligatory }
            }
            Err(SolveError::Infeasible(_)) => Answer::Infeasible,
            Err(SolveError::NoTreeFound(_)) => Answer::Unknown,
            Err(error) => panic!("a subproblem failed: {error}"),
        }
    }

    pub fn solve(
        &mut self,
        model: &Model<'_>,
        budget: u64,
        meter: &mut Meter<'_>,
    ) -> Result<Solution, SolveError> {
        let settings = Settings {
            seed: self.random.bits(),
            work_limit: Some(budget),
            proof_memory: self.proof_memory,
            ..Settings::default()
        };
        let mut reporter = Reporter::unwatched(model, meter.clock());
        let outcome = portfolio::run(&mut reporter, &settings, self.methods);
        let items = model.graph().edge_count().max(model.graph().vertex_count());
        meter.spend(SET_UP_STEPS_PER_EDGE * items as u64 + reporter.spent());
        outcome.and_then(|(claim, ended)| reporter.finish(claim, ended, None))
    }
}
