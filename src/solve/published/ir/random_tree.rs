//! The minimum spanning tree under uniform random weights (Kruskal, 1956).

use crate::graph::{DisjointSets, Edge, Graph};
use crate::solve::engine::{Meter, Random};

/// Weights are sorted one bucket at a time, so that a stop need not wait for one long sort.
const EDGES_PER_BUCKET: usize = 1 << 14;

/// Once the meter runs out, the tree is completed with edges in any order.
pub(super) fn random_tree(graph: &Graph, seed: u64, meter: &mut Meter<'_>) -> Vec<Edge> {
    let mut random = Random::new(seed);
    let mut buckets = vec![Vec::new(); graph.edge_count() / EDGES_PER_BUCKET + 1];
    for edge in graph.edges().take_while(|_| meter.overdraw(1).is_some()) {
        let weight = random.bits();
        let bucket = (u128::from(weight) * buckets.len() as u128) >> 64;
        buckets[bucket as usize].push((weight, edge));
    }
    let (mut components, mut tree) = (DisjointSets::new(graph.vertex_count()), Vec::new());
    for mut bucket in buckets {
        if !meter.spend(15 * bucket.len() as u64) {
            graph.grow_forest(&mut components, graph.edges(), &mut tree);
            break;
        }
        bucket.sort_unstable();
        graph.grow_forest(&mut components, bucket.into_iter().map(|(_, edge)| edge), &mut tree);
    }
    tree
}
