//! The algorithms. They know nothing of files, HTTP or async.

mod constructive;
mod hamilton;
mod lagrangian;
mod light_tree;
mod memory;
mod model;
mod monitor;
mod parallel;
mod part;
mod portfolio;
mod prove;
mod random;
mod record;
mod reduce;
mod refine;
mod reporter;
mod rooted;
mod sat;
mod scenarios;
mod search;
mod settings;
mod solution;
mod stop;
#[cfg(test)]
mod tests;
mod worker;

pub use memory::{result_memory, working_memory};
pub use model::Model;
pub use monitor::Monitor;
pub use record::SolutionRecord;
#[doc(hidden)]
pub use reduce::reduced_problem;
pub use settings::{Algorithm, Objective, Planning, Scenario, Settings};
pub use solution::{
    CoveringTree, Paths, ScenarioTrees, Solution, SolveError, StopReason, Tradeoff, TradeoffPoint,
    UnprotectedCut,
};

use crate::graph::{Network, Warning};
use model::Scenarios;
use portfolio::Methods;
use reporter::{Claim, Reporter};
use stop::Clock;

/// Finds a tree, blocking until it is proved best or a limit or a cancel ends the run.
pub fn solve(
    network: &Network,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Solution, SolveError> {
    let clock = Clock::start(settings.time_limit, monitor);
    if settings.planning.first_for_many_trees().is_some() {
        let scenarios = Scenarios::new(network, settings)?;
        let mut reporter = Reporter::new(&scenarios.models[0], clock, monitor);
        return scenarios::run(&scenarios, &mut reporter, settings);
    }
    let model = Model::new(network, settings)?;
    let mut reporter = Reporter::new(&model, clock, monitor);
    let is_huge = !model.terms.is_light_tree && network.graph().edge_count() as u64 > stop::GRACE;
    let (claim, ended) = match (clock.interruption().filter(|_| is_huge), settings.algorithm) {
        (Some(reason), _) => (Claim { edges: model.any_tree(), ..Claim::default() }, reason),
        (_, Algorithm::Auto) => portfolio::run(&mut reporter, settings, Methods::AUTO)?,
        (_, Algorithm::Search) => portfolio::run(&mut reporter, settings, Methods::SEARCH)?,
        _ => run_published(&mut reporter, settings),
    };
    reporter.finish(claim, ended, settings.target)
}

fn run_published(reporter: &mut Reporter<'_>, settings: &Settings) -> (Claim, StopReason) {
    let (model, clock) = (reporter.model, reporter.clock);
    let obligatory = || reduce::obligatory(model, &mut clock.meter(u64::MAX).with_grace());
    let heuristic = match settings.algorithm {
        Algorithm::Ews | Algorithm::Mix => constructive::ews,
        Algorithm::Nch => constructive::nch,
        _ => {
            reporter.set_obligatory(obligatory());
            let starts = if settings.algorithm == Algorithm::Ir { 1 } else { settings.starts };
            return refine::multi_start(reporter, settings, starts);
        }
    };
    let mut meter = clock.meter(settings.work_limit.unwrap_or(u64::MAX));
    let threads =
        if model.graph().edge_count() > parallel::LARGE { settings.threads.min(2) } else { 1 };
    let (vertices, edges) =
        parallel::join(threads, obligatory, || heuristic(model.graph(), &mut meter));
    reporter.set_obligatory(vertices);
    let claim = Claim { edges, lower_bound: reporter.cheap_bound(), threads, ..Claim::default() };
    (claim, meter.stopped().unwrap_or(StopReason::Finished))
}

/// Refuses what `solve` would refuse before it starts, in time linear in the graph.
pub fn validate(network: &Network, settings: &Settings) -> Result<(), SolveError> {
    assumptions(network, settings).map(drop)
}

/// As [`validate`], and says what must be assumed or mended to meet the options.
pub fn assumptions(network: &Network, settings: &Settings) -> Result<Vec<Warning>, SolveError> {
    Ok(match settings.planning.first_for_many_trees() {
        Some(_) => Scenarios::new(network, settings)?.warnings(),
        None => Model::new(network, settings)?.warnings().to_vec(),
    })
}
