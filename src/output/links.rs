//! Links and failures as a result names them. A plan repeats them in every tree, so they are made
//! as they are written.

use serde::{Serialize, Serializer};

use crate::graph::{Network, Tree};
use crate::solve::{Failure, NetworkFailure};

/// The ids of a tree's links.
#[derive(Clone, Debug)]
pub(super) struct TreeLinks<'a>(pub &'a Network, pub &'a Tree);

impl Serialize for TreeLinks<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Self(network, tree) = self;
        out.collect_seq(tree.links(network).map(|link| network.link_id(link)))
    }
}

/// The failures at these places among all.
#[derive(Clone, Debug)]
pub(super) struct Failures<'a> {
    pub network: &'a Network,
    pub all: &'a [Failure],
    pub places: &'a [usize],
}

impl Serialize for Failures<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(
            self.places.iter().map(|&at| NetworkFailure::of(self.network, &self.all[at])),
        )
    }
}
