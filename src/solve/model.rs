//! The problem as data: a network, each vertex's price, and each edge's rule.

use super::names::Directory;
use super::{Algorithm, Planning, Settings, SolveError};
use crate::graph::{Components, DisjointSets, Edge, Graph, Network, Vertex};

/// What a vertex pays to branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Site {
    Priced(u32),
    Installed,
    Forbidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    Optional,
    Required,
    Excluded,
}

/// A network and its planning options, checked against each other.
#[derive(Clone, Debug)]
pub struct Model<'a> {
    network: &'a Network,
    degree_limit: u32,
    sites: Vec<Site>,
    rules: Vec<Rule>,
    /// Without the excluded edges.
    components: usize,
    minimize_length: bool,
}

impl<'a> Model<'a> {
    pub fn new(network: &'a Network, settings: &Settings) -> Result<Self, SolveError> {
        let (graph, planning) = (network.graph(), &settings.planning);
        if graph.vertex_count() == 0 {
            return Err(SolveError::EmptyGraph);
        }
        check_settings(settings)?;
        let components = graph.components();
        if components.count > 1 && !settings.forest {
            return Err(SolveError::Disconnected(format!(
                "the graph is not connected: it has {}. Add the missing links, or set `forest` \
                 to solve each part",
                describe_parts(network, &components)
            )));
        }
        let directory = Directory::new(network, planning);
        let mut model = Self {
            network,
            degree_limit: planning.degree_limit,
            sites: price_sites(network, planning, &directory)?,
            rules: rule_edges(network, planning, &directory)?,
            components: components.count,
            minimize_length: planning.minimize_length,
        };
        if !planning.excluded_edges.is_empty() {
            model.components = model.count_components(settings.forest)?;
        }
        if planning.minimize_length {
            model.check_lengths()?;
        }
        Ok(model)
    }

    pub fn network(&self) -> &'a Network {
        self.network
    }

    pub fn graph(&self) -> &'a Graph {
        self.network.graph()
    }

    /// A vertex branches when its tree degree is above this.
    pub fn degree_limit(&self) -> u32 {
        self.degree_limit
    }

    /// What the vertex costs when it branches, or `None` when it must not.
    pub fn price(&self, vertex: Vertex) -> Option<u32> {
        match self.site(vertex) {
            Site::Priced(price) => Some(price),
            Site::Installed => Some(0),
            Site::Forbidden => None,
        }
    }

    pub fn is_required(&self, edge: Edge) -> bool {
        self.rules[edge.index()] == Rule::Required
    }

    pub fn is_excluded(&self, edge: Edge) -> bool {
        self.rules[edge.index()] == Rule::Excluded
    }

    /// The components of the graph without its excluded edges.
    pub fn components(&self) -> Components {
        let ends = self.usable_edges().map(|edge| self.graph().raw_ends()[edge.index()]);
        Components::of(self.graph().vertex_count(), ends)
    }

    pub(crate) fn site(&self, vertex: Vertex) -> Site {
        self.sites[vertex.index()]
    }

    pub(crate) fn component_count(&self) -> usize {
        self.components
    }

    pub(crate) fn minimizes_length(&self) -> bool {
        self.minimize_length
    }

    pub(crate) fn usable_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        self.graph().edges().filter(|&edge| !self.is_excluded(edge))
    }

    fn count_components(&self, forest: bool) -> Result<usize, SolveError> {
        let components = self.components();
        let crosses = |&edge: &Edge| {
            let [u, v] = self.graph().ends(edge).map(|end| components.of_vertex[end.index()]);
            u != v
        };
        match self.graph().edges().find(crosses) {
            Some(edge) if !forest => Err(invalid(format!(
                "`excluded_edges` cut the network into {}. Allow the link {} again, or set \
                 `forest` to solve each part",
                describe_parts(self.network, &components),
                link_name(self.network, edge)
            ))),
            _ => Ok(components.count),
        }
    }

    fn check_lengths(&self) -> Result<(), SolveError> {
        let mut missing = self.usable_edges().filter(|&edge| self.network.length(edge).is_none());
        let Some(first) = missing.next() else { return Ok(()) };
        let others = match missing.count() {
            0 => String::new(),
            count => format!(", nor for {count} more"),
        };
        Err(invalid(format!(
            "`minimize_length` needs every link's length, and there is none for {}{others}",
            link_name(self.network, first)
        )))
    }
}

fn check_settings(settings: &Settings) -> Result<(), SolveError> {
    if settings.planning.degree_limit < 2 {
        return Err(invalid("`degree_limit` must be at least 2".into()));
    }
    if settings.starts == 0 {
        return Err(invalid("`starts` must be at least 1".into()));
    }
    match settings.planning.first_in_use() {
        Some(option) if !matches!(settings.algorithm, Algorithm::Auto | Algorithm::Search) => {
            Err(invalid(format!(
                "`{option}` is a planning option, which `{}` does not take: use `auto` or `search`",
                settings.algorithm.name()
            )))
        }
        _ => Ok(()),
    }
}

fn price_sites(
    network: &Network,
    planning: &Planning,
    directory: &Directory<'_>,
) -> Result<Vec<Site>, SolveError> {
    let mut sites = vec![Site::Priced(1); network.graph().vertex_count()];
    let mut prices = std::collections::HashMap::new();
    for (name, price) in &planning.costs {
        let vertex = directory.site("costs", name)?;
        if prices.insert(vertex, price).is_some_and(|earlier| earlier != price) {
            return Err(invalid(format!("`costs` gives {} two prices", network.name(vertex))));
        }
        sites[vertex.index()] = Site::Priced(*price);
    }
    for name in &planning.installed {
        sites[directory.site("installed", name)?.index()] = Site::Installed;
    }
    for name in &planning.forbidden {
        let vertex = directory.site("forbidden", name)?;
        if sites[vertex.index()] == Site::Installed {
            let name = network.name(vertex);
            return Err(invalid(format!("{name} is both `installed` and `forbidden`")));
        }
        sites[vertex.index()] = Site::Forbidden;
    }
    Ok(sites)
}

fn rule_edges(
    network: &Network,
    planning: &Planning,
    directory: &Directory<'_>,
) -> Result<Vec<Rule>, SolveError> {
    let graph = network.graph();
    let mut rules = vec![Rule::Optional; graph.edge_count()];
    for pair in &planning.excluded_edges {
        rules[directory.link("excluded_edges", pair)?.index()] = Rule::Excluded;
    }
    let mut joined = None;
    for pair in &planning.required_edges {
        let edge = directory.link("required_edges", pair)?;
        let [u, v] = graph.ends(edge);
        let joined = joined.get_or_insert_with(|| DisjointSets::new(graph.vertex_count()));
        let fault = match std::mem::replace(&mut rules[edge.index()], Rule::Required) {
            Rule::Excluded => "is in both `required_edges` and `excluded_edges`",
            Rule::Optional if !joined.join(u.0, v.0) => {
                "closes a cycle of `required_edges`, and a tree has no cycle"
            }
            _ => continue,
        };
        return Err(invalid(format!("the link {} {fault}", link_name(network, edge))));
    }
    Ok(rules)
}

fn invalid(detail: String) -> SolveError {
    SolveError::InvalidOption(detail)
}

fn link_name(network: &Network, edge: Edge) -> String {
    network.graph().ends(edge).map(|end| network.name(end)).join(" – ")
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
