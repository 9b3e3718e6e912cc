//! Each site's price.

use std::collections::{BTreeSet, HashMap};

use super::names::Directory;
use crate::graph::{Network, Vertex};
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
