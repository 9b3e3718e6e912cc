//! The failures that a job's options stand for.

use std::collections::{BTreeMap, HashSet};

use super::link_ids::LinkDirectory;
use super::names::Directory;
use crate::graph::{Id, Link, Network, Vertex};
use crate::solve::problem::error::{Refusal, SolveError};
use crate::solve::problem::failure::{Failure, FailureKind};
use crate::solve::problem::planning::{LinkName, ListedFailure, Planning};
use crate::solve::problem::reason::Reason;

/// The `failures` together may sever this many links, with those at their sites.
const MOST_SEVERED: usize = 1_000_000;

/// The cuts of single links come first, in the order of the links.
pub(super) fn of_job(network: &Network, planning: &Planning) -> Result<Vec<Failure>, Refusal> {
    let mut failures = Vec::new();
    if planning.survive_cuts {
        failures.extend(network.links().map(Failure::cut));
        failures.extend(shared_risks(network));
    }
    if planning.survive_sites {
        let loss = |site| {
            Failure::new(network, FailureKind::Site, network.name(site), Vec::new(), vec![site])
        };
        failures.extend(network.graph().vertices().map(loss));
    }
    failures.extend(listed(network, &planning.failures)?);
    Ok(failures)
}

/// A group of one link is left out, since its cut is that link's.
fn shared_risks(network: &Network) -> impl Iterator<Item = Failure> {
    let mut groups = BTreeMap::<&str, Vec<Link>>::new();
    for link in network.links() {
        let names = network.link_details(link).srlgs.iter();
        names.for_each(|name| groups.entry(name).or_default().push(link));
    }
    let groups = groups.into_iter().filter(|(_, links)| links.len() > 1);
    groups.map(|(name, links)| {
        Failure::new(network, FailureKind::Srlg, name.into(), links, Vec::new())
    })
}

fn listed(network: &Network, list: &[ListedFailure]) -> Result<Vec<Failure>, Refusal> {
    if list.len() > ListedFailure::MOST {
        return Err(Refusal::too_many("failures", list.len(), ListedFailure::MOST));
    }
    let (ids, pairs): (Vec<_>, Vec<_>) = list.iter().map(ids_and_pairs).unzip();
    let ends = pairs.iter().flatten().flatten();
    let names = list.iter().flat_map(|failure| &failure.sites).chain(ends).collect();
    let site_names = Directory::of(network, &[("failures", names)])?;
    let link_ids = LinkDirectory::new(network, ids.iter().flatten());

    let (mut failures, mut seen, mut severed) = (Vec::new(), HashSet::new(), 0);
    for (at, failure) in list.iter().enumerate() {
        let name = failure.name.clone().unwrap_or_else(|| format!("failure {}", at + 1));
        let refuse =
            |kind, sentence| Err(Refusal::invalid(Reason::about(kind, "failures"), sentence));
        if !seen.insert(name.clone()) {
            return refuse("conflict", format!("two `failures` are named {name:?}: rename one"));
        }
        if failure.links.is_empty() && failure.sites.is_empty() {
            let sentence = format!("{name:?} in `failures` has no links and no sites: name some");
            return refuse("invalid_value", sentence);
        }
        let blame = |refusal: Refusal| {
            refusal.amended(|sentence| format!("failure {name:?}: {sentence}"), |_| {})
        };
        let mut links = link_ids.links("failures", &ids[at]).map_err(blame)?;
        let mut edges = site_names.edges("failures", &pairs[at]).map_err(blame)?;
        edges.sort_unstable();
        edges.dedup();
        links.extend(edges.into_iter().flat_map(|edge| network.links_of(edge)));
        let sites: Vec<Vertex> = failure.sites.iter().map(|site| site_names.site(site)).collect();
        let failure = Failure::new(network, FailureKind::Listed, name, links, sites);
        severed += failure.severed().len();
        if severed > MOST_SEVERED {
            let sentence = format!(
                "the `failures` together take down more than the limit of {MOST_SEVERED} links, \
                 counting those at their sites"
            );
            let limit = Some(MOST_SEVERED as f64);
            let reason = Reason { limit, ..Reason::about("too_large", "failures") };
            return Err(Refusal::new(SolveError::TooLarge(sentence), reason));
        }
        failures.push(failure);
    }
    Ok(failures)
}

fn ids_and_pairs(failure: &ListedFailure) -> (Vec<Id>, Vec<[Id; 2]>) {
    let (mut ids, mut pairs) = (Vec::new(), Vec::new());
    for name in failure.links.iter().cloned() {
        match name {
            LinkName::Id(id) => ids.push(id),
            LinkName::Ends(pair) => pairs.push(pair),
        }
    }
    (ids, pairs)
}
