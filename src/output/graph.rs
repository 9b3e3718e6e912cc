//! A network in the JSON input form.

use serde::Serialize;
use utoipa::ToSchema;

use super::Streamed;
use crate::graph::{Id, LengthUnit, Network, Position, Vertex};

/// Where a site is: on the globe, or else in its file's drawing.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ToSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Coordinates {
    Geographic { lat: f64, lon: f64 },
    Drawing { x: f64, y: f64 },
}

impl Coordinates {
    pub(super) fn of(network: &Network, vertex: Vertex) -> Option<Self> {
        let Position { x, y } = network.position(vertex)?;
        let is_geographic = network.is_geographic();
        Some(if is_geographic {
            Self::Geographic { lat: y, lon: x }
        } else {
            Self::Drawing { x, y }
        })
    }
}

/// `{"nodes": [{"id", "label", "lat", "lon"}], "edges": [[source, target, length]], "length_unit"}`,
/// with what is known of each. A network that came from a file reads back equal.
pub fn graph_json(network: &Network) -> impl Serialize + '_ {
    let graph = network.graph();
    let node = move |vertex| Node {
        id: network.id(vertex),
        label: network.label(vertex),
        coordinates: Coordinates::of(network, vertex),
    };
    let link = move |edge| {
        let [source, target] = graph.ends(edge).map(|end| network.id(end));
        match network.length(edge) {
            Some(length) => Link::Measured(source, target, length),
            None => Link::Bare(source, target),
        }
    };
    Document {
        nodes: Streamed(move || graph.vertices().map(node)),
        edges: Streamed(move || graph.edges().map(link)),
        length_unit: network.length_unit(),
    }
}

#[derive(Serialize)]
struct Document<N, E> {
    nodes: N,
    edges: E,
    #[serde(skip_serializing_if = "Option::is_none")]
    length_unit: Option<LengthUnit>,
}

#[derive(Serialize)]
struct Node<'a> {
    id: &'a Id,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(flatten)]
    coordinates: Option<Coordinates>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Link<'a> {
    Bare(&'a Id, &'a Id),
    Measured(&'a Id, &'a Id, f64),
}
