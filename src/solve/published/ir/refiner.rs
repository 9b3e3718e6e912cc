//! One run of IR. A tree edge scores (α, σ): how many of its ends branch, and their degrees less
//! 2. The worst edge that has a better replacement across its cut is swapped, until none has.
//!
//! The published method tries every edge again after each swap. Here an edge that failed is tried
//! again only when a swap has touched its score, its cut or an edge across its cut, and only the
//! smaller side of a cut is searched. The swaps are the same.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::sides::Sides;
use crate::graph::{Edge, Graph, Incidence};
use crate::solve::engine::{Meter, NONE, Rooted};

/// α in the high half and σ in the low half, so that scores compare as pairs.
type Score = u64;
const ONE_BRANCH: Score = 1 << 32;

fn end_score(degree: u32) -> Score {
    Score::from(degree > 2) * ONE_BRANCH + Score::from(degree - 1)
}

pub(super) struct Refiner<'a> {
    graph: &'a Graph,
    tree: Rooted,
    in_tree: Vec<bool>,
    sides: Sides,
    /// The edges to try. An entry counts only while its score is the one in `queued`.
    queue: BinaryHeap<(Score, Reverse<u32>)>,
    queued: Vec<Score>,
    marks: Vec<u64>,
    mark: u64,
    branch_count: u64,
    best_count: u64,
    /// The (removed, added) edges since the best tree.
    since_best: Vec<(u32, u32)>,
}

impl<'a> Refiner<'a> {
    /// Returns `None` when interrupted.
    pub fn new(graph: &'a Graph, edges: &[Edge], meter: &mut Meter<'_>) -> Option<Self> {
        meter.overdraw(0)?;
        let edges = edges.iter().map(|edge| edge.0);
        let mut sides = Sides::new(graph);
        for edge in edges.clone() {
            meter.overdraw(4)?;
            sides.link(graph.raw_ends()[edge as usize]);
        }
        let branch_count =
            graph.vertices().filter(|vertex| sides.degree(vertex.0) > 2).count() as u64;
        let mut refiner = Self {
            graph,
            tree: Rooted::new(graph.vertex_count(), graph.raw_ends(), edges.clone(), meter)?,
            in_tree: vec![false; graph.edge_count()],
            sides,
            queue: BinaryHeap::new(),
            queued: vec![0; graph.edge_count()],
            marks: vec![0; graph.vertex_count()],
            mark: 0,
            branch_count,
            best_count: branch_count,
            since_best: Vec::new(),
        };
        for edge in edges {
            meter.overdraw(4)?;
            refiner.in_tree[edge as usize] = true;
            refiner.enqueue(edge);
        }
        Some(refiner)
    }

    pub fn best_count(&self) -> u64 {
        self.best_count
    }

    /// The first tree seen with the fewest branch vertices.
    pub fn best_tree(&self) -> Vec<Edge> {
        let mut in_tree = self.in_tree.clone();
        for &(removed, added) in self.since_best.iter().rev() {
            in_tree[removed as usize] = true;
            in_tree[added as usize] = false;
        }
        self.graph.edges().filter(|edge| in_tree[edge.index()]).collect()
    }

    /// Tries one cut edge. Returns false when none is left, or the meter has run out.
    pub fn step(&mut self, meter: &mut Meter<'_>) -> bool {
        let Some((score, Reverse(cut))) = self.queue.pop() else { return false };
        if self.queued[cut as usize] == score {
            self.queued[cut as usize] = 0;
            if let Some((added, inner)) = self.replacement(cut, score, meter) {
                self.swap(cut, added, inner, meter);
            }
        }
        meter.spend(8)
    }

    fn enqueue(&mut self, edge: u32) {
        let ends = self.graph.raw_ends()[edge as usize];
        let score = ends.iter().map(|&end| end_score(self.sides.degree(end))).sum();
        let score = if score < ONE_BRANCH { 0 } else { score };
        if std::mem::replace(&mut self.queued[edge as usize], score) != score && score > 0 {
            self.queue.push((score, Reverse(edge)));
        }
    }

    /// The cut edge's ends, the child first.
    fn child_and_parent(&self, edge: u32) -> [u32; 2] {
        let [u, v] = self.graph.raw_ends()[edge as usize];
        if self.tree.parent(u).edge == edge { [u, v] } else { [v, u] }
    }

    /// The best edge across the cut if it beats `score`, and its end below the cut.
    fn replacement(&mut self, cut: u32, score: Score, meter: &mut Meter<'_>) -> Option<(u32, u32)> {
        let ends = self.child_and_parent(cut);
        let explored @ (side, _) = self.sides.explore(ends, meter)?;
        self.mark += 2;
        for vertex in self.sides.vertices(explored) {
            self.marks[vertex as usize] = self.mark;
        }
        let after = |end: u32| end_score(self.sides.degree(end) + u32::from(!ends.contains(&end)));
        let least_across = after(ends[1 - side]).min(end_score(2));
        let mut best = (score - 1, NONE, NONE);
        for vertex in self.sides.vertices(explored) {
            let own = after(vertex);
            if own + least_across > best.0 {
                continue;
            }
            let links = self.graph.adjacency().of(vertex);
            meter.spend(links.len() as u64);
            for link in links {
                let total = own + after(link.to);
                if total <= best.0 && self.marks[link.to as usize] != self.mark && link.edge != cut
                {
                    best = best.min((total, link.edge, if side == 0 { vertex } else { link.to }));
                }
            }
        }
        (best.1 != NONE).then_some((best.1, best.2))
    }

    fn swap(&mut self, cut: u32, added: u32, inner: u32, meter: &mut Meter<'_>) {
        let (cut_ends, [u, v]) =
            (self.child_and_parent(cut), self.graph.raw_ends()[added as usize]);
        self.tree.rehang(cut_ends[0], inner, Incidence { to: u ^ v ^ inner, edge: added });
        self.in_tree[cut as usize] = false;
        self.in_tree[added as usize] = true;
        let forks_at = |sides: &Sides, ends: [u32; 2]| {
            ends.iter().filter(|&&end| sides.degree(end) == 3).count() as u64
        };
        self.branch_count -= forks_at(&self.sides, cut_ends);
        self.sides.cut(cut_ends);
        self.sides.link([u, v]);
        self.branch_count += forks_at(&self.sides, [u, v]);
        self.since_best.push((cut, added));
        if self.branch_count < self.best_count {
            self.best_count = self.branch_count;
            self.since_best.clear();
        }
        for link in [u, v].into_iter().flat_map(|end| self.graph.adjacency().of(end)) {
            if self.in_tree[link.edge as usize] {
                self.enqueue(link.edge);
            }
        }
        let degree = |end: &u32| u64::from(self.graph.adjacency().degree(*end));
        meter.spend(cut_ends.iter().chain(&[u, v]).map(degree).sum());
        self.retry_paths(cut_ends, meter);
        // Each swap at a hub queues all its edges again, so stale entries would fill the memory.
        if self.queue.len() > 2 * self.queued.len() {
            let current = self.queued.iter().zip(0..).filter(|(score, _)| **score > 0);
            self.queue = current.map(|(&score, edge)| (score, Reverse(edge))).collect();
        }
    }

    /// Queues the tree paths between the removed edge's ends and all their neighbours: these are
    /// the edges whose cut has changed, or is crossed by an edge that now scores less.
    fn retry_paths(&mut self, ends: [u32; 2], meter: &mut Meter<'_>) {
        self.mark += 2;
        let (above, done) = (self.mark, self.mark + 1);
        let mut steps = 0;
        let mut vertex = ends[0];
        while vertex != NONE {
            self.marks[vertex as usize] = above;
            vertex = self.tree.parent(vertex).to;
            steps += 1;
        }
        let mut highest = ends[0];
        self.marks[highest as usize] = done;
        for link in ends.into_iter().flat_map(|end| self.graph.adjacency().of(end)) {
            let mut vertex = link.to;
            while self.marks[vertex as usize] < above {
                self.marks[vertex as usize] = done;
                self.enqueue(self.tree.parent(vertex).edge);
                vertex = self.tree.parent(vertex).to;
                steps += 4;
            }
            while self.marks[vertex as usize] == above {
                self.enqueue(self.tree.parent(highest).edge);
                highest = self.tree.parent(highest).to;
                self.marks[highest as usize] = done;
            }
        }
        meter.spend(steps);
    }
}
