//! The neighbourhood of a vertex, grown breadth first.

use crate::solve::part::Part;

pub(super) struct Window {
    pub vertices: Vec<u32>,
    pub edges: Vec<u32>,
    has_vertex: Vec<bool>,
    has_edge: Vec<bool>,
}

impl Window {
    pub fn new(part: &Part) -> Self {
        Self {
            vertices: Vec::new(),
            edges: Vec::new(),
            has_vertex: vec![false; part.nodes.len()],
            has_edge: vec![false; part.ends.len()],
        }
    }

    /// Gathers at most `size` edges. `turn` varies which of a hub's edges they are.
    pub fn move_to(&mut self, part: &Part, centre: u32, size: usize, turn: usize) {
        for vertex in self.vertices.drain(..) {
            self.has_vertex[vertex as usize] = false;
        }
        for edge in self.edges.drain(..) {
            self.has_edge[edge as usize] = false;
        }
        self.include(centre);
        let mut explored = 0;
        while let Some(&vertex) = self.vertices.get(explored) {
            explored += 1;
            let links = part.adjacency.of(vertex);
            let (later, sooner) = links.split_at(turn % links.len());
            for link in sooner.iter().chain(later) {
                if self.edges.len() == size {
                    return;
                }
                if !std::mem::replace(&mut self.has_edge[link.edge as usize], true) {
                    self.edges.push(link.edge);
                    self.include(link.to);
                }
            }
        }
    }

    fn include(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.has_vertex[vertex as usize], true) {
            self.vertices.push(vertex);
        }
    }
}
