//! A solution as it is stored. Field names and meanings are a stored format: add, never change.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Solution, SolveError, StopReason};
use crate::graph::{Edge, Network, Tree, Vertex};

/// Vertices and edges are indices into the network that was solved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SolutionRecord {
    edges: Vec<u32>,
    components: usize,
    branch_vertices: Vec<u32>,
    new_splitters: Vec<u32>,
    obligatory: Vec<u32>,
    cost: u64,
    lower_bound: u64,
    length: Option<f64>,
    length_optimal: Option<bool>,
    stop_reason: Option<StopReason>,
    threads: usize,
    runtime_ns: u64,
}

impl Solution {
    pub fn to_record(&self) -> SolutionRecord {
        let indices = |vertices: &[Vertex]| vertices.iter().map(|vertex| vertex.0).collect();
        SolutionRecord {
            edges: self.tree.edges().iter().map(|edge| edge.0).collect(),
            components: self.tree.components(),
            branch_vertices: indices(&self.branch_vertices),
            new_splitters: indices(&self.new_splitters),
            obligatory: indices(&self.obligatory),
            cost: self.cost,
            lower_bound: self.lower_bound,
            length: self.length,
            length_optimal: self.length_optimal,
            stop_reason: self.stop_reason,
            threads: self.threads,
            runtime_ns: u64::try_from(self.runtime.as_nanos()).unwrap_or(u64::MAX),
        }
    }

    /// Checks the tree again.
    pub fn from_record(network: &Network, record: SolutionRecord) -> Result<Self, SolveError> {
        let graph = network.graph();
        let edges = record.edges.into_iter().map(Edge).collect();
        let tree = Tree::check(graph, edges, record.components)
            .map_err(|fault| SolveError::FailedCheck(fault.to_string()))?;
        let forks = |indices: Vec<u32>| -> Result<Vec<Vertex>, SolveError> {
            let fork = |vertex: Vertex| {
                (vertex.index() < graph.vertex_count() && tree.degree(vertex) > 2)
                    .then_some(vertex)
                    .ok_or_else(|| SolveError::FailedCheck(format!("{vertex:?} does not branch")))
            };
            indices.into_iter().map(Vertex).map(fork).collect()
        };
        Ok(Self {
            branch_vertices: forks(record.branch_vertices)?,
            new_splitters: forks(record.new_splitters)?,
            obligatory: forks(record.obligatory)?,
            tree,
            cost: record.cost,
            lower_bound: record.lower_bound,
            length: record.length,
            length_optimal: record.length_optimal,
            stop_reason: record.stop_reason,
            threads: record.threads,
            runtime: Duration::from_nanos(record.runtime_ns),
        })
    }
}
