//! A graph whose Hamiltonian cycles give Hamiltonian paths of a part.

use crate::graph::Adjacency;
use crate::solve::engine::Part;

/// The part's vertices and edges keep their numbers.
pub(super) struct Closure {
    pub ends: Vec<[u32; 2]>,
    pub adjacency: Adjacency,
    pub required: Vec<u32>,
}

/// The vertices that can take only one edge.
pub(super) fn path_ends(part: &Part) -> impl Iterator<Item = u32> {
    part.vertices().filter(|&vertex| part.nodes[vertex as usize].cap == 1)
}

impl Closure {
    pub fn of_cycle(part: &Part) -> Self {
        let (ends, adjacency) = (part.ends.clone(), part.adjacency.clone());
        Self { ends, adjacency, required: part.required.clone() }
    }

    /// With one more vertex, which is next to all those where the path may end.
    pub fn of_path(part: &Part) -> Self {
        let (mut ends, mut required) = (part.ends.clone(), part.required.clone());
        let (extra, fixed_ends) = (part.nodes.len() as u32, Vec::from_iter(path_ends(part)));
        for vertex in part.vertices() {
            if fixed_ends.contains(&vertex) {
                required.push(ends.len() as u32);
            } else if fixed_ends.len() == 2 {
                continue;
            }
            ends.push([vertex, extra]);
        }
        Self { adjacency: Adjacency::new(part.nodes.len() + 1, &ends), ends, required }
    }

    pub fn vertices(&self) -> std::ops::Range<u32> {
        0..self.adjacency.vertex_count() as u32
    }
}
