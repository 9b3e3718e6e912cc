//! Refuses a network in which the sites that must be joined cannot be.

use super::{Model, invalid};
use crate::graph::{Components, DisjointSets, Edge, Network, Vertex};
use crate::solve::problem::solution::SolveError;

impl Model<'_> {
    /// For a tree of every site. Returns the number of components without the excluded edges.
    pub(super) fn check_spannable(&mut self, forest: bool) -> Result<usize, SolveError> {
        let (network, graph) = (self.network, self.graph());
        self.any_tree = self.spanning_forest();
        let count = graph.vertex_count() - self.any_tree.len();
        if count == 1 || (forest && self.source.is_none()) {
            return Ok(count);
        }
        let way_out = match self.source {
            None => "set `forest` to solve each part",
            Some(_) => "list the `destinations` that `source` is to reach",
        };
        let components = graph.components();
        if components.count > 1 {
            return Err(SolveError::Disconnected(format!(
                "the graph is not connected: it has {}. Add the missing links, or {way_out}",
                describe_parts(network, &components)
            )));
        }
        let components = self.components();
        let crosses = |&edge: &Edge| {
            let [u, v] = graph.ends(edge).map(|end| components.of_vertex[end.index()]);
            u != v
        };
        let edge = graph.edges().find(crosses).expect("the whole graph is connected");
        Err(invalid(format!(
            "`excluded_edges` cut the network into {}. Allow the link {} again, or {way_out}",
            describe_parts(network, &components),
            network.link_name(edge)
        )))
    }

    pub(super) fn spanning_forest(&self) -> Vec<Edge> {
        let graph = self.graph();
        let (mut joined, mut forest) = (DisjointSets::new(graph.vertex_count()), Vec::new());
        let required = graph.edges().filter(|&edge| self.is_required(edge));
        graph.grow_forest(&mut joined, required.chain(self.usable_edges()), &mut forest);
        forest
    }

    /// For a tree of the destinations. Links in components that hold none are excluded from here
    /// on, so they need no lengths. Returns the number of components that are left.
    pub(super) fn confine_to_destinations(&mut self, forest: bool) -> Result<usize, SolveError> {
        let (network, graph, components) = (self.network, self.graph(), self.components());
        let roots = self.roots_in(&components);
        if let [first, second, ..] = roots[..]
            && (self.source.is_some() || !forest)
        {
            return Err(self.explain_separation(first, second));
        }
        let mut is_wanted = vec![false; components.count];
        for root in &roots {
            is_wanted[components.of_vertex[root.index()] as usize] = true;
        }
        for edge in graph.edges() {
            if !is_wanted[components.of_vertex[graph.ends(edge)[0].index()] as usize] {
                if self.is_required(edge) {
                    return Err(invalid(format!(
                        "the link {} is in `required_edges`, but is not connected to any of the \
                         `destinations`",
                        network.link_name(edge)
                    )));
                }
                self.rules[edge.index()] = super::Rule::Excluded;
            }
        }
        Ok(self.components().count)
    }

    /// The first terminal of each component that has one. The source comes before all others.
    pub(crate) fn roots_in(&self, components: &Components) -> Vec<Vertex> {
        let mut has_root = vec![false; components.count];
        let terminals = self.graph().vertices().filter(|&vertex| self.is_terminal(vertex));
        let is_first = |terminal: &Vertex| {
            !std::mem::replace(&mut has_root[components.of_vertex[terminal.index()] as usize], true)
        };
        self.source.into_iter().chain(terminals).filter(is_first).collect()
    }

    fn explain_separation(&self, first: Vertex, second: Vertex) -> SolveError {
        let in_file = self.graph().components().of_vertex;
        let (near, far) = (self.network.name(first), self.network.name(second));
        if in_file[first.index()] == in_file[second.index()] {
            return invalid(format!(
                "`excluded_edges` cut {far} off from {near}. Allow a link again, or take {far} \
                 out of `destinations`"
            ));
        }
        SolveError::Disconnected(format!(
            "{far} is not connected to {near}. Add the missing links, or take {far} out of \
             `destinations`"
        ))
    }
}

/// "3 parts: 40 sites with Paris; 2 sites with Oslo; Malta alone", the largest first.
fn describe_parts(network: &Network, components: &Components) -> String {
    const LISTED: usize = 5;
    let mut parts = Vec::with_capacity(components.count);
    for (vertex, &component) in network.graph().vertices().zip(&components.of_vertex) {
        match parts.get_mut(component as usize) {
            Some((size, _)) => *size += 1,
            None => parts.push((1_u32, vertex)),
        }
    }
    parts.sort_by_key(|&(size, _)| std::cmp::Reverse(size));
    let mut listed: Vec<String> = (parts.iter().take(LISTED))
        .map(|&(size, first)| match size {
            1 => format!("{} alone", network.name(first)),
            _ => format!("{size} sites with {}", network.name(first)),
        })
        .collect();
    if parts.len() > LISTED {
        listed.push(format!("{} more", parts.len() - LISTED));
    }
    format!("{} parts ({})", parts.len(), listed.join("; "))
}
