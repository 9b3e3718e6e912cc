//! Turns the LP's solution into a tree: grow one from the splitters and edges that the LP favours,
//! then anneal it briefly, since the LP knows where splitters belong but not how to join them.

use super::relaxation::Relaxation;
use crate::solve::part::{Candidate, Score};
use crate::solve::random::Random;
use crate::solve::search::{Annealer, grow_tree};
use crate::solve::stop::Meter;

/// `effort` is the steps to anneal for.
pub(super) fn round(
    relaxation: &Relaxation<'_>,
    effort: u64,
    random: &mut Random,
    meter: &mut Meter<'_>,
) -> Option<Candidate> {
    let (formulation, values) = (relaxation.formulation, relaxation.values());
    let part = formulation.part;
    let usage = |edge: u32| values[2 * edge as usize] + values[2 * edge as usize + 1];
    let mut edges: Vec<u32> = part.edges().collect();
    edges.sort_by_cached_key(|&edge| (-1e6 * usage(edge)).round() as i32);
    let favour = &values[formulation.splitters().start as usize..];
    let grown =
        grow_tree(part, part.vertices().filter(|&v| favour[v as usize] > 0.5), edges, meter)?;
    if effort == 0 {
        return Some(grown);
    }
    let mut annealer = Annealer::new(part, &grown, Random::new(random.bits()));
    let polished =
        meter.lend(effort, |meter| annealer.anneal(grown.score, Score::default(), meter));
    polished.or(Some(grown))
}
