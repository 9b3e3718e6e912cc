//! Reductions.

mod blocks;

use super::Model;
use super::stop::Meter;
use crate::graph::Vertex;
use blocks::Blocks;

/// The vertices whose removal leaves more pieces than the degree limit, in a plain job.
pub(super) fn obligatory(model: &Model<'_>, meter: &mut Meter<'_>) -> Vec<Vertex> {
    let graph = model.graph();
    let Some(blocks) = Blocks::find(graph.adjacency(), meter) else { return Vec::new() };
    let mut last_seen_at = vec![u32::MAX; blocks.count];
    let mut separates = |vertex: &Vertex| {
        let links = graph.adjacency().of(vertex.0).iter();
        let blocks_met = links.filter(|link| {
            let block = blocks.of_edge([vertex.0, link.to]) as usize;
            std::mem::replace(&mut last_seen_at[block], vertex.0) != vertex.0
        });
        blocks_met.count() > model.degree_limit() as usize
    };
    graph.vertices().filter(|vertex| separates(vertex)).collect()
}
