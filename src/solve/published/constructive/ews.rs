//! EWS, the edge weighting strategy: take the edge whose ends have the least degree in all, and
//! of those the one with the busiest end.
//!
//! This is MIX as well. MIX also compares the ends of degree 1, which could only matter between
//! (0, 2) and (1, 1), where it agrees with EWS, or against an edge that a cover has already taken.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Growth;
use crate::graph::{Edge, Graph};
use crate::solve::engine::Meter;

pub fn ews(graph: &Graph, meter: &mut Meter<'_>) -> Vec<Edge> {
    let mut growth = Growth::new(graph);
    for degrees in [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]] {
        growth.take_all(degrees, meter);
    }
    take_skipped(&mut growth, meter);
    growth.into_tree(meter)
}

/// What is left joins branch vertices to vertices of degree 2. Queueing each branch vertex under
/// its first such edge, rather than each edge, keeps a hub from costing the square of its degree.
fn take_skipped(growth: &mut Growth<'_>, meter: &mut Meter<'_>) {
    let adjacency = growth.graph.adjacency();
    let mut queue: BinaryHeap<_> = (0..adjacency.vertex_count() as u32)
        .filter(|&vertex| growth.degrees[vertex as usize] > 2)
        .map(|vertex| Reverse((0, 0, vertex, 0)))
        .collect();
    while let Some(Reverse((degree, edge, vertex, passed))) = queue.pop() {
        if growth.is_complete() || !meter.spend(16) {
            break;
        }
        if degree == growth.degrees[vertex as usize] {
            growth.take(edge);
        }
        let links = adjacency.of(vertex);
        if let Some(next) = (passed..links.len()).find(|&i| growth.joins_components(links[i].edge))
        {
            queue.push(Reverse((growth.degrees[vertex as usize], links[next].edge, vertex, next)));
        }
    }
}
