//! What a solve returns.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::graph::{Tree, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StopReason {
    Optimal,
    Finished,
    Target,
    TimeLimit,
    WorkLimit,
    Cancelled,
}

/// A checked tree, with every figure but the bound computed from the tree itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    pub tree: Tree,
    /// Every vertex whose tree degree is above the degree limit.
    pub branch_vertices: Vec<Vertex>,
    /// The branch vertices that have no splitter installed.
    pub new_splitters: Vec<Vertex>,
    /// The branch vertices that the reductions showed to branch in every tree.
    pub obligatory: Vec<Vertex>,
    /// The total price of the branch vertices.
    pub cost: u64,
    /// No tree costs less.
    pub lower_bound: u64,
    /// Present when every link of the network has a length.
    pub length: Option<f64>,
    /// With `minimize_length`: whether no tree of the least cost is shorter.
    pub length_optimal: Option<bool>,
    /// `None` while the solve is running.
    pub stop_reason: Option<StopReason>,
    /// How many threads were used.
    pub threads: usize,
    pub runtime: Duration,
}

impl Solution {
    pub fn is_optimal(&self) -> bool {
        self.cost == self.lower_bound
    }
}

/// Why there is no solution. Each message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SolveError {
    #[error("the graph has no vertices")]
    EmptyGraph,
    /// The graph is not connected, and `forest` is off.
    #[error("{0}")]
    Disconnected(String),
    /// The settings contradict each other or the graph.
    #[error("{0}")]
    InvalidOption(String),
    /// Proved: no tree satisfies the planning options.
    #[error("{0}")]
    Infeasible(String),
    /// A limit or a cancel came before a tree that satisfies the planning options, or a proof that none does.
    #[error("{0}")]
    NoTreeFound(String),
    /// The checker refused the solver's answer. This is a bug.
    #[error("the solver's answer failed its check: {0}")]
    FailedCheck(String),
}
