//! A spanning forest as parent pointers.

use super::meter::Meter;
use crate::graph::Incidence;

pub const NONE: u32 = u32::MAX;
const ROOT: Incidence = Incidence { to: NONE, edge: NONE };

#[derive(Clone, Debug)]
pub struct Rooted {
    pub parents: Vec<Incidence>,
}

impl Rooted {
    /// Hangs each tree from one of its vertices by peeling leaves. The XOR of a leaf's remaining
    /// edges is its edge to its parent, so no adjacency lists are needed. Returns `None` when
    /// interrupted.
    pub fn new(
        vertex_count: usize,
        ends: &[[u32; 2]],
        edges: impl Iterator<Item = u32>,
        meter: &mut Meter<'_>,
    ) -> Option<Self> {
        let mut peeling = vec![(0_u32, Incidence::default()); vertex_count];
        let toggle = |(_, link): &mut (u32, Incidence), to: u32, edge: u32| {
            *link = Incidence { to: link.to ^ to, edge: link.edge ^ edge };
        };
        for edge in edges {
            meter.overdraw(4)?;
            let [u, v] = ends[edge as usize];
            for (from, to) in [(u, v), (v, u)] {
                peeling[from as usize].0 += 1;
                toggle(&mut peeling[from as usize], to, edge);
            }
        }
        let mut parents = vec![ROOT; vertex_count];
        for start in 0..vertex_count {
            let mut leaf = start;
            while let (1, up) = peeling[leaf] {
                meter.overdraw(4)?;
                parents[leaf] = up;
                peeling[leaf].0 = 0;
                peeling[up.to as usize].0 -= 1;
                toggle(&mut peeling[up.to as usize], leaf as u32, up.edge);
                leaf = up.to as usize;
            }
        }
        Some(Self { parents })
    }

    #[inline]
    pub fn parent(&self, vertex: u32) -> Incidence {
        self.parents[vertex as usize]
    }

    /// Removes the edge above `top`, and hangs that subtree by its vertex `inner` from `link`.
    /// Returns how many pointers turned.
    #[inline]
    pub fn rehang(&mut self, top: u32, inner: u32, mut link: Incidence) -> u64 {
        let (mut vertex, mut turned) = (inner, 1);
        loop {
            let old = std::mem::replace(&mut self.parents[vertex as usize], link);
            if vertex == top {
                return turned;
            }
            link = Incidence { to: vertex, edge: old.edge };
            vertex = old.to;
            turned += 1;
        }
    }
}

/// The degree of each vertex among the listed edges.
pub fn degrees(
    vertex_count: usize,
    ends: &[[u32; 2]],
    edges: impl Iterator<Item = u32>,
) -> Vec<u32> {
    let mut degrees = vec![0; vertex_count];
    for end in edges.flat_map(|edge| ends[edge as usize]) {
        degrees[end as usize] += 1;
    }
    degrees
}
