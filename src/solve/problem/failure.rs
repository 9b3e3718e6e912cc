//! Links and sites that fail together.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::graph::{Id, Link, LinkId, Network, Vertex};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FailureKind {
    /// The cut of one link.
    Link,
    /// The cut of a shared-risk group.
    Srlg,
    /// The loss of one site.
    Site,
    /// One of the option `failures`.
    Listed,
}

/// One of the failures that a plan is made for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure(Extent);

/// A job may have a million cuts of single links, so those hold nothing else.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Extent {
    Link(Link),
    Wider(Arc<Wider>),
}

#[derive(Debug, PartialEq, Eq)]
struct Wider {
    kind: FailureKind,
    name: String,
    links: Vec<Link>,
    sites: Vec<Vertex>,
    severed: Vec<Link>,
}

impl Failure {
    pub(crate) fn cut(link: Link) -> Self {
        Self(Extent::Link(link))
    }

    pub(crate) fn new(
        network: &Network,
        kind: FailureKind,
        name: String,
        links: Vec<Link>,
        sites: Vec<Vertex>,
    ) -> Self {
        let (links, sites) = (in_order(links), in_order(sites));
        let at_sites = sites.iter().flat_map(|&site| network.links_at(site));
        let severed = in_order(links.iter().copied().chain(at_sites).collect());
        Self(Extent::Wider(Arc::new(Wider { kind, name, links, sites, severed })))
    }

    pub fn kind(&self) -> FailureKind {
        self.wider().map_or(FailureKind::Link, |wider| wider.kind)
    }

    /// The link, if this is the cut of one link.
    pub fn link(&self) -> Option<Link> {
        if let Extent::Link(link) = self.0 { Some(link) } else { None }
    }

    /// The name of the link, the group or the site, or the one that the planner gave.
    pub fn name(&self, network: &Network) -> String {
        match &self.0 {
            Extent::Link(link) => network.link_name(*link),
            Extent::Wider(wider) => wider.name.clone(),
        }
    }

    /// The name of any failure but the cut of one link, which takes its name from the network.
    pub(crate) fn own_name(&self) -> Option<&str> {
        self.wider().map(|wider| &*wider.name)
    }

    /// What a message calls it, such as "Lyon – Paris cut" or "Lyon lost".
    pub fn describe(&self, network: &Network) -> String {
        let name = self.name(network);
        match self.kind() {
            FailureKind::Link => format!("{name} cut"),
            FailureKind::Srlg => format!("shared risk {name:?} cut"),
            FailureKind::Site => format!("{name} lost"),
            FailureKind::Listed => format!("failure {name:?}"),
        }
    }

    /// The links that are cut, in ascending order. Those at the `sites` go dark too.
    pub fn links(&self) -> &[Link] {
        self.wider().map_or(self.severed(), |wider| &wider.links)
    }

    /// The sites that are lost, in ascending order.
    pub fn sites(&self) -> &[Vertex] {
        self.wider().map_or(&[], |wider| &wider.sites)
    }

    /// The links that are cut or end at a site that is lost, in ascending order.
    pub(crate) fn severed(&self) -> &[Link] {
        match &self.0 {
            Extent::Link(link) => std::slice::from_ref(link),
            Extent::Wider(wider) => &wider.severed,
        }
    }

    fn wider(&self) -> Option<&Wider> {
        if let Extent::Wider(wider) = &self.0 { Some(wider) } else { None }
    }
}

fn in_order<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// Links or sites that fail together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[non_exhaustive]
pub struct NetworkFailure {
    /// `link` is the cut of one link, `srlg` that of a shared-risk group, `site` the loss of one
    /// site, and `listed` one of the option `failures`. Later releases may add other kinds.
    #[schema(value_type = String)]
    pub kind: FailureKind,
    /// What a message calls it.
    pub name: String,
    /// The ids of the links that are cut.
    #[schema(value_type = Vec<LinkId>)]
    pub links: Vec<Id>,
    /// The sites that are lost, and all their links with them.
    pub sites: Vec<Id>,
}

impl NetworkFailure {
    pub(crate) fn of(network: &Network, failure: &Failure) -> Self {
        let (links, sites) = (failure.links().iter(), failure.sites().iter());
        Self {
            kind: failure.kind(),
            name: failure.name(network),
            links: links.map(|&link| network.link_id(link).into_owned()).collect(),
            sites: sites.map(|&site| network.id(site).clone()).collect(),
        }
    }
}
