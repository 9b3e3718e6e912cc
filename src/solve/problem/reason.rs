//! The cause of a refusal as data, so that no front end has to read a sentence.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::failure::NetworkFailure;
use crate::graph::{Edge, Id, LinkId, Network, Vertex};

/// A reason lists at most this many sites, and as many links.
const MOST_LISTED: usize = 100;
/// A longer path is left out.
const LONGEST_PATH: usize = 1000;
/// Every poll of a failed job repeats its reason, so a list ends early once its ids are this long.
const MOST_BYTES: usize = 64 << 10;
/// A sentence names at most this many.
const MOST_NAMED: usize = 10;

/// Why there is no tree. Every field is present, and those that do not apply are null or empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, ToSchema)]
#[non_exhaustive]
pub struct Reason {
    /// A stable word, such as `too_far`, `must_branch`, `cut_off`, `no_tree` or `unknown_site`.
    /// Later releases may add others.
    pub kind: String,
    /// The name of the scenario that has no tree.
    #[schema(required)]
    pub scenario: Option<String>,
    /// The failure after which there is no tree.
    #[schema(required)]
    pub failure: Option<NetworkFailure>,
    /// The sites at fault, the worst first. At most 100 are listed.
    pub sites: Vec<Id>,
    /// The links at fault, each as a pair of ids. At most 100 are listed.
    #[schema(value_type = Vec<Vec<Id>>)]
    pub links: Vec<[Id; 2]>,
    /// The links at fault that an option named by id. At most 100 are listed.
    #[serde(default)]
    #[schema(value_type = Vec<LinkId>, required)]
    pub link_ids: Vec<Id>,
    /// How many more sites and links are at fault than are listed.
    pub unlisted: usize,
    /// The sites along the best path from the source to the first of `sites`.
    pub path: Vec<Id>,
    /// The option to change.
    #[schema(required)]
    pub option: Option<String>,
    /// The least value of `option` that removes this obstacle. Another obstacle may remain.
    #[schema(required)]
    pub needed: Option<f64>,
    /// The value that `option` has.
    #[schema(required)]
    pub limit: Option<f64>,
    /// The unit of `needed` and `limit`, such as `km` or `hops`, if it is known.
    #[schema(required)]
    pub unit: Option<String>,
    /// The site or option that was probably meant.
    #[schema(required)]
    pub suggestion: Option<String>,
}

impl Reason {
    pub(crate) fn new(kind: &str) -> Self {
        Self { kind: kind.into(), ..Self::default() }
    }

    pub(crate) fn about(kind: &str, option: &str) -> Self {
        Self { option: Some(option.into()), ..Self::new(kind) }
    }

    pub(crate) fn with_sites(self, network: &Network, sites: &[Vertex]) -> Self {
        self.with_ids(sites.iter().map(|&site| network.id(site).clone()))
    }

    pub(crate) fn with_links(self, network: &Network, links: &[Edge]) -> Self {
        self.with_pairs(links.iter().map(|&link| ends(network, link)))
    }

    /// Lists sites by the names that an option gave them.
    pub(crate) fn with_ids(mut self, ids: impl ExactSizeIterator<Item = Id>) -> Self {
        self.sites = self.listed(ids, std::slice::from_ref);
        self
    }

    pub(crate) fn with_pairs(mut self, pairs: impl ExactSizeIterator<Item = [Id; 2]>) -> Self {
        self.links = self.listed(pairs, <[Id; 2]>::as_slice);
        self
    }

    pub(crate) fn with_link_ids(mut self, ids: impl ExactSizeIterator<Item = Id>) -> Self {
        self.link_ids = self.listed(ids, std::slice::from_ref);
        self
    }

    pub(crate) fn set_failure(&mut self, failure: NetworkFailure) {
        let links = self.listed(failure.links.into_iter(), std::slice::from_ref);
        let sites = self.listed(failure.sites.into_iter(), std::slice::from_ref);
        self.failure = Some(NetworkFailure { links, sites, ..failure });
    }

    pub(crate) fn with_path(self, network: &Network, path: &[Vertex]) -> Self {
        let ids = path.iter().map(|&site| network.id(site));
        let fits =
            path.len() <= LONGEST_PATH && ids.clone().map(bytes).sum::<usize>() <= MOST_BYTES;
        Self { path: ids.filter(|_| fits).cloned().collect(), ..self }
    }

    fn listed<T>(&mut self, all: impl ExactSizeIterator<Item = T>, ids: fn(&T) -> &[Id]) -> Vec<T> {
        let (count, mut total) = (all.len(), 0);
        let has_room = |item: &T| {
            let before = total;
            total += ids(item).iter().map(bytes).sum::<usize>();
            before < MOST_BYTES
        };
        let listed: Vec<T> = all.take(MOST_LISTED).take_while(has_room).collect();
        self.unlisted += count - listed.len();
        listed
    }
}

fn ends(network: &Network, link: Edge) -> [Id; 2] {
    network.graph().ends(link).map(|end| network.id(end).clone())
}

fn bytes(id: &Id) -> usize {
    if let Id::Text(text) = id { text.len() } else { size_of::<i64>() }
}

/// Words a list for a sentence: "Oslo", "Oslo and Rome", or "Oslo, Rome and 12 more".
pub(super) fn in_words<T>(items: &[T], name: impl Fn(&T) -> String) -> String {
    let mut names: Vec<String> = items.iter().take(MOST_NAMED).map(name).collect();
    names.extend((items.len() > MOST_NAMED).then(|| format!("{} more", items.len() - MOST_NAMED)));
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} and {last}", names.join(", ")),
        only => only.unwrap_or_default(),
    }
}

/// Chooses the wording that agrees with the number of items.
pub(super) fn agreeing<'w, T>(items: &[T], one: &'w str, several: &'w str) -> &'w str {
    if items.len() == 1 { one } else { several }
}
