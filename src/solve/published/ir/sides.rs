//! The tree's own adjacency lists, and the smaller side of a cut through it.

use crate::graph::Graph;
use crate::solve::engine::Meter;

/// A vertex's neighbours in the tree are at `start..start + degree`.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    degree: u32,
}

pub(super) struct Sides {
    spans: Vec<Span>,
    neighbours: Vec<u32>,
    /// Each side's vertices, with the vertex that each was reached from.
    queues: [Vec<(u32, u32)>; 2],
}

impl Sides {
    pub fn new(graph: &Graph) -> Self {
        let mut start = 0;
        let span = |vertex| {
            let next = start + graph.adjacency().degree(vertex);
            Span { start: std::mem::replace(&mut start, next), degree: 0 }
        };
        Self {
            spans: (0..graph.vertex_count() as u32).map(span).collect(),
            neighbours: vec![0; 2 * graph.edge_count()],
            queues: [(); 2].map(|()| vec![(0, 0); graph.vertex_count() + 1]),
        }
    }

    #[inline]
    pub fn degree(&self, vertex: u32) -> u32 {
        self.spans[vertex as usize].degree
    }

    pub fn link(&mut self, [u, v]: [u32; 2]) {
        for (from, to) in [(u, v), (v, u)] {
            let span = &mut self.spans[from as usize];
            self.neighbours[(span.start + span.degree) as usize] = to;
            span.degree += 1;
        }
    }

    pub fn cut(&mut self, [u, v]: [u32; 2]) {
        for (from, to) in [(u, v), (v, u)] {
            let span = &mut self.spans[from as usize];
            let neighbours = &mut self.neighbours[span.start as usize..][..span.degree as usize];
            span.degree -= 1;
            let place = neighbours.iter().position(|&neighbour| neighbour == to);
            neighbours.swap(place.expect("the edge is in the tree"), span.degree as usize);
        }
    }

    /// Explores both sides of a tree edge in step, until one is exhausted. Returns which end's side
    /// that is, and its size.
    pub fn explore(&mut self, [u, v]: [u32; 2], meter: &mut Meter<'_>) -> Option<(usize, usize)> {
        (self.queues[0][0], self.queues[1][0]) = ((u, v), (v, u));
        let (mut sizes, mut explored) = ([1; 2], 0);
        loop {
            for (side, (queue, size)) in self.queues.iter_mut().zip(&mut sizes).enumerate() {
                let (vertex, from) = queue[explored];
                let Span { start, degree } = self.spans[vertex as usize];
                for &neighbour in &self.neighbours[start as usize..][..degree as usize] {
                    queue[*size] = (neighbour, vertex);
                    *size += usize::from(neighbour != from);
                }
                if !meter.spend(2 + u64::from(degree)) {
                    return None;
                }
                if explored + 1 == *size {
                    return Some((side, *size));
                }
            }
            explored += 1;
        }
    }

    /// The vertices of a side that `explore` has exhausted.
    pub fn vertices(&self, (side, size): (usize, usize)) -> impl Iterator<Item = u32> {
        self.queues[side][..size].iter().map(|&(vertex, _)| vertex)
    }
}
