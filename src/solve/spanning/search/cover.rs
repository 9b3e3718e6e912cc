//! Disjoint paths and cycles that together hold every vertex of a part.

use super::sequences::Sequences;
use crate::solve::engine::{Meter, NONE, Part, Random};

/// The mate that stands for the bridge at a vertex that can take only one more edge.
pub(super) const BRIDGE: u32 = NONE - 1;

pub(super) struct Cover {
    /// Each vertex's neighbours in the cover, with any `NONE` last.
    mates: Vec<[u32; 2]>,
    pub order: Sequences,
    /// The fewest pieces there can be, since each such bridge ends a path.
    least_pieces: usize,
    /// Every path's ends and a vertex of every cycle, among others that once were.
    handles: Vec<u32>,
    is_handle: Vec<bool>,
}

impl Cover {
    /// Grows each path towards the neighbour with the fewest ways on (Warnsdorff, 1823).
    pub fn greedy(part: &Part, random: &mut Random, meter: &mut Meter<'_>) -> Option<Self> {
        const COVERED: u32 = u32::MAX;
        let count = part.nodes.len();
        let mut cover = Self {
            mates: part
                .nodes
                .iter()
                .map(|node| [if node.cap == 1 { BRIDGE } else { NONE }, NONE])
                .collect(),
            least_pieces: part.nodes.iter().filter(|node| node.cap == 1).count().div_ceil(2).max(1),
            order: Sequences::new(count),
            handles: Vec::new(),
            is_handle: vec![false; count],
        };
        let mut ways_on: Vec<u32> = part.vertices().map(|v| part.adjacency.degree(v)).collect();
        let first = random.below(count) as u32;
        for start in (first..count as u32).chain(0..first) {
            if ways_on[start as usize] == COVERED {
                continue;
            }
            for _direction in 0..2 {
                let mut end = start;
                loop {
                    let links = part.adjacency.of(end);
                    meter.overdraw(8 + 2 * links.len() as u64)?;
                    let fresh = std::mem::replace(&mut ways_on[end as usize], COVERED) != COVERED;
                    let mut next = (COVERED, NONE);
                    for link in links {
                        let ways = &mut ways_on[link.to as usize];
                        if *ways != COVERED {
                            *ways -= u32::from(fresh);
                            next = next.min((*ways, link.to));
                        }
                    }
                    if next.1 == NONE || !cover.is_end(end) {
                        break;
                    }
                    cover.link(end, next.1);
                    end = next.1;
                }
                cover.keep_handle(end);
            }
        }
        Some(cover)
    }

    /// Whether the cover has as few pieces as it can. Until it does, some piece has an end or is a
    /// cycle.
    pub fn is_least(&self) -> bool {
        self.order.count <= self.least_pieces
    }

    #[inline]
    pub fn mates(&self, vertex: u32) -> [u32; 2] {
        self.mates[vertex as usize]
    }

    #[inline]
    pub fn is_end(&self, vertex: u32) -> bool {
        self.mates(vertex)[1] == NONE
    }

    #[inline]
    pub fn joins(&self, u: u32, v: u32) -> bool {
        self.mates(u).contains(&v)
    }

    pub fn link(&mut self, u: u32, v: u32) {
        for (from, to) in [(u, v), (v, u)] {
            self.mates[from as usize] = [to, self.mates(from)[0]];
        }
        self.order.link(u, v);
    }

    pub fn cut(&mut self, u: u32, v: u32) {
        for (from, to) in [(u, v), (v, u)] {
            let [a, b] = self.mates(from);
            self.mates[from as usize] = [a ^ b ^ to, NONE];
            self.keep_handle(from);
        }
        self.order.cut(u, v);
    }

    fn keep_handle(&mut self, vertex: u32) {
        if !std::mem::replace(&mut self.is_handle[vertex as usize], true) {
            self.handles.push(vertex);
        }
    }

    /// An end of a path, or else of a cycle that is opened for the purpose.
    pub fn random_end(&mut self, random: &mut Random) -> u32 {
        loop {
            let index = random.below(self.handles.len());
            let handle = self.handles[index];
            if let Some(end) = self.end_near(handle, random) {
                return end;
            }
            self.handles.swap_remove(index);
            self.is_handle[handle as usize] = false;
        }
    }

    /// Opens every cycle, and lists all ends.
    pub fn ends(&mut self, random: &mut Random) -> Vec<u32> {
        for index in 0..self.handles.len() {
            self.end_near(self.handles[index], random);
        }
        self.handles.retain(|&handle| {
            self.is_handle[handle as usize] = self.mates[handle as usize][1] == NONE;
            self.is_handle[handle as usize]
        });
        self.handles.clone()
    }

    fn end_near(&mut self, handle: u32, random: &mut Random) -> Option<u32> {
        if self.is_end(handle) {
            return Some(handle);
        }
        if !self.order.is_on_cycle(handle) {
            return None;
        }
        let (mut behind, mut ahead) = (handle, random.pick(&self.mates(handle)));
        for _ in 0..random.below(32) {
            let [a, b] = self.mates(ahead);
            (behind, ahead) = (ahead, a ^ b ^ behind);
        }
        self.cut(behind, ahead);
        Some(ahead)
    }

    pub fn edges<'a>(&'a self, part: &'a Part) -> impl Iterator<Item = u32> + 'a {
        (0..).zip(&part.ends).filter(|&(_, &[u, v])| self.joins(u, v)).map(|(edge, _)| edge)
    }
}
