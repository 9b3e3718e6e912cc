//! `search` and `auto`. One driver takes either kind of tree through its stages, and in each stage
//! a portfolio of workers shares the time on each part.

mod driver;
mod epochs;
mod fallback;
mod front;
mod incumbents;
mod light_trees;
mod role;
mod scheduler;
mod spanning_trees;
mod stage;
mod stage_runner;
mod task;
mod tradeoff;

pub use driver::run;
pub use role::Methods;
pub use tradeoff::most_points;
