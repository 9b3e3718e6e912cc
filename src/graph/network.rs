//! A graph with what its file said about its sites and links.

use super::{Edge, Graph, Id, Vertex};

/// Longitude and latitude, or drawing coordinates when the network is not geographic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Position {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    graph: Graph,
    ids: Vec<Id>,
    /// These three are empty, or have an entry for each vertex or edge.
    labels: Vec<Option<Box<str>>>,
    positions: Vec<Option<Position>>,
    lengths: Vec<Option<f64>>,
}

impl Network {
    /// # Panics
    /// Unless there is one id for each vertex.
    pub fn new(graph: Graph, ids: Vec<Id>) -> Self {
        assert_eq!(ids.len(), graph.vertex_count());
        Self { graph, ids, labels: Vec::new(), positions: Vec::new(), lengths: Vec::new() }
    }

    /// Each vertex's id is its index.
    pub fn numbered(graph: Graph) -> Self {
        let ids = (0..graph.vertex_count() as i64).map(Id::Number).collect();
        Self::new(graph, ids)
    }

    /// # Panics
    /// Unless there is one entry for each vertex.
    #[must_use]
    pub fn with_labels(self, labels: Vec<Option<Box<str>>>) -> Self {
        assert_eq!(labels.len(), self.graph.vertex_count());
        Self { labels, ..self }
    }

    /// # Panics
    /// Unless there is one entry for each vertex.
    #[must_use]
    pub fn with_positions(self, positions: Vec<Option<Position>>) -> Self {
        assert_eq!(positions.len(), self.graph.vertex_count());
        Self { positions, ..self }
    }

    /// # Panics
    /// Unless there is one entry for each edge, and every length is finite and not negative.
    #[must_use]
    pub fn with_lengths(self, lengths: Vec<Option<f64>>) -> Self {
        assert_eq!(lengths.len(), self.graph.edge_count());
        assert!(lengths.iter().flatten().all(|length| length.is_finite() && *length >= 0.0));
        Self { lengths, ..self }
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    pub fn id(&self, vertex: Vertex) -> &Id {
        &self.ids[vertex.index()]
    }

    pub fn label(&self, vertex: Vertex) -> Option<&str> {
        self.labels.get(vertex.index())?.as_deref()
    }

    /// What a message calls the vertex: its label, or else its id.
    pub fn name(&self, vertex: Vertex) -> String {
        self.label(vertex).map_or_else(|| self.id(vertex).to_string(), str::to_owned)
    }

    pub fn position(&self, vertex: Vertex) -> Option<Position> {
        *self.positions.get(vertex.index())?
    }

    pub fn length(&self, edge: Edge) -> Option<f64> {
        *self.lengths.get(edge.index())?
    }
}
