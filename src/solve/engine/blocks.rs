//! Blocks: the largest pieces that no single vertex separates (Hopcroft and Tarjan, 1973).
//!
//! The search keeps its own stack, since a path may be millions of vertices long. It reads each
//! vertex's links once, on arrival; the rest is done in the order of arrival, which caches well.

use super::meter::Meter;
use super::rooted::NONE;
use crate::graph::Adjacency;

pub struct Blocks {
    /// The time at which the search reached each vertex. The next two lists are indexed by that
    /// time.
    order: Vec<u32>,
    /// The block that holds each vertex and its parent, or `NONE` for a root.
    upper: Vec<u32>,
    /// How many blocks each vertex lies in, counted up to two.
    memberships: Vec<u8>,
    pub count: usize,
}

/// Two times of arrival: the parent's, and the earliest that an edge from the subtree leads to.
#[derive(Clone, Copy)]
struct Arrival {
    parent: u32,
    low: u32,
}

impl Blocks {
    /// Returns `None` when interrupted.
    pub fn find(adjacency: &Adjacency, meter: &mut Meter<'_>) -> Option<Self> {
        let (order, mut arrivals) = search(adjacency, meter)?;
        for time in (0..arrivals.len()).rev() {
            let Arrival { parent, low } = arrivals[time];
            if let Some(parent) = arrivals.get_mut(parent as usize) {
                parent.low = parent.low.min(low);
            }
        }
        let (upper, memberships) = (vec![NONE; order.len()], vec![0; order.len()]);
        let mut blocks = Self { order, upper, memberships, count: 0 };
        for (time, arrival) in arrivals.iter().enumerate().filter(|(_, of)| of.parent != NONE) {
            let parent = arrival.parent as usize;
            blocks.memberships[time] = 1;
            blocks.upper[time] = blocks.upper[parent];
            if arrival.low >= arrival.parent {
                blocks.upper[time] = blocks.count as u32;
                blocks.count += 1;
                blocks.memberships[parent] = 2.min(blocks.memberships[parent] + 1);
            }
        }
        Some(blocks)
    }

    pub fn is_cut(&self, vertex: u32) -> bool {
        self.memberships[self.order[vertex as usize] as usize] > 1
    }

    pub fn of_edge(&self, [u, v]: [u32; 2]) -> u32 {
        self.upper[self.order[u as usize].max(self.order[v as usize]) as usize]
    }
}

/// Each `low` covers only the vertex's own edges so far.
fn search(adjacency: &Adjacency, meter: &mut Meter<'_>) -> Option<(Vec<u32>, Vec<Arrival>)> {
    let mut order = vec![NONE; adjacency.vertex_count()];
    let mut arrivals = Vec::with_capacity(order.len());
    let mut stack = Vec::new();
    for root in 0..order.len() as u32 {
        stack.push((root, NONE));
        while let Some((vertex, parent)) = stack.pop() {
            if order[vertex as usize] != NONE {
                continue;
            }
            let (time, links) = (arrivals.len() as u32, adjacency.of(vertex));
            meter.overdraw(4 + 4 * links.len() as u64)?;
            order[vertex as usize] = time;
            let mut low = time;
            for link in links {
                low = low.min(order[link.to as usize]);
                stack.extend((order[link.to as usize] == NONE).then_some((link.to, time)));
            }
            arrivals.push(Arrival { parent, low });
        }
    }
    Some((order, arrivals))
}
