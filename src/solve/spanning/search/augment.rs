//! Joins far-apart path ends along alternating paths, as in matching (Hopcroft and Karp, 1973).
//!
//! With k ends among n vertices, a walking end needs about n/k steps to meet another. Searches
//! from all ends at once meet after about √(n/k) steps each, by the birthday paradox.

use super::cover::{BRIDGE, Cover};
use crate::solve::engine::{Meter, NONE, Part, Random};

/// An end drops out of a phase once it is joined, or this many of its paths have closed cycles.
const MOST_FAILURES: u8 = 2;

/// A vertex that becomes an end if the end before it takes `pivot` from it.
#[derive(Clone, Copy)]
struct Reach {
    vertex: u32,
    pivot: u32,
    before: u32,
    source: u32,
}

#[derive(Default)]
pub(super) struct Augmenter {
    queue: Vec<Reach>,
    /// Each vertex's place in the queue.
    places: Vec<u32>,
}

impl Augmenter {
    /// Runs one search from every end. The cover never ends with more pieces than it had.
    pub fn phase(
        &mut self,
        part: &Part,
        cover: &mut Cover,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Option<()> {
        self.places.resize(part.nodes.len(), NONE);
        for reach in self.queue.drain(..) {
            self.places[reach.vertex as usize] = NONE;
        }
        for (source, vertex) in (0..).zip(cover.ends(random)) {
            self.push(Reach { vertex, pivot: NONE, before: NONE, source });
        }
        let mut failures = vec![0_u8; self.queue.len()];
        let is_active =
            |failures: &[u8], reach: Reach| failures[reach.source as usize] < MOST_FAILURES;
        // A last active source would search the whole part for no one to meet.
        let (mut place, mut active) = (0, failures.len());
        while active > 1 && !cover.is_least() {
            let Some(&reach) = self.queue.get(place as usize) else { break };
            for link in part.adjacency.of(reach.vertex) {
                if !is_active(&failures, reach) {
                    break;
                }
                meter.overdraw(8 + std::mem::take(&mut cover.order.steps))?;
                if cover.joins(reach.vertex, link.to) {
                    continue;
                }
                let met = self.places[link.to as usize];
                match self.queue.get(met as usize) {
                    Some(&other) if other.source != reach.source && is_active(&failures, other) => {
                        let joined = try_path(cover, &self.path(place, met));
                        for source in [reach.source, other.source] {
                            failures[source as usize] += if joined { MOST_FAILURES } else { 1 };
                            active -= usize::from(failures[source as usize] >= MOST_FAILURES);
                        }
                    }
                    _ => {
                        for vertex in cover.mates(link.to) {
                            if vertex < BRIDGE && self.places[vertex as usize] == NONE {
                                self.push(Reach { vertex, pivot: link.to, before: place, ..reach });
                            }
                        }
                    }
                }
            }
            place += 1;
        }
        Some(())
    }

    fn push(&mut self, reach: Reach) {
        self.places[reach.vertex as usize] = self.queue.len() as u32;
        self.queue.push(reach);
    }

    /// Returns the path from one source, through the two places, to the other source.
    fn path(&self, first: u32, second: u32) -> Vec<u32> {
        let back_from = |place: u32| {
            let earlier = |reach: &&Reach| self.queue.get(reach.before as usize);
            let reaches = std::iter::successors(self.queue.get(place as usize), earlier);
            reaches.flat_map(|reach| [reach.vertex, reach.pivot]).filter(|&vertex| vertex != NONE)
        };
        let mut path: Vec<u32> = back_from(first).collect();
        path.reverse();
        path.extend(back_from(second));
        path
    }
}

/// Links and cuts the path's edges in turn, and undoes it all unless that leaves fewer pieces.
/// Other paths may have changed the cover since the search passed, so each step is checked.
fn try_path(cover: &mut Cover, path: &[u32]) -> bool {
    let before = cover.order.count;
    let steps = |first: usize| path[first..].chunks_exact(2).map(|pair| (pair[0], pair[1]));
    let (mut cut, mut linked) = (0, 0);
    for (u, v) in steps(1) {
        if !cover.joins(u, v) {
            break;
        }
        cover.cut(u, v);
        cut += 1;
    }
    for (u, v) in steps(0) {
        if !cover.is_end(u) || !cover.is_end(v) || cover.joins(u, v) {
            break;
        }
        cover.link(u, v);
        linked += 1;
    }
    if cover.order.count < before {
        return true;
    }
    steps(0).take(linked).for_each(|(u, v)| cover.cut(u, v));
    steps(1).take(cut).for_each(|(u, v)| cover.link(u, v));
    false
}
