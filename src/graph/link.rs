//! A link is one cable between two sites. An edge of the graph stands for all the links between its
//! ends, which are called twins.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Edge, Id, Position};

/// A link's position in its network. Links are in the order of their edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Link(pub u32);

impl Link {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A link's id: the file's, or else its place in the file, from 1.
#[derive(ToSchema)]
#[expect(dead_code, reason = "it only tells links' ids from sites' in the spec")]
pub(crate) struct LinkId(Id);

/// Whether a link carries light today.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema,
)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LinkStatus {
    #[default]
    InService,
    Planned,
    OutOfService,
}

impl LinkStatus {
    pub fn is_in_service(&self) -> bool {
        *self == Self::InService
    }
}

/// What a file may say of a link besides its ends, its id and its length.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LinkDetails {
    /// The id of the other direction, where the file lists the two apart.
    pub reverse_id: Option<Id>,
    pub status: LinkStatus,
    /// The loss from end to end, in dB.
    pub loss: Option<f64>,
    /// The signal quality of this link alone, in dB.
    pub gsnr: Option<f64>,
    /// The shared-risk groups, such as ducts, that the link fails with. They are in ascending order.
    pub srlgs: Vec<Arc<str>>,
    /// The link's shape on a map, as one line or several.
    pub route: Vec<Vec<Position>>,
}

impl LinkDetails {
    /// A link of which the file says no more.
    pub const NONE: &Self = &Self {
        reverse_id: None,
        status: LinkStatus::InService,
        loss: None,
        gsnr: None,
        srlgs: Vec::new(),
        route: Vec::new(),
    };
}

/// One link, as [`Network::with_links`](super::Network::with_links) takes it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinkEntry {
    pub edge: Edge,
    pub id: Id,
    pub length: Option<f64>,
    pub details: Option<Box<LinkDetails>>,
}

impl LinkEntry {
    pub fn new(edge: Edge, id: Id) -> Self {
        Self { edge, id, length: None, details: None }
    }
}
