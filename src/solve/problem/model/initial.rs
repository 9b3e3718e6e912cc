//! The tree that a planner gave to start from.

use super::Model;
use super::check::Checked;
use super::link_ids::LinkDirectory;
use super::names::Directory;
use crate::graph::{Edge, Link, Warning};
use crate::solve::problem::planning::Planning;

#[derive(Clone, Debug)]
pub struct InitialTree {
    /// Whether each edge of the graph was listed.
    pub holds: Vec<bool>,
    /// The tree as the checker measured it, if it meets every option.
    pub checked: Option<Checked>,
}

impl Model<'_> {
    /// A missing link is no mistake: the network may have lost it since.
    /// Of parallel links, the tree gets the best whichever was named.
    pub(super) fn start_from(
        &mut self,
        planning: &Planning,
        sites: &Directory<'_>,
        ids: &LinkDirectory<'_>,
    ) {
        if planning.initial_tree.is_none() && planning.initial_links.is_empty() {
            return;
        }
        let graph = self.graph();
        let (mut holds, mut missing) = (vec![false; graph.edge_count()], None);
        for pair @ [u, v] in planning.initial_tree.iter().flatten() {
            match sites.edge(pair) {
                Some(edge) => holds[edge.index()] = true,
                None => _ = missing.get_or_insert_with(|| format!("no link joins {u} and {v}")),
            }
        }
        for id in std::collections::BTreeSet::from_iter(&planning.initial_links) {
            ids.find(id).iter().for_each(|&link| holds[self.network.edge_of(link).index()] = true);
            if ids.find(id).is_empty() {
                missing.get_or_insert_with(|| format!("no link has the id {id}"));
            }
        }
        let edges: Vec<Edge> = graph.edges().filter(|edge| holds[edge.index()]).collect();
        let checked = self.check(edges);
        if let Some(fault) = missing.or(checked.as_ref().err().map(ToString::to_string)) {
            self.warnings.push(Warning::new(
                "initial_tree_repaired",
                format!("`initial_tree` was kept only as far as the options allow: {fault}"),
            ));
        }
        self.initial_tree = Some(InitialTree { holds, checked: checked.ok() });
    }

    /// A hint for the search, with no promise about the result.
    pub(crate) fn start_near(&mut self, links: &[Link]) {
        let edges = Vec::from_iter(links.iter().map(|&link| self.network.edge_of(link)));
        self.initial_tree = Some(InitialTree { holds: self.graph().marks(&edges), checked: None });
    }
}
