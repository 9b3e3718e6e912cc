//! The algorithms.

mod monitor;
mod settings;
mod solution;

pub use monitor::Monitor;
pub use settings::{Algorithm, Planning, Settings};
pub use solution::{Solution, SolveError, StopReason};
