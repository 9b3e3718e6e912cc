//! What a result says of its input. The readers make it, and the outputs repeat it.

mod format;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

pub use format::Format;

use crate::graph::{LengthUnit, Network};

/// The graph as it was understood, without its loops.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[non_exhaustive]
pub struct GraphSummary {
    pub format: Format,
    /// The layer, network, sheet or archived file that was read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layer: Option<String>,
    pub vertices: usize,
    /// How many pairs of sites are linked.
    pub edges: usize,
    /// How many links there are. It is above `edges` where some are parallel.
    #[serde(default)]
    #[schema(required)]
    pub links: usize,
    pub components: usize,
    /// Of the links' lengths, where the file or its format states it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length_unit: Option<LengthUnit>,
}

impl GraphSummary {
    pub fn new(format: Format, network: &Network) -> Self {
        let graph = network.graph();
        Self {
            format,
            layer: None,
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            links: network.link_count(),
            components: graph.component_count(),
            length_unit: network.length_unit(),
        }
    }
}
