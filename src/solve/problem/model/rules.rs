//! Each vertex's price, and each edge's rule.

use super::invalid;
use super::names::Directory;
use crate::graph::{DisjointSets, Network};
use crate::solve::problem::settings::Planning;
use crate::solve::problem::solution::SolveError;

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

pub(super) fn price_sites(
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

pub(super) fn rule_edges(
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
        return Err(invalid(format!("the link {} {fault}", network.link_name(edge))));
    }
    Ok(rules)
}
