//! The checker. It shares no code with the solver, and a `Tree` can be made only by passing it.

use super::{Edge, Graph, Vertex};

/// A spanning tree of each component of a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    edges: Vec<Edge>,
    degrees: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidTree {
    #[error("edge {} is not in the graph", .0.0)]
    UnknownEdge(Edge),
    #[error("edge {} is repeated or closes a cycle", .0.0)]
    Cycle(Edge),
    #[error("it has {found} edges, and needs {needed} to span the graph")]
    NotSpanning { found: usize, needed: usize },
}

impl Tree {
    /// Passes edges that make exactly `components` trees and reach every vertex.
    pub fn check(
        graph: &Graph,
        mut edges: Vec<Edge>,
        components: usize,
    ) -> Result<Self, InvalidTree> {
        edges.sort_unstable();
        let mut degrees = vec![0; graph.vertex_count()];
        let mut leaders: Vec<Vertex> = graph.vertices().collect();
        for &edge in &edges {
            if edge.index() >= graph.edge_count() {
                return Err(InvalidTree::UnknownEdge(edge));
            }
            let ends = graph.ends(edge);
            let [u, v] = ends.map(|end| leader(&mut leaders, end));
            if u == v {
                return Err(InvalidTree::Cycle(edge));
            }
            leaders[u.max(v).index()] = u.min(v);
            for end in ends {
                degrees[end.index()] += 1;
            }
        }
        let needed = graph.vertex_count().saturating_sub(components);
        if edges.len() != needed {
            return Err(InvalidTree::NotSpanning { found: edges.len(), needed });
        }
        Ok(Self { edges, degrees })
    }

    /// How many trees there are: 1 unless this is a forest.
    pub fn components(&self) -> usize {
        self.degrees.len() - self.edges.len()
    }

    /// In ascending order.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn degree(&self, vertex: Vertex) -> u32 {
        self.degrees[vertex.index()]
    }
}

fn leader(leaders: &mut [Vertex], mut vertex: Vertex) -> Vertex {
    while leaders[vertex.index()] != vertex {
        leaders[vertex.index()] = leaders[leaders[vertex.index()].index()];
        vertex = leaders[vertex.index()];
    }
    vertex
}
