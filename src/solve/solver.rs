//! A job that has passed its checks, and the choice of method for it.

use super::engine::{self, Clock};
use super::portfolio::{self, Methods};
use super::problem::{
    Algorithm, Claim, Model, Monitor, Reporter, Scenarios, Settings, Solution, SolveError,
};
use super::published;
use super::scenarios;
use crate::graph::{Network, Warning};

/// A network and its settings, checked against each other and ready to be solved.
pub struct Solver<'a> {
    settings: Settings,
    models: Models<'a>,
}

enum Models<'a> {
    OneTree(Box<Model<'a>>),
    ManyTrees(Scenarios<'a>),
}

impl<'a> Solver<'a> {
    /// Takes time linear in the graph.
    pub fn new(network: &'a Network, settings: Settings) -> Result<Self, SolveError> {
        let models = match settings.planning.first_for_many_trees() {
            Some(_) => Models::ManyTrees(Scenarios::new(network, &settings)?),
            None => Models::OneTree(Box::new(Model::new(network, &settings)?)),
        };
        Ok(Self { settings, models })
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// What had to be assumed or mended to meet the options. A solution repeats these.
    pub fn warnings(&self) -> Vec<Warning> {
        match &self.models {
            Models::OneTree(model) => model.warnings().to_vec(),
            Models::ManyTrees(scenarios) => scenarios.warnings(),
        }
    }

    /// About the bytes that it holds besides the network and the settings.
    pub fn memory_bytes(&self) -> usize {
        match &self.models {
            Models::OneTree(model) => model.memory_bytes(),
            Models::ManyTrees(scenarios) => scenarios.models.iter().map(Model::memory_bytes).sum(),
        }
    }

    /// As [`solve`](super::solve). The time limit counts from here.
    pub fn solve(&self, monitor: &Monitor) -> Result<Solution, SolveError> {
        self.solve_by(monitor.start_clock(self.settings.time_limit), monitor)
    }

    pub(super) fn solve_by(
        &self,
        clock: Clock<'_>,
        monitor: &Monitor,
    ) -> Result<Solution, SolveError> {
        match &self.models {
            Models::OneTree(model) => {
                run(&mut Reporter::new(model, clock, monitor), &self.settings)
            }
            Models::ManyTrees(scenarios) => {
                let mut reporter = Reporter::new(&scenarios.models[0], clock, monitor);
                scenarios::run(scenarios, &mut reporter, &self.settings)
            }
        }
    }
}

fn run(reporter: &mut Reporter<'_>, settings: &Settings) -> Result<Solution, SolveError> {
    let (model, clock) = (reporter.model, reporter.clock);
    let is_huge = !model.terms.is_light_tree && model.graph().edge_count() as u64 > engine::GRACE;
    let (claim, ended) = match (clock.interruption().filter(|_| is_huge), settings.algorithm) {
        (Some(reason), _) => (Claim { edges: model.any_tree(), ..Claim::default() }, reason),
        (_, Algorithm::Auto) => portfolio::run(reporter, settings, Methods::AUTO)?,
        (_, Algorithm::Search) => portfolio::run(reporter, settings, Methods::SEARCH)?,
        _ => published::run(reporter, settings),
    };
    reporter.finish(claim, ended, settings.target)
}
