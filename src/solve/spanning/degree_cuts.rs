//! Degree cuts (Silvestri, Laporte and Cerulli, 2017). A vertex without a splitter uses at most
//! c of any set S of its edges, so x(S) ≤ c + (|S| − c) y. Likewise for its outgoing arcs, with c
//! one less. The most violated S holds the edges or arcs that are used more than y is.

use crate::solve::engine::Part;
use crate::solve::engine::branch_and_cut::Row;

const LEAST_VIOLATION: f64 = 0.01;

/// The column of the vertex's splitter. These follow the arcs' columns.
pub(super) fn splitter_column(part: &Part, vertex: u32) -> u32 {
    part.arcs().end + vertex
}

pub(super) fn separate(part: &Part, root: u32, values: &[f64], cuts: &mut Vec<Row>) {
    let mut arcs = Vec::new();
    for (vertex, node) in (0..).zip(&part.nodes).filter(|(_, node)| !node.is_free()) {
        let splitter = splitter_column(part, vertex);
        let bought = values[splitter as usize];
        let children = node.cap - u32::from(vertex != root);
        for (both_ways, cap) in [(true, node.cap), (false, children)] {
            let usage = |arc: u32| {
                values[arc as usize] + if both_ways { values[arc as usize ^ 1] } else { 0.0 }
            };
            arcs.clear();
            arcs.extend(part.adjacency.of(vertex).iter().map(|link| part.arc_out(vertex, link)));
            arcs.retain(|&arc| usage(arc) > bought + 1e-6);
            let beyond: f64 = arcs.iter().map(|&arc| usage(arc) - bought).sum();
            if arcs.len() > cap as usize
                && beyond > f64::from(cap) * (1.0 - bought) + LEAST_VIOLATION
            {
                cuts.push(cut(&arcs, both_ways, cap, splitter));
            }
        }
    }
}

/// The cuts that the LP starts with, each on all of a vertex's edges.
pub(super) fn whole(part: &Part, root: u32) -> Vec<Row> {
    let may_branch =
        |&vertex: &u32| part.adjacency.degree(vertex) > part.nodes[vertex as usize].cap;
    let row = |vertex: u32| {
        let links = part.adjacency.of(vertex);
        let cap = i64::from(part.nodes[vertex as usize].cap);
        let arcs = links.iter().map(|link| (part.arc_out(vertex, link), 1));
        let splitter = (splitter_column(part, vertex), cap - links.len() as i64);
        Row::at_most(arcs.chain([splitter]), cap - i64::from(vertex != root))
    };
    part.vertices().filter(may_branch).map(row).collect()
}

fn cut(arcs: &[u32], both_ways: bool, cap: u32, splitter: u32) -> Row {
    let opposite = arcs.iter().filter(|_| both_ways).map(|arc| arc ^ 1);
    let terms = arcs.iter().copied().chain(opposite).map(|arc| (arc, 1));
    let cap = i64::from(cap);
    Row::at_most(terms.chain([(splitter, cap - arcs.len() as i64)]), cap)
}
