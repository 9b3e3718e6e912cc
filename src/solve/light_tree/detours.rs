//! A tree never needs a detour. If a path only passes through sites that are not needed, and a
//! shorter one between its ends is free, then swapping them keeps every degree and every limit.
//! Ruling such detours out spares clause learning from refuting each of them.
//!
//! Paths are ranked by sums over their links, and each swap lowers the tree's own. So swapping
//! ends, and some best tree obeys all these rules at once.

use super::instance::Instance;
use crate::solve::engine::{Criterion, Meter};
use crate::solve::problem::Usage;

const MOST_ARCS: usize = 4;
/// These keep the work and the clauses linear in the links.
const MOST_PATHS_FROM_A_SITE: usize = 64;
const MOST_DETOURS_PER_LINK: usize = 6;
const STEPS_PER_PATH: u64 = 80;

/// A path that a tree need not hold, unless it branches on the way or holds a site of the `bypass`.
pub(super) struct Detour {
    pub arcs: Vec<u32>,
    /// The sites within the shorter path.
    pub bypass: Vec<u32>,
}

#[derive(Clone, Default)]
struct Path {
    arcs: Vec<u32>,
    /// The sites after the first.
    sites: Vec<u32>,
    /// What it uses of the resources that are limited, and its length if that is the criterion.
    usage: Usage,
    length: u64,
}

impl Path {
    fn inner_sites(&self) -> &[u32] {
        &self.sites[..self.sites.len() - 1]
    }

    fn beats(&self, other: &Self) -> bool {
        let tie_break =
            |path: &Self| (path.arcs.len(), path.arcs.iter().copied().map(u64::from).sum::<u64>());
        let is_level = (self.usage, self.length) == (other.usage, other.length);
        self.usage.fits(other.usage)
            && self.length <= other.length
            && (!is_level || tie_break(self) < tie_break(other))
    }
}

impl Instance<'_> {
    /// Returns `None` when interrupted.
    pub(super) fn detours_from(&self, start: u32, meter: &mut Meter<'_>) -> Option<Vec<Detour>> {
        let mut paths = self.paths_from(start);
        meter.overdraw(STEPS_PER_PATH * (1 + paths.len() as u64))?;
        let most = MOST_DETOURS_PER_LINK * self.part.adjacency.degree(start) as usize;
        paths.sort_by_key(|path| path.sites.last().copied());
        let mut detours = Vec::new();
        for rivals in paths.chunk_by(|a, b| a.sites.last() == b.sites.last()) {
            for long in rivals.iter().filter(|path| path.arcs.len() > 1) {
                meter.overdraw(4 * rivals.len() as u64)?;
                let is_apart = |short: &&Path| {
                    short.inner_sites().iter().all(|site| !long.sites.contains(site))
                };
                let shorter = rivals.iter().filter(|short| short.beats(long)).filter(is_apart);
                detours.extend(shorter.take(most - detours.len()).map(|short| Detour {
                    arcs: long.arcs.clone(),
                    bypass: short.inner_sites().to_vec(),
                }));
            }
        }
        Some(detours)
    }

    /// Lists short paths on which no site but the ends is needed.
    fn paths_from(&self, start: u32) -> Vec<Path> {
        let by_length = matches!(self.criterion, Criterion::Length { .. });
        let (mut paths, mut next) = (vec![Path::default()], 0);
        while let Some(path) =
            paths.get(next).filter(|_| paths.len() <= MOST_PATHS_FROM_A_SITE).cloned()
        {
            next += 1;
            let end = path.sites.last().copied().unwrap_or(start);
            if path.arcs.len() == MOST_ARCS || (end != start && self.is_needed(end)) {
                continue;
            }
            let near = self.part.arcs_out(end).take(MOST_PATHS_FROM_A_SITE);
            let is_new = |site: u32| site != start && !path.sites.contains(&site);
            for arc in near.filter(|arc| self.is_usable[arc.id as usize] && is_new(arc.to)) {
                let mut longer = path.clone();
                longer.arcs.push(arc.id);
                longer.sites.push(arc.to);
                self.limited_resources().for_each(|resource| {
                    longer.usage[resource] += self.demand.usage(arc.id)[resource]
                });
                longer.length += if by_length { self.part.length(arc.id / 2) } else { 0 };
                paths.push(longer);
            }
        }
        paths.split_off(1)
    }
}
