//! A scenario's trees as they are stored. Version 2 knew only the cuts of single links and no
//! parallel ones, so there an edge's index is also that of its failure. Its fields are still
//! written, since a replica of that release must be able to show a job that it took in.

use serde::{Deserialize, Serialize};

use super::{PathsRecord, edge_indices, forks, indices, link_indices, open_forest, sites, within};
use crate::graph::Network;
use crate::solve::problem::error::SolveError;
use crate::solve::problem::failure::Failure;
use crate::solve::problem::solution::{CoveringTree, Outage, ScenarioTrees};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct ScenarioRecord {
    name: Option<String>,
    destinations: Option<Vec<u32>>,
    trees: Vec<TreeRecord>,
    /// Each edge whose cut leaves sites dark, and those sites.
    unprotected: Vec<(usize, Vec<u32>)>,
    /// Version 3 adds each failure that leaves sites dark, those sites, and its tree.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    outages: Vec<(usize, Vec<u32>, Option<usize>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct TreeRecord {
    edges: Vec<u32>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    links: Vec<u32>,
    branch_vertices: Vec<u32>,
    paths: Option<PathsRecord>,
    covers: Vec<usize>,
    /// Version 3 adds the failures that the tree answers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    answers: Vec<usize>,
}

impl ScenarioRecord {
    pub fn of(scenario: &ScenarioTrees) -> Self {
        let outage = |outage: &Outage| (outage.failure, indices(&outage.sites), outage.tree);
        Self {
            name: scenario.name.clone(),
            destinations: scenario.destinations.as_deref().map(indices),
            trees: scenario.trees.iter().map(TreeRecord::of).collect(),
            unprotected: scenario
                .unprotected
                .iter()
                .map(|cut| (cut.link.index(), indices(&cut.sites)))
                .collect(),
            outages: scenario.outages.iter().map(outage).collect(),
        }
    }

    /// Fills in what version 3 adds. Returns whether the job had `survive_cuts`.
    pub fn upgrade(&mut self) -> bool {
        self.outages = self.unprotected.drain(..).map(|(edge, dark)| (edge, dark, None)).collect();
        self.trees.iter_mut().for_each(|tree| tree.answers = std::mem::take(&mut tree.covers));
        !self.outages.is_empty() || self.trees.iter().any(|tree| !tree.answers.is_empty())
    }

    pub fn open(
        self,
        network: &Network,
        failures: &[Failure],
    ) -> Result<ScenarioTrees, SolveError> {
        let (graph, tree_count) = (network.graph(), self.trees.len());
        within(0, tree_count, "tree")?;
        let outage = |(failure, dark, tree): (usize, _, Option<usize>)| {
            Ok(Outage {
                failure: within(failure, failures.len(), "failure")?,
                sites: sites(graph, dark)?,
                tree: tree.map(|tree| within(tree, tree_count, "tree")).transpose()?,
            })
        };
        let outages = self.outages.into_iter().map(outage).collect::<Result<_, SolveError>>()?;
        let trees = self.trees.into_iter().map(|tree| tree.open(network, failures.len()));
        let destinations = self.destinations.map(|indices| sites(graph, indices)).transpose()?;
        let trees = trees.collect::<Result<_, _>>()?;
        Ok(ScenarioTrees::new(network, failures, (self.name, destinations), trees, outages))
    }
}

impl TreeRecord {
    fn of(covering: &CoveringTree) -> Self {
        Self {
            edges: edge_indices(&covering.tree),
            links: link_indices(&covering.tree),
            branch_vertices: indices(&covering.branch_vertices),
            paths: covering.paths.as_ref().map(PathsRecord::of),
            covers: covering.covers.iter().map(|edge| edge.index()).collect(),
            answers: covering.answers.clone(),
        }
    }

    fn open(self, network: &Network, failure_count: usize) -> Result<CoveringTree, SolveError> {
        let (graph, tree) = (network.graph(), open_forest(network, self.edges, self.links)?);
        let answers = self.answers.into_iter();
        Ok(CoveringTree {
            branch_vertices: forks(graph, &[&tree], self.branch_vertices)?,
            tree,
            paths: self.paths.map(|paths| paths.open(graph)).transpose()?,
            covers: Vec::new(),
            answers: answers
                .map(|at| within(at, failure_count, "failure"))
                .collect::<Result<_, _>>()?,
        })
    }
}
