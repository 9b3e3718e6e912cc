//! Tries every tree of a part that has few, which is quicker than starting an LP.

use crate::graph::DisjointSets;
use crate::solve::engine::{Candidate, Meter, Part};

const MOST_STEPS: usize = 4096;

/// The best tree, unless there are too many to try.
pub fn best_of_few(part: &Part, meter: &mut Meter<'_>) -> Option<Candidate> {
    let edge_count = part.ends.len();
    let spare = edge_count + 1 - part.nodes.len();
    let steps = (0..spare).try_fold(edge_count, |steps, chosen| {
        Some(steps * (edge_count - chosen) / (chosen + 1)).filter(|&steps| steps <= MOST_STEPS)
    })?;
    meter.overdraw(4 * steps as u64)?;
    let mut best = None;
    leave_out(part, spare, &mut Vec::new(), &mut best);
    best
}

fn leave_out(part: &Part, spare: usize, left_out: &mut Vec<u32>, best: &mut Option<Candidate>) {
    if left_out.len() < spare {
        for edge in left_out.last().map_or(0, |last| last + 1)..part.edges().end {
            if !part.required.contains(&edge) {
                left_out.push(edge);
                leave_out(part, spare, left_out, best);
                left_out.pop();
            }
        }
        return;
    }
    let kept = part.edges().filter(|edge| !left_out.contains(edge));
    let mut components = DisjointSets::new(part.nodes.len());
    if kept.clone().map(|edge| part.ends[edge as usize]).all(|[u, v]| components.join(u, v)) {
        let tree = part.candidate(kept.collect());
        if best.as_ref().is_none_or(|best| tree.score < best.score) {
            *best = Some(tree);
        }
    }
}
