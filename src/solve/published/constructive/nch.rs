//! NCH, the node colouring heuristic: take the edge with the fewest ends of degree 2 ("yellow"),
//! which it would turn into branch vertices, and then the fewest of degree 1 ("blue").

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Growth;
use crate::graph::{Edge, Graph};
use crate::solve::engine::Meter;

pub fn nch(graph: &Graph, meter: &mut Meter<'_>) -> Vec<Edge> {
    let mut growth = Growth::new(graph);
    for degrees in [[0, 0], [0, 1], [1, 1]] {
        growth.take_all(degrees, meter);
    }
    // A skipped edge has one yellow end and no blue one. So it ties with (0, 2), where the earlier
    // edge goes first, and it goes before the rest.
    let mut skipped = BinaryHeap::new();
    for degrees in [[0, 2], [1, 2], [2, 2]] {
        growth.scan(meter, |growth, edge| {
            if growth.degrees_of(edge) == degrees {
                growth.take(edge);
            }
            let last_due = if degrees == [0, 2] { edge } else { u32::MAX };
            take_skipped(growth, &mut skipped, last_due);
        });
    }
    growth.into_tree(meter)
}

fn take_skipped(growth: &mut Growth<'_>, queue: &mut BinaryHeap<Reverse<u32>>, last_due: u32) {
    loop {
        queue.extend(growth.skipped.drain(..).map(Reverse));
        match queue.peek() {
            Some(&Reverse(edge)) if edge <= last_due => {
                queue.pop();
                growth.take(edge);
            }
            _ => break,
        }
    }
}
