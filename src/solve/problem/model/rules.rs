//! Each vertex's price, and each edge's rule.

use std::collections::{BTreeSet, HashMap};

use super::names::Directory;
use crate::graph::{DisjointSets, Network, Vertex};
use crate::solve::problem::error::Refusal;
use crate::solve::problem::planning::Planning;
use crate::solve::problem::reason::{Reason, agreeing, in_words};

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
) -> Result<Vec<Site>, Refusal> {
    let refuse = |option, culprits: BTreeSet<Vertex>, word: fn(String, &str) -> String| {
        let culprits = Vec::from_iter(culprits);
        let names = in_words(&culprits, |&site| network.name(site));
        let reason = Reason::about("conflict", option).with_sites(network, &culprits);
        Err(Refusal::invalid(reason, word(names, agreeing(&culprits, "is", "are"))))
    };
    let mut sites = vec![Site::Priced(1); network.graph().vertex_count()];
    let (mut prices, mut clashes) = (HashMap::new(), BTreeSet::new());
    for (name, price) in &planning.costs {
        let site = directory.site(name);
        clashes
            .extend(prices.insert(site, price).filter(|&earlier| earlier != price).and(Some(site)));
        sites[site.index()] = Site::Priced(*price);
    }
    if !clashes.is_empty() {
        return refuse("costs", clashes, |names, _| format!("`costs` gives {names} two prices"));
    }
    for name in &planning.installed {
        sites[directory.site(name).index()] = Site::Installed;
    }
    for site in planning.forbidden.iter().map(|name| directory.site(name)) {
        if std::mem::replace(&mut sites[site.index()], Site::Forbidden) == Site::Installed {
            clashes.insert(site);
        }
    }
    if !clashes.is_empty() {
        return refuse("forbidden", clashes, |names, are| {
            format!("{names} {are} both `installed` and `forbidden`")
        });
    }
    Ok(sites)
}

pub(super) fn rule_edges(
    network: &Network,
    planning: &Planning,
    directory: &Directory<'_>,
) -> Result<Vec<Rule>, Refusal> {
    let graph = network.graph();
    let mut rules = vec![Rule::Optional; graph.edge_count()];
    for edge in directory.links("excluded_edges", &planning.excluded_edges)? {
        rules[edge.index()] = Rule::Excluded;
    }
    let (mut joined, mut excluded, mut closing) = (None, Vec::new(), Vec::new());
    for edge in directory.links("required_edges", &planning.required_edges)? {
        let [u, v] = graph.ends(edge);
        let joined = joined.get_or_insert_with(|| DisjointSets::new(graph.vertex_count()));
        match std::mem::replace(&mut rules[edge.index()], Rule::Required) {
            Rule::Excluded => excluded.push(edge),
            Rule::Optional if !joined.join(u.0, v.0) => closing.push(edge),
            _ => {}
        }
    }
    let (links, verbs, fault) = match (excluded.is_empty(), closing.is_empty()) {
        (false, _) => (excluded, ["is", "are"], "in both `required_edges` and `excluded_edges`"),
        (_, false) => (
            closing,
            ["closes", "each close"],
            "a cycle of `required_edges`, and a tree has no cycle",
        ),
        _ => return Ok(rules),
    };
    let sentence = format!(
        "the {} {} {} {fault}",
        agreeing(&links, "link", "links"),
        in_words(&links, |&link| network.link_name(link)),
        agreeing(&links, verbs[0], verbs[1]),
    );
    Err(Refusal::invalid(
        Reason::about("conflict", "required_edges").with_links(network, &links),
        sentence,
    ))
}
