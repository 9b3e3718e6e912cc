//! A solution in its network's own ids: the result that clients get.

use serde::{Serialize, Serializer};
use utoipa::ToSchema;
use uuid::Uuid;

use super::Coordinates;
use crate::formats::{GraphSummary, Warning};
use crate::graph::{Id, Network, Vertex};
use crate::solve::{Algorithm, Settings, Solution, StopReason};

/// A spanning tree, and what is known of it.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct Report<'a> {
    /// The job's. Absent on the command line.
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<Uuid>,
    #[schema(value_type = String, example = "auto")]
    algorithm: Algorithm,
    seed: u64,
    /// How many threads were used.
    threads: usize,
    branch_count: usize,
    /// The vertices whose tree degree is above the degree limit.
    #[schema(value_type = Vec<Id>)]
    branch_vertices: Vec<&'a Id>,
    /// The branch vertices that have no splitter installed.
    #[schema(value_type = Vec<Id>)]
    new_splitters: Vec<&'a Id>,
    /// Branch vertices that were shown to branch in every tree.
    #[schema(value_type = Vec<Id>)]
    obligatory: Vec<&'a Id>,
    /// What was minimised: `branch_count`, unless planning options price the sites.
    cost: u64,
    /// No tree costs less.
    lower_bound: u64,
    /// Whether `cost` and `lower_bound` meet.
    optimal: bool,
    /// `optimal`, `finished`, `target`, `time_limit`, `work_limit` or `cancelled`. Null while the
    /// job runs.
    #[schema(value_type = Option<String>, required)]
    stop_reason: Option<StopReason>,
    /// Solving time, without reading or queueing.
    runtime_ms: f64,
    /// The tree's total length, when every link has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<f64>,
    /// With `minimize_length`: whether no tree of the least cost is shorter.
    #[serde(skip_serializing_if = "Option::is_none")]
    length_optimal: Option<bool>,
    #[schema(value_type = GraphSummary)]
    graph: &'a GraphSummary,
    #[schema(value_type = Vec<Warning>)]
    warnings: &'a [Warning],
    /// The tree's links, as pairs of ids.
    #[schema(value_type = Vec<Vec<Id>>)]
    tree: Vec<[&'a Id; 2]>,
    /// The length of each link of `tree`, or null. Absent when none is known.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schema(required = false)]
    lengths: Vec<Option<f64>>,
    /// Display names by id, when the file had both.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_map")]
    #[schema(value_type = HashMap<String, String>, required = false)]
    labels: Vec<(&'a Id, &'a str)>,
    /// Places by id, when the file had any.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "as_map")]
    #[schema(value_type = HashMap<String, Coordinates>, required = false)]
    coordinates: Vec<(&'a Id, Coordinates)>,
    #[serde(skip)]
    pub(super) network: &'a Network,
    #[serde(skip)]
    pub(super) solution: &'a Solution,
}

impl<'a> Report<'a> {
    /// `solution` must be one of `network`.
    pub fn new(
        network: &'a Network,
        settings: &Settings,
        solution: &'a Solution,
        graph: &'a GraphSummary,
        warnings: &'a [Warning],
    ) -> Self {
        let ids = |vertices: &[Vertex]| vertices.iter().map(|&vertex| network.id(vertex)).collect();
        let sites = network.graph().vertices().map(|vertex| (network.id(vertex), vertex));
        let edges = solution.tree.edges().iter().copied();
        let lengths = edges.clone().map(|edge| network.length(edge));
        let has_lengths = lengths.clone().any(|length| length.is_some());
        Self {
            id: None,
            algorithm: settings.algorithm,
            seed: settings.seed,
            threads: solution.threads,
            branch_count: solution.branch_vertices.len(),
            branch_vertices: ids(&solution.branch_vertices),
            new_splitters: ids(&solution.new_splitters),
            obligatory: ids(&solution.obligatory),
            cost: solution.cost,
            lower_bound: solution.lower_bound,
            optimal: solution.is_optimal(),
            stop_reason: solution.stop_reason,
            runtime_ms: solution.runtime.as_micros() as f64 / 1000.0,
            length: solution.length,
            length_optimal: solution.length_optimal,
            graph,
            warnings,
            tree: edges.map(|edge| network.graph().ends(edge).map(|end| network.id(end))).collect(),
            lengths: if has_lengths { lengths.collect() } else { Vec::new() },
            labels: sites.clone().filter_map(|(id, v)| Some((id, network.label(v)?))).collect(),
            coordinates: sites
                .filter_map(|(id, v)| Some((id, Coordinates::of(network, v)?)))
                .collect(),
            network,
            solution,
        }
    }

    /// Names the job that this is the result of.
    #[must_use]
    pub fn with_id(self, id: Uuid) -> Self {
        Self { id: Some(id), ..self }
    }

    /// For each vertex, whether it is one of `members`.
    pub(super) fn marks(&self, members: &[Vertex]) -> Vec<bool> {
        let mut marks = vec![false; self.network.graph().vertex_count()];
        members.iter().for_each(|member| marks[member.index()] = true);
        marks
    }
}

fn as_map<S: Serializer>(pairs: &[(&Id, impl Serialize)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(pairs.iter().map(|(id, value)| (id, value)))
}
