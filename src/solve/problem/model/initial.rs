//! The tree that a planner gave to start from.

use super::Model;
use super::check::Checked;
use super::names::Directory;
use crate::graph::{Edge, Id, Warning};

#[derive(Clone, Debug)]
pub struct InitialTree {
    /// Whether each edge of the graph was listed.
    pub holds: Vec<bool>,
    /// The tree as the checker measured it, if it meets every option.
    pub checked: Option<Checked>,
}

impl Model<'_> {
    /// A missing link is no mistake: the network may have lost it since.
    pub(super) fn start_from(&mut self, links: &[[Id; 2]], directory: &Directory<'_>) {
        let graph = self.graph();
        let (mut holds, mut missing) = (vec![false; graph.edge_count()], None);
        for link in links {
            match directory.link(link) {
                Some(edge) => holds[edge.index()] = true,
                None => missing = missing.or(Some(link)),
            }
        }
        let edges: Vec<Edge> = graph.edges().filter(|edge| holds[edge.index()]).collect();
        let checked = self.check(edges);
        let missing = missing.map(|[u, v]| format!("no link joins {u} and {v}"));
        if let Some(fault) = missing.or(checked.as_ref().err().map(ToString::to_string)) {
            self.warnings.push(Warning::new(
                "initial_tree_repaired",
                format!("`initial_tree` was kept only as far as the options allow: {fault}"),
            ));
        }
        self.initial_tree = Some(InitialTree { holds, checked: checked.ok() });
    }

    /// A hint for the search, with no promise about the result.
    pub(crate) fn start_near(&mut self, edges: &[Edge]) {
        self.initial_tree = Some(InitialTree { holds: self.graph().marks(edges), checked: None });
    }
}
