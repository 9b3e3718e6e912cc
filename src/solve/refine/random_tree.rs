//! The minimum spanning tree under uniform random weights (Kruskal, 1956).

use crate::graph::{DisjointSets, Graph};
use crate::solve::random::Random;
use crate::solve::stop::Meter;

/// Weights are sorted one bucket at a time, so that a stop need not wait for one long sort.
const EDGES_PER_BUCKET: usize = 1 << 14;

/// Once the meter runs out, the tree is completed with edges in any order.
pub(super) fn random_tree(graph: &Graph, seed: u64, meter: &mut Meter<'_>) -> Vec<u32> {
    let mut random = Random::new(seed);
    let mut buckets = vec![Vec::new(); graph.edge_count() / EDGES_PER_BUCKET + 1];
    for edge in 0..graph.edge_count() as u32 {
        let weight = random.bits();
        let bucket = (u128::from(weight) * buckets.len() as u128) >> 64;
        buckets[bucket as usize].push((weight, edge));
    }
    let mut components = DisjointSets::new(graph.vertex_count());
    let mut tree = Vec::with_capacity(graph.vertex_count());
    for mut bucket in buckets {
        if meter.spend(16 * bucket.len() as u64) {
            bucket.sort_unstable();
        }
        tree.extend(bucket.into_iter().map(|(_, edge)| edge).filter(|&edge| {
            let [u, v] = graph.raw_ends()[edge as usize];
            components.join(u, v)
        }));
    }
    tree
}
