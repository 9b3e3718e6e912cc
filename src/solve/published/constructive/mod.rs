//! The constructive heuristics of Cerulli, Gentili and Iossa (2009).
//!
//! Each takes the edge with the smallest key, and *covers* at an end whose degree has reached 3:
//! that vertex is paid for, so it takes every neighbour that will not become a branch vertex too.
//!
//! Two facts replace the published search for the smallest key. After a cover, the vertex's only
//! edges between components lead to vertices of degree 2, so it never needs covering again. And
//! the keys of all other edges only rise, so one scan in edge order exhausts each key.

mod ews;
mod nch;

pub use ews::ews;
pub use nch::nch;

use crate::graph::{DisjointSets, Edge, Graph};
use crate::solve::engine::Meter;

/// A forest that grows into a spanning tree.
struct Growth<'a> {
    graph: &'a Graph,
    degrees: Vec<u32>,
    components: DisjointSets,
    chosen: Vec<Edge>,
    /// The edges that covers skipped. Each joins a branch vertex to one of degree 2.
    skipped: Vec<u32>,
}

impl<'a> Growth<'a> {
    fn new(graph: &'a Graph) -> Self {
        let count = graph.vertex_count();
        Self {
            graph,
            degrees: vec![0; count],
            components: DisjointSets::new(count),
            chosen: Vec::with_capacity(count),
            skipped: Vec::new(),
        }
    }

    fn is_complete(&self) -> bool {
        self.chosen.len() + 1 == self.graph.vertex_count()
    }

    /// The degrees of the edge's ends, the smaller first.
    fn degrees_of(&self, edge: u32) -> [u32; 2] {
        let [a, b] = self.graph.raw_ends()[edge as usize].map(|end| self.degrees[end as usize]);
        [a.min(b), a.max(b)]
    }

    fn joins_components(&mut self, edge: u32) -> bool {
        let [u, v] = self.graph.raw_ends()[edge as usize];
        self.components.find(u) != self.components.find(v)
    }

    fn add(&mut self, edge: u32) -> bool {
        let [u, v] = self.graph.raw_ends()[edge as usize];
        let joined = self.components.join(u, v);
        if joined {
            self.degrees[u as usize] += 1;
            self.degrees[v as usize] += 1;
            self.chosen.push(Edge(edge));
        }
        joined
    }

    /// Adds the edge if it joins two components, and covers at its ends.
    fn take(&mut self, edge: u32) {
        if self.add(edge) {
            let [lower, higher] = self.graph.raw_ends()[edge as usize];
            for end in [higher, lower] {
                if self.degrees[end as usize] == 3 {
                    self.cover(end);
                }
            }
        }
    }

    fn cover(&mut self, vertex: u32) {
        for link in self.graph.adjacency().of(vertex) {
            if self.degrees[link.to as usize] == 2 {
                self.skipped.push(link.edge);
            } else {
                self.add(link.edge);
            }
        }
    }

    /// Visits the edges in order, until the tree is complete or the meter runs out.
    fn scan(&mut self, meter: &mut Meter<'_>, mut visit: impl FnMut(&mut Self, u32)) {
        for edge in 0..self.graph.edge_count() as u32 {
            if self.is_complete() || !meter.spend(1) {
                break;
            }
            visit(self, edge);
        }
    }

    /// Takes, in order, each edge whose ends have these degrees when its turn comes.
    fn take_all(&mut self, degrees: [u32; 2], meter: &mut Meter<'_>) {
        self.scan(meter, |growth, edge| {
            if growth.degrees_of(edge) == degrees {
                growth.take(edge);
            }
        });
    }

    /// A run that was cut short is completed with any edges.
    fn into_tree(mut self, meter: &Meter<'_>) -> Vec<Edge> {
        if meter.stopped().is_some() {
            self.graph.grow_forest(&mut self.components, self.graph.edges(), &mut self.chosen);
        }
        self.chosen
    }
}
