//! Gathers the branches of a large tree with few splitters at fewer of them.
//!
//! One splitter of degree 6 does the work of four of degree 3, but those may be thousands of edges
//! away, which is past the annealer's sight. Here leaves walk the whole part by rotations, and take
//! an edge from a splitter when they come by. Each round first lends a free splitter to a vertex of
//! high degree, which sends out new leaves, and is undone if it ends with dearer splitters.

use super::link_cut::Towards;
use super::walked_tree::WalkedTree;
use crate::solve::engine::{Candidate, Meter, Part, Random, Score, Worker, rooted};

/// The annealer sees all of a smaller part, and on a larger one a round would take seconds.
const FEWEST_VERTICES: usize = 2000;
const MOST_EDGES: usize = 200_000;
const MOVES_PER_VERTEX: usize = 10;
/// The hub is free for this share of a round. One move in so many starts there.
const LENDING_SHARE: f64 = 0.2;
const HUB_INTERVAL: usize = 64;
/// A vertex's chance to be the hub grows with this power of its room.
const HUB_PREFERENCE: i32 = 6;
/// Energies are in typical prices. A splitter's is its price, and `SLOPE` of that for each further
/// edge. Both are less where there is more room, so that edges gather there.
const TEMPERATURE: f64 = 0.1;
const ROOM_DISCOUNT: f64 = 0.15;
const SLOPE: f64 = 0.15;
const SLOPE_DISCOUNT: f64 = 0.1;
const MOST_SLOPE_DISCOUNT: f64 = 0.2;
/// No splitter seems dearer than this, so that weights stay finite.
const DEAREST: f64 = 4.0;
/// These are low, so that the hub keeps its edges and a leaf seldom stands still.
const HUB_FACTOR: f64 = 0.01;
const REFUSAL_FACTOR: f64 = 0.1;
/// A leaf draws up to so many times to avoid stepping back, and so gets much farther.
const LEAF_REDRAWS: usize = 8;
const STAYING_CHANCE: f64 = 0.8;
/// A round is kept if it adds at most a random share of this to the `burden`.
const MOST_WORSENING: f64 = 0.5;
const BURDEN_DISCOUNT: f64 = 0.3;
/// With more splitters than one in this many vertices, the annealer does better.
const VERTICES_PER_SPLITTER: usize = 500;
const SHARE: f64 = 12.0;
const SHARE_WHILE_A_PATH_MAY_EXIST: f64 = 0.3;
const SHARE_WITH_MANY_SPLITTERS: f64 = 0.02;

pub struct LeafWalker<'a> {
    part: &'a Part,
    random: Random,
    typical_price: f64,
    /// Each vertex's Boltzmann factors at an excess of 0 or less, of 1, and of more.
    factors: Vec<[f32; 3]>,
    is_required: Vec<bool>,
    tree: WalkedTree,
    /// The tree that this round started from, and the best that it was given or has found.
    start: Candidate,
    best: Score,
    moves: usize,
    /// The vertex that branches for nothing.
    hub: Option<u32>,
    last_leaf: Option<u32>,
    /// Whether the bound is above 0.
    must_branch: bool,
}

impl<'a> LeafWalker<'a> {
    pub fn suits(part: &Part) -> bool {
        part.nodes.len() >= FEWEST_VERTICES && part.ends.len() <= MOST_EDGES
    }

    /// Returns `None` when interrupted.
    pub fn new(
        part: &'a Part,
        tree: &Candidate,
        random: Random,
        meter: &mut Meter<'_>,
    ) -> Option<Self> {
        let typical_price = part.typical_price();
        let factors = |vertex: u32| {
            let price = part.nodes[vertex as usize].weight() / typical_price;
            let room = f64::from(part.edges_past_cap(vertex)).max(1.0);
            let energies = [
                0.0,
                room.powf(-ROOM_DISCOUNT),
                SLOPE - (SLOPE_DISCOUNT * room.ln()).min(MOST_SLOPE_DISCOUNT),
            ];
            energies.map(|energy| (price.min(DEAREST) * energy / TEMPERATURE).exp() as f32)
        };
        meter.overdraw(32 * part.nodes.len() as u64)?;
        Some(Self {
            part,
            random,
            typical_price,
            factors: part.vertices().map(factors).collect(),
            is_required: part.marks(&part.required),
            tree: WalkedTree::new(part, tree, meter)?,
            start: tree.clone(),
            best: tree.score,
            moves: 0,
            hub: None,
            last_leaf: None,
            must_branch: false,
        })
    }

    fn start_round(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        let (part, tree) = (self.part, self.tree.candidate());
        meter.overdraw(16 * part.ends.len() as u64)?;
        let slack = MOST_WORSENING * self.random.unit() * self.typical_price;
        if burden(part, &tree) <= burden(part, &self.start) + slack {
            self.start = tree;
        } else {
            self.tree = WalkedTree::new(part, &self.start, meter)?;
        }
        let is_allowed = |&vertex: &u32| part.nodes[vertex as usize].price.is_some();
        let appeal = |vertex: u32| f64::from(part.edges_past_cap(vertex)).powi(HUB_PREFERENCE);
        let mut draw =
            self.random.unit() * part.vertices().filter(is_allowed).map(appeal).sum::<f64>();
        self.hub = part.vertices().filter(is_allowed).find(|&vertex| {
            draw -= appeal(vertex);
            draw < 0.0
        });
        Some(())
    }

    /// Mostly the leaf that moved last goes on, since its surroundings are in the cache.
    fn pick_mover(&mut self) -> Option<u32> {
        if self.moves.is_multiple_of(HUB_INTERVAL) && self.hub.is_some() {
            return self.hub;
        }
        let last = self.last_leaf.filter(|&leaf| self.tree.excesses[leaf as usize] < 0);
        last.filter(|_| self.random.unit() < STAYING_CHANCE)
            .or_else(|| self.tree.pick_mover(&mut self.random))
    }

    /// An edge that the tree lacks, at the vertex or, if a splitter could move there, next to it.
    fn propose(&mut self, vertex: u32) -> Option<(u32, [u32; 2])> {
        let (adjacency, tree) = (&self.part.adjacency, &self.tree);
        let excess = tree.excesses[vertex as usize];
        let (mut from, mut link) = (vertex, self.random.pick(adjacency.of(vertex)));
        let redraws = if excess < 0 { LEAF_REDRAWS } else { 0 };
        for _ in 0..redraws {
            if !tree.is_held[link.edge as usize] && link.edge != tree.lost[vertex as usize] {
                break;
            }
            link = self.random.pick(adjacency.of(vertex));
        }
        if tree.is_held[link.edge as usize] && excess == 1 {
            (from, link) = (link.to, self.random.pick(adjacency.of(link.to)));
        }
        (!tree.is_held[link.edge as usize]).then_some((link.edge, [from, link.to]))
    }

    /// Adds the edge, and drops one of its cycle by Boltzmann weight. The choice is among those at
    /// its ends and at one splitter, since any other would need a new splitter.
    fn offer(&mut self, added: u32, [start, end]: [u32; 2]) {
        let paths = &mut self.tree.paths;
        let splitters = paths.select_path(start, end);
        let splitter = (splitters > 0)
            .then(|| paths.marked(end, self.random.below(splitters as usize) as u32));
        let mut choices = [None; 4];
        if let Some(splitter) = splitter.filter(|&splitter| splitter != start && splitter != end) {
            choices[0] = Some([paths.neighbour(splitter, Towards::Start), splitter]);
            choices[1] = Some([splitter, paths.neighbour(splitter, Towards::End)]);
        }
        choices[2] = Some([paths.neighbour(end, Towards::Start), end]);
        if self.tree.excesses[start as usize] >= 0 {
            choices[3] = Some([start, paths.neighbour(start, Towards::End)]);
        }
        let factor = |vertex: u32| {
            let excess =
                self.tree.excesses[vertex as usize] + i32::from(vertex == start || vertex == end);
            let factor = self.factors[vertex as usize][excess.clamp(0, 2) as usize];
            if self.hub == Some(vertex) { HUB_FACTOR } else { f64::from(factor) }
        };
        let weights = choices.map(|ends| ends.map_or(0.0, |[u, v]| factor(u) * factor(v)));
        let refusal = REFUSAL_FACTOR * factor(start) * factor(end);
        let mut draw = self.random.unit() * (weights.iter().sum::<f64>() + refusal);
        let chosen = choices.into_iter().zip(weights).find_map(|(ends, weight)| {
            draw -= weight;
            ends.filter(|_| draw < 0.0)
        });
        let Some(ends) = chosen else { return };
        let dropped = self.tree.edge_between(self.part, ends);
        if !self.is_required[dropped as usize] {
            self.tree.paths.swap([start, end], ends[1]);
            self.tree.record_swap(self.part, added, dropped);
            let is_leaf = |&vertex: &u32| self.tree.excesses[vertex as usize] < 0;
            self.last_leaf = ends.into_iter().find(is_leaf).or(self.last_leaf);
        }
    }
}

/// The tree's cost, with a discount for splitters that have room for many edges.
fn burden(part: &Part, tree: &Candidate) -> f64 {
    let degrees = rooted::degrees(part.nodes.len(), &part.ends, tree.edges.iter().copied());
    let splitters = part.vertices().filter(|&v| degrees[v as usize] > part.nodes[v as usize].cap);
    splitters
        .map(|v| {
            part.nodes[v as usize].weight()
                * f64::from(part.edges_past_cap(v)).powf(-BURDEN_DISCOUNT)
        })
        .sum()
}

impl Worker for LeafWalker<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        self.must_branch = goal > Score::default();
        if best.score < self.best {
            self.tree = WalkedTree::new(self.part, best, meter)?;
            (self.start, self.best, self.moves) = (best.clone(), best.score, 0);
        }
        let (mut found, round) = (None, MOVES_PER_VERTEX * self.part.nodes.len());
        while self.best > goal && meter.spend(12 + std::mem::take(&mut self.tree.paths.steps)) {
            if self.moves == 0 && self.start_round(meter).is_none() {
                break;
            }
            self.moves = (self.moves + 1) % round;
            self.hub = self.hub.filter(|_| (self.moves as f64) < LENDING_SHARE * round as f64);
            if let Some((edge, ends)) = self.pick_mover().and_then(|vertex| self.propose(vertex)) {
                self.offer(edge, ends);
            }
            if self.tree.score < self.best {
                meter.spend(self.part.ends.len() as u64);
                (found, self.best) = (Some(self.tree.candidate()), self.tree.score);
            }
        }
        found
    }

    fn priority(&self, _best: Score) -> f64 {
        let splitters = self.tree.excesses.iter().filter(|&&excess| excess > 0).count();
        match self.must_branch {
            _ if splitters * VERTICES_PER_SPLITTER > self.part.nodes.len() => {
                SHARE_WITH_MANY_SPLITTERS
            }
            true => SHARE,
            false => SHARE_WHILE_A_PATH_MAY_EXIST,
        }
    }
}
