//! The tree on which leaves walk: its edges, its paths, and the vertices where a swap can start.

use super::link_cut::LinkCutTree;
use crate::solve::engine::{Candidate, Meter, NONE, Part, Random, Rooted, Score, rooted};

pub(super) struct WalkedTree {
    /// Its marks are the splitters.
    pub paths: LinkCutTree,
    pub is_held: Vec<bool>,
    pub score: Score,
    /// Each vertex's tree degree less its cap.
    pub excesses: Vec<i32>,
    /// The edge that each vertex last lost.
    pub lost: Vec<u32>,
    /// The leaves and splitters, among others that once were.
    movers: Vec<u32>,
    is_mover: Vec<bool>,
}

impl WalkedTree {
    /// Returns `None` when interrupted.
    pub fn new(part: &Part, tree: &Candidate, meter: &mut Meter<'_>) -> Option<Self> {
        let (count, edges) = (part.nodes.len(), tree.edges.iter().copied());
        let parents = Rooted::new(count, &part.ends, edges.clone(), meter)?.parents;
        let excess = |(vertex, degree)| part.excess(vertex, degree);
        let excesses =
            Vec::from_iter((0..).zip(rooted::degrees(count, &part.ends, edges)).map(excess));
        let is_mover: Vec<bool> = excesses.iter().map(|&excess| excess != 0).collect();
        Some(Self {
            paths: LinkCutTree::new(
                parents.iter().zip(&excesses).map(|(up, &excess)| (up.to, excess > 0)),
            ),
            is_held: part.marks(&tree.edges),
            score: tree.score,
            excesses,
            lost: vec![NONE; count],
            movers: part.vertices().filter(|&vertex| is_mover[vertex as usize]).collect(),
            is_mover,
        })
    }

    pub fn candidate(&self) -> Candidate {
        let edges = (0..).zip(&self.is_held).filter(|(_, is_held)| **is_held);
        Candidate { edges: edges.map(|(edge, _)| edge).collect(), score: self.score }
    }

    pub fn pick_mover(&mut self, random: &mut Random) -> Option<u32> {
        let index = random.below(self.movers.len());
        let vertex = *self.movers.get(index)?;
        if self.excesses[vertex as usize] == 0 {
            self.is_mover[self.movers.swap_remove(index) as usize] = false;
            return None;
        }
        Some(vertex)
    }

    pub fn edge_between(&mut self, part: &Part, [u, v]: [u32; 2]) -> u32 {
        let (from, to) =
            if part.adjacency.degree(u) < part.adjacency.degree(v) { (u, v) } else { (v, u) };
        self.paths.steps += u64::from(part.adjacency.degree(from));
        let mut links = part.adjacency.of(from).iter();
        let held = links.find(|link| link.to == to && self.is_held[link.edge as usize]);
        held.expect("neighbours on a path share an edge of the tree").edge
    }

    /// Follows a swap that was made in `paths`.
    pub fn record_swap(&mut self, part: &Part, added: u32, dropped: u32) {
        for (edge, by) in [(dropped, -1), (added, 1)] {
            self.is_held[edge as usize] = by > 0;
            for end in part.ends[edge as usize] {
                let before = self.excesses[end as usize];
                self.excesses[end as usize] += by;
                if part.nodes[end as usize].rescore(&mut self.score, before, by) {
                    self.paths.toggle_mark(end);
                }
            }
        }
        for end in [dropped, added].into_iter().flat_map(|edge| part.ends[edge as usize]) {
            let is_mover = &mut self.is_mover[end as usize];
            if self.excesses[end as usize] != 0 && !std::mem::replace(is_mover, true) {
                self.movers.push(end);
            }
        }
        part.ends[dropped as usize].into_iter().for_each(|end| self.lost[end as usize] = dropped);
    }
}
