//! The Lagrangian bound at given multipliers, in exact integers. It reads the part itself, so it
//! holds whatever the rounds assumed or rounded.

use crate::solve::engine::{Meter, Part};

/// Exact multipliers count this many parts to the unit of cost.
const ONE: i128 = 1 << 20;

/// The cost of each vertex's cheapest star, in all. `multiplier` takes an arc, and gives a cost.
/// Returns `None` when interrupted.
pub(super) fn at(
    part: &Part,
    multiplier: impl Fn(u32) -> f32,
    meter: &mut Meter<'_>,
) -> Option<u64> {
    let exact = |arc: u32| i128::from((multiplier(arc) * ONE as f32) as i64).max(0);
    let (root, mut total, mut gains) = (part.root(), 0, Vec::new());
    for (vertex, node) in (0..).zip(&part.nodes) {
        let links = part.adjacency.of(vertex);
        meter.overdraw(4 + 6 * links.len() as u64)?;
        gains.clear();
        gains.extend(links.iter().map(|link| exact(part.arc_out(vertex, link))));
        let all: i128 = gains.iter().sum();
        // The highest gains that fit in the cap, and the least of them if any were left out.
        let (some, last) = match links.len().checked_sub(node.cap as usize) {
            None | Some(0) => (all, 0),
            Some(left_out) => {
                let (lower, &mut last, _) = gains.select_nth_unstable(left_out);
                (all - lower.iter().sum::<i128>(), last)
            }
        };
        let branching = node.branching_score().weight() * ONE - all;
        let costs = links.iter().map(|link| {
            let (paid, lost) =
                (exact(part.arc_in(vertex, link)), exact(part.arc_out(vertex, link)));
            paid + (lost.max(last) - some).min(branching + lost)
        });
        total += if vertex == root { branching.min(-some) } else { costs.min().unwrap_or(0) };
    }
    Some((total.max(0) as u128).div_ceil(ONE as u128) as u64)
}
