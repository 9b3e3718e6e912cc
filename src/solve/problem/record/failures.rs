//! A plan's failures as they are stored.

use serde::{Deserialize, Serialize};

use super::{indices, sites, within};
use crate::graph::{Link, Network};
use crate::solve::problem::error::SolveError;
use crate::solve::problem::failure::{Failure, FailureKind};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub(super) enum FailureRecord {
    Cut(u32),
    Wider(Box<WiderRecord>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct WiderRecord {
    kind: FailureKind,
    name: String,
    links: Vec<u32>,
    sites: Vec<u32>,
}

impl FailureRecord {
    pub fn of(failure: &Failure) -> Self {
        let wider = || WiderRecord {
            kind: failure.kind(),
            name: failure.own_name().unwrap_or_default().to_owned(),
            links: failure.links().iter().map(|link| link.0).collect(),
            sites: indices(failure.sites()),
        };
        failure.link().map_or_else(|| Self::Wider(wider().into()), |link| Self::Cut(link.0))
    }

    pub fn open(self, network: &Network) -> Result<Failure, SolveError> {
        let link =
            |index: u32| within(index as usize, network.link_count(), "link").map(|_| Link(index));
        match self {
            Self::Cut(index) => link(index).map(Failure::cut),
            Self::Wider(record) => {
                let links = record.links.into_iter().map(link).collect::<Result<_, _>>()?;
                let sites = sites(network.graph(), record.sites)?;
                Ok(Failure::new(network, record.kind, record.name, links, sites))
            }
        }
    }
}
