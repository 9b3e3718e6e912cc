//! Refuses a network in which the sites that must be joined cannot be.

use std::cmp::Reverse;

use super::Model;
use super::links::Rule;
use crate::graph::{Components, DisjointSets, Edge, Network, Vertex};
use crate::solve::problem::error::{Refusal, SolveError};
use crate::solve::problem::reason::{Reason, agreeing, in_words};

impl Model<'_> {
    /// Checks that a tree can hold every site. Returns the number of components without the
    /// excluded edges.
    pub(super) fn check_spannable(&mut self, forest: bool) -> Result<usize, Refusal> {
        let (network, graph) = (self.network, self.graph());
        self.any_tree = self.spanning_forest();
        self.roots.extend(self.source);
        let count = graph.vertex_count() - self.any_tree.len();
        if count == 1 || (forest && self.source.is_none()) {
            return Ok(count);
        }
        let way_out = match self.source {
            None => "set `forest` to solve each part",
            Some(_) => "list the `destinations` that `source` is to reach",
        };
        let in_file = graph.components();
        if in_file.count > 1 {
            let sentence = format!(
                "the graph is not connected: it has {}. Add the missing links, or {way_out}",
                describe_parts(network, &in_file)
            );
            let reason = Reason::new("cut_off").with_sites(network, &self.cut_off(&in_file).1);
            return Err(Refusal::new(SolveError::Disconnected(sentence), reason));
        }
        let components = self.components();
        let (reason, links) = self.blame_exclusions(&components);
        let sentence = format!(
            "`excluded_edges` cut the network into {}. Allow the link {} again, or {way_out}",
            describe_parts(network, &components),
            network.edge_name(links[0])
        );
        Err(Refusal::invalid(reason, sentence))
    }

    pub(super) fn spanning_forest(&self) -> Vec<Edge> {
        let graph = self.graph();
        let (mut joined, mut forest) = (DisjointSets::new(graph.vertex_count()), Vec::new());
        let edges = self.required.iter().copied().chain(self.usable_edges());
        graph.grow_forest(&mut joined, edges, &mut forest);
        forest
    }

    /// Checks that a tree can hold the destinations. Links in components that hold none are
    /// excluded from here on, so they need no lengths. Returns the number of components that are
    /// left.
    pub(super) fn confine_to_destinations(&mut self, forest: bool) -> Result<usize, Refusal> {
        let (network, graph, components) = (self.network, self.graph(), self.components());
        self.roots = self.roots_in(&components);
        if self.roots.len() > 1 && (self.source.is_some() || !forest) {
            return Err(self.refuse_separated_destinations(&components));
        }
        let mut is_wanted = vec![false; components.count];
        for root in &self.roots {
            is_wanted[components.of_vertex[root.index()] as usize] = true;
        }
        let is_apart =
            |edge: &Edge| !is_wanted[components.of_vertex[graph.ends(*edge)[0].index()] as usize];
        let stranded: Vec<Edge> = self.required.iter().copied().filter(is_apart).collect();
        if !stranded.is_empty() {
            let are = agreeing(&stranded, "is", "are");
            let sentence = format!(
                "the {} {} {are} in `required_edges`, but {are} not connected to any of the `destinations`",
                agreeing(&stranded, "link", "links"),
                in_words(&stranded, |&link| network.edge_name(link)),
            );
            let reason = Reason::about("unusable_link", "required_edges");
            return Err(Refusal::invalid(reason.with_links(network, &stranded), sentence));
        }
        graph.edges().filter(is_apart).for_each(|edge| self.rules[edge.index()] = Rule::Excluded);
        Ok(self.components().count)
    }

    /// Returns the first terminal of each component that has one. The source comes before all
    /// others.
    pub(crate) fn roots_in(&self, components: &Components) -> Vec<Vertex> {
        let mut has_root = vec![false; components.count];
        let is_first = |terminal: &Vertex| {
            !std::mem::replace(&mut has_root[components.of_vertex[terminal.index()] as usize], true)
        };
        self.source.into_iter().chain(self.terminals()).filter(is_first).collect()
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = Vertex> {
        self.graph().vertices().filter(|&vertex| self.is_terminal(vertex))
    }

    /// Returns the source, or else a terminal of the component that has the most, and the terminals
    /// outside that component.
    fn cut_off(&self, components: &Components) -> (Vertex, Vec<Vertex>) {
        let component = |site: Vertex| components.of_vertex[site.index()] as usize;
        let mut sizes = vec![0_u32; components.count];
        self.terminals().for_each(|site| sizes[component(site)] += 1);
        let largest = || self.terminals().min_by_key(|&site| Reverse(sizes[component(site)]));
        let anchor = self.source.or_else(largest).expect("there is a terminal");
        (anchor, self.terminals().filter(|&site| component(site) != component(anchor)).collect())
    }

    /// Returns the reason, and the excluded links that would join two of the components.
    fn blame_exclusions(&self, components: &Components) -> (Reason, Vec<Edge>) {
        let crosses = |&edge: &Edge| {
            let [u, v] = self.graph().ends(edge).map(|end| components.of_vertex[end.index()]);
            u != v
        };
        let (links, sites) =
            (Vec::from_iter(self.graph().edges().filter(crosses)), self.cut_off(components).1);
        let reason = Reason::about("cut_off", "excluded_edges");
        (reason.with_sites(self.network, &sites).with_links(self.network, &links), links)
    }

    fn refuse_separated_destinations(&self, components: &Components) -> Refusal {
        let network = self.network;
        let words = |(anchor, sites): &(Vertex, Vec<Vertex>)| {
            let names = in_words(sites, |&site| network.name(site));
            let them = if sites.len() == 1 { names.clone() } else { "them".into() };
            (network.name(*anchor), names, format!("take {them} out of `destinations`"))
        };
        let in_file = self.cut_off(&self.graph().components());
        if in_file.1.is_empty() {
            let (near, far, way_out) = words(&self.cut_off(components));
            let sentence = format!(
                "`excluded_edges` cut {far} off from {near}. Allow a link again, or {way_out}"
            );
            return Refusal::invalid(self.blame_exclusions(components).0, sentence);
        }
        let ((near, far, way_out), are) = (words(&in_file), agreeing(&in_file.1, "is", "are"));
        let sentence =
            format!("{far} {are} not connected to {near}. Add the missing links, or {way_out}");
        Refusal::new(
            SolveError::Disconnected(sentence),
            Reason::new("cut_off").with_sites(network, &in_file.1),
        )
    }
}

/// Returns "3 parts (40 sites with Paris; 2 sites with Oslo; Malta alone)", the largest first.
fn describe_parts(network: &Network, components: &Components) -> String {
    const LISTED: usize = 5;
    let mut parts = Vec::with_capacity(components.count);
    for (vertex, &component) in network.graph().vertices().zip(&components.of_vertex) {
        match parts.get_mut(component as usize) {
            Some((size, _)) => *size += 1,
            None => parts.push((1_u32, vertex)),
        }
    }
    parts.sort_by_key(|&(size, _)| Reverse(size));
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
