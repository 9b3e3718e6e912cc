//! The result's fields for `scenarios` and `survive_cuts`.

use serde::Serialize;
use utoipa::ToSchema;

use super::view::{Member, TreeView};
use crate::graph::{Edge, Id, Network, Vertex};
use crate::solve::Solution;

/// All the splitters' `cuts` together list at most this many. Splitters times cuts can be far more
/// than the trees hold.
const MOST_CUTS_LISTED: usize = 500_000;

/// One tree of a plan.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(super) struct TreeEntry<'a> {
    /// Its scenario's name, or null in a job without `scenarios`.
    #[schema(required)]
    scenario: Option<&'a str>,
    #[schema(value_type = Vec<Vec<Id>>)]
    tree: Vec<[&'a Id; 2]>,
    #[schema(value_type = Vec<Id>)]
    branch_vertices: Vec<&'a Id>,
    /// The longest distance from the source. Null without a source or lengths.
    #[schema(required)]
    reach: Option<f64>,
    /// The most links from the source. Null without one.
    #[schema(required)]
    hops: Option<u32>,
    /// The links whose cut this tree is the answer to.
    #[schema(value_type = Vec<Vec<Id>>)]
    covers: Vec<[&'a Id; 2]>,
}

/// A cut that no tree can survive.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(super) struct UnprotectedEntry<'a> {
    #[schema(required)]
    scenario: Option<&'a str>,
    #[schema(value_type = Vec<Id>)]
    link: [&'a Id; 2],
    /// The destinations that it leaves with no path within the limits. Without a source, those on
    /// the side that has fewer.
    #[schema(value_type = Vec<Id>)]
    sites: Vec<&'a Id>,
}

/// A splitter to buy.
#[derive(Clone, Debug, Serialize, ToSchema)]
pub(super) struct SplitterEntry<'a> {
    #[schema(value_type = Id)]
    site: &'a Id,
    used_by: Vec<SplitterUse<'a>>,
}

/// How one scenario's trees use a splitter. Other trees might do without it.
#[derive(Clone, Debug, Serialize, ToSchema)]
struct SplitterUse<'a> {
    #[schema(required)]
    scenario: Option<&'a str>,
    /// Whether the normal tree branches there.
    normal: bool,
    /// The links of the normal tree after whose cut the backup branches there. Null where all the
    /// splitters together would list over 500,000: the `covers` of `trees` say the same.
    #[schema(value_type = Option<Vec<Vec<Id>>>, required)]
    cuts: Option<Vec<[&'a Id; 2]>>,
    /// The trees that branch there, as places in the result's `trees`, from 0.
    trees: Vec<usize>,
}

pub(super) fn trees<'a>(network: &'a Network, views: &[TreeView<'a>]) -> Vec<TreeEntry<'a>> {
    let entry = |view: &TreeView<'a>| {
        let member = view.member?;
        Some(TreeEntry {
            scenario: member.name(),
            tree: links(network, view.tree.edges()),
            branch_vertices: ids(network, view.branch_vertices),
            reach: view.paths.and_then(|paths| paths.reach),
            hops: view.paths.map(|paths| paths.hops),
            covers: links(network, member.covers),
        })
    };
    views.iter().filter_map(entry).collect()
}

pub(super) fn unprotected<'a>(
    network: &'a Network,
    solution: &'a Solution,
) -> Vec<UnprotectedEntry<'a>> {
    let entries = solution.scenarios.iter().flat_map(|scenario| {
        scenario.unprotected.iter().map(|cut| UnprotectedEntry {
            scenario: scenario.name.as_deref(),
            link: link(network, cut.link),
            sites: ids(network, &cut.sites),
        })
    });
    entries.collect()
}

pub(super) fn splitters<'a>(
    network: &'a Network,
    bought: &[Vertex],
    views: &[TreeView<'a>],
) -> Vec<SplitterEntry<'a>> {
    let members = views.iter().filter_map(|view| Some((view.member?, view.branch_vertices)));
    let cuts_of = |member: Member<'a>| if member.is_normal() { &[] } else { member.covers };
    let pairs = members.clone().map(|(member, forks)| cuts_of(member).len() * forks.len());
    let lists_cuts = pairs.sum::<usize>() <= MOST_CUTS_LISTED;
    let entry = |&site: &Vertex| SplitterEntry { site: network.id(site), used_by: Vec::new() };
    let mut entries: Vec<SplitterEntry<'a>> = bought.iter().map(entry).collect();
    for (member, forks) in members {
        for at in forks.iter().filter_map(|fork| bought.binary_search(fork).ok()) {
            let (uses, scenario) = (&mut entries[at].used_by, member.name());
            let mut used = uses.pop_if(|last| last.scenario == scenario).unwrap_or(SplitterUse {
                scenario,
                normal: member.is_normal(),
                cuts: lists_cuts.then(Vec::new),
                trees: Vec::new(),
            });
            used.cuts.iter_mut().for_each(|cuts| cuts.extend(links(network, cuts_of(member))));
            used.trees.push(member.number);
            uses.push(used);
        }
    }
    entries
}

pub(super) fn ids<'a>(network: &'a Network, vertices: &[Vertex]) -> Vec<&'a Id> {
    vertices.iter().map(|&vertex| network.id(vertex)).collect()
}

pub(super) fn links<'a>(network: &'a Network, edges: &[Edge]) -> Vec<[&'a Id; 2]> {
    edges.iter().map(|&edge| link(network, edge)).collect()
}

fn link(network: &Network, edge: Edge) -> [&Id; 2] {
    network.graph().ends(edge).map(|end| network.id(end))
}
