//! The first bound on a part, by counting the ends of edges.

use crate::solve::engine::{Part, Score};

/// A tree has two ends for each of its edges. Those that do not fit within the caps need splitters,
/// at no less than the lowest price for an end.
pub fn counting_bound(part: &Part) -> Score {
    let within_caps =
        part.vertices().map(|v| u64::from(part.adjacency.degree(v) - part.edges_past_cap(v)));
    let ends = (2 * (part.nodes.len() as u64 - 1)).saturating_sub(within_caps.sum());
    let cost_at = |vertex: u32| {
        let (price, room) = (part.nodes[vertex as usize].price?, part.edges_past_cap(vertex));
        (room > 0).then(|| (ends * u64::from(price)).div_ceil(room.into()))
    };
    Score::of_cost(part.vertices().filter_map(cost_at).min().unwrap_or(0))
}
