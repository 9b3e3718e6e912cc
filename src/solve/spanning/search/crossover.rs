//! Partition crossover (Whitley, Hains and Howe, 2009). The edges in which two trees differ fall
//! into regions that share no vertex, and each region can be taken from the tree that is better
//! there.

use crate::graph::DisjointSets;
use crate::solve::engine::{Candidate, Meter, Part, rooted};

/// Each takes a pass over the tree.
const MOST_CHECKS: usize = 60;
/// A region that would break the tree by itself may do with another.
const MOST_PAIRS: usize = 1200;

/// Edges that are in just one of the trees, and what taking the donor's would add to the score.
struct Region {
    edges: Vec<u32>,
    change: (i128, i128),
}

/// Returns any tree that beats `base`.
pub fn cross(
    part: &Part,
    base: &Candidate,
    donor: &Candidate,
    meter: &mut Meter<'_>,
) -> Option<Candidate> {
    meter.overdraw(8 * part.ends.len() as u64)?;
    let mut is_held = part.marks(&base.edges);
    let mut regions = regions(part, base, donor, &is_held);
    regions.sort_by_key(|region| region.change);
    let (mut checks, mut is_taken) = (0, vec![false; regions.len()]);
    let pairs =
        (0..regions.len()).flat_map(|second| (0..second).map(move |first| vec![first, second]));
    for chosen in (0..regions.len()).map(|only| vec![only]).chain(pairs.take(MOST_PAIRS)) {
        let change = chosen
            .iter()
            .fold((0, 0), |sum, &at| (sum.0 + regions[at].change.0, sum.1 + regions[at].change.1));
        if change >= (0, 0) || chosen.iter().any(|&at| is_taken[at]) || checks == MOST_CHECKS {
            continue;
        }
        checks += 1;
        meter.overdraw(2 * part.ends.len() as u64)?;
        let edges = || chosen.iter().flat_map(|&at| &regions[at].edges);
        edges().for_each(|&edge| is_held[edge as usize] ^= true);
        if is_tree(part, &is_held) {
            chosen.iter().for_each(|&at| is_taken[at] = true);
        } else {
            edges().for_each(|&edge| is_held[edge as usize] ^= true);
        }
    }
    let edges = part.edges().filter(|&edge| is_held[edge as usize]);
    is_taken.contains(&true).then(|| part.candidate(edges.collect()))
}

fn regions(part: &Part, base: &Candidate, donor: &Candidate, is_held: &[bool]) -> Vec<Region> {
    let mut differs = is_held.to_vec();
    donor.edges.iter().for_each(|&edge| differs[edge as usize] ^= true);
    let mut edges: Vec<u32> = part.edges().filter(|&edge| differs[edge as usize]).collect();
    let mut sets = DisjointSets::new(part.nodes.len());
    for [u, v] in edges.iter().map(|&edge| part.ends[edge as usize]) {
        sets.join(u, v);
    }
    let [before, after] = [base, donor]
        .map(|tree| rooted::degrees(part.nodes.len(), &part.ends, tree.edges.iter().copied()));
    let mut changes = vec![(0, 0); part.nodes.len()];
    for (vertex, node) in (0..).zip(&part.nodes) {
        let pays = |degrees: &[u32]| i128::from(degrees[vertex as usize] > node.cap);
        changes[sets.find(vertex) as usize].0 +=
            (pays(&after) - pays(&before)) * node.branching_score().weight();
    }
    let leaders: Vec<u32> = part.vertices().map(|vertex| sets.find(vertex)).collect();
    let leader = |edge: u32| leaders[part.ends[edge as usize][0] as usize] as usize;
    for &edge in &edges {
        let sign = if is_held[edge as usize] { -1 } else { 1 };
        changes[leader(edge)].1 += sign * i128::from(part.length(edge));
    }
    edges.sort_by_key(|&edge| leader(edge));
    let region =
        |edges: &[u32]| Region { edges: edges.to_vec(), change: changes[leader(edges[0])] };
    edges.chunk_by(|&a, &b| leader(a) == leader(b)).map(region).collect()
}

fn is_tree(part: &Part, is_held: &[bool]) -> bool {
    let mut sets = DisjointSets::new(part.nodes.len());
    let mut held = part.ends.iter().zip(is_held).filter(|(_, is_held)| **is_held);
    held.clone().count() + 1 == part.nodes.len() && held.all(|(&[u, v], _)| sets.join(u, v))
}
