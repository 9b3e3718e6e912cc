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
mod solver;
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
pub use solver::Solver;

use crate::graph::Network;
use stop::Clock;

/// Finds a tree, blocking until it is proved best or a limit or a cancel ends the run.
pub fn solve(
    network: &Network,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Solution, SolveError> {
    let clock = Clock::start(settings.time_limit, monitor);
    Solver::new(network, settings.clone())?.solve_by(clock, monitor)
}

/// Refuses what `solve` would refuse before it starts, in time linear in the graph. To go on and
/// solve, keep a [`Solver`] instead.
pub fn validate(network: &Network, settings: &Settings) -> Result<(), SolveError> {
    Solver::new(network, settings.clone()).map(drop)
}
