//! A scenario's trees as they are stored.

use serde::{Deserialize, Serialize};

use super::{PathsRecord, edge_indices, forks, indices, open_forest, sites};
use crate::graph::{Edge, Graph};
use crate::solve::problem::error::SolveError;
use crate::solve::problem::solution::{CoveringTree, ScenarioTrees, UnprotectedCut};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ScenarioRecord {
    name: Option<String>,
    destinations: Option<Vec<u32>>,
    trees: Vec<TreeRecord>,
    /// Each link, and the sites that its cut leaves dark.
    unprotected: Vec<(u32, Vec<u32>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct TreeRecord {
    edges: Vec<u32>,
    branch_vertices: Vec<u32>,
    paths: Option<PathsRecord>,
    covers: Vec<u32>,
}

impl ScenarioRecord {
    pub fn of(scenario: &ScenarioTrees) -> Self {
        let cut = |cut: &UnprotectedCut| (cut.link.0, indices(&cut.sites));
        Self {
            name: scenario.name.clone(),
            destinations: scenario.destinations.as_deref().map(indices),
            trees: scenario.trees.iter().map(TreeRecord::of).collect(),
            unprotected: scenario.unprotected.iter().map(cut).collect(),
        }
    }

    pub fn open(self, graph: &Graph) -> Result<ScenarioTrees, SolveError> {
        let cut = |(index, dark)| {
            Ok::<_, SolveError>(UnprotectedCut {
                link: link(graph, index)?,
                sites: sites(graph, dark)?,
            })
        };
        Ok(ScenarioTrees {
            name: self.name,
            destinations: self.destinations.map(|indices| sites(graph, indices)).transpose()?,
            trees: self.trees.into_iter().map(|tree| tree.open(graph)).collect::<Result<_, _>>()?,
            unprotected: self.unprotected.into_iter().map(cut).collect::<Result<_, _>>()?,
        })
    }
}

impl TreeRecord {
    fn of(covering: &CoveringTree) -> Self {
        Self {
            edges: edge_indices(&covering.tree),
            branch_vertices: indices(&covering.branch_vertices),
            paths: covering.paths.as_ref().map(PathsRecord::of),
            covers: covering.covers.iter().map(|link| link.0).collect(),
        }
    }

    fn open(self, graph: &Graph) -> Result<CoveringTree, SolveError> {
        let tree = open_forest(graph, self.edges)?;
        Ok(CoveringTree {
            branch_vertices: forks(graph, &[&tree], self.branch_vertices)?,
            tree,
            paths: self.paths.map(|paths| paths.open(graph)).transpose()?,
            covers: self.covers.into_iter().map(|at| link(graph, at)).collect::<Result<_, _>>()?,
        })
    }
}

fn link(graph: &Graph, index: u32) -> Result<Edge, SolveError> {
    ((index as usize) < graph.edge_count())
        .then_some(Edge(index))
        .ok_or_else(|| SolveError::FailedCheck(format!("there is no edge {index}")))
}
