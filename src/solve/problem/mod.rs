//! What is asked and what is answered: the settings, their model, the checker and the solution.

mod model;
mod monitor;
mod record;
mod reporter;
mod settings;
mod solution;
mod usage;

pub use model::{ClaimedScenario, InitialTree, MOST_ENTRIES, Model, Scenarios, plan_size};
pub use monitor::Monitor;
pub use record::SolutionRecord;
pub use reporter::{Claim, Reporter, TradeoffClaim};
pub use settings::{Algorithm, Objective, Planning, Scenario, Settings};
pub use solution::{
    CoveringTree, Paths, ScenarioTrees, Solution, SolveError, Tradeoff, TradeoffPoint,
    UnprotectedCut,
};
pub use usage::{Resource, UNLIMITED, Usage};
