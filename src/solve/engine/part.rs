//! What the reductions leave: independent problems, in which planning options are only numbers.

use super::rooted;
use super::score::{Score, VIOLATION_WEIGHT};
use crate::graph::{Adjacency, Incidence, Vertex};

/// The cap of a vertex that pays nothing at any degree.
pub const FREE: u32 = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub struct Node {
    /// How many edges it may take without paying.
    pub cap: u32,
    /// What it pays for more. A forbidden site has no price, since it must not take more.
    pub price: Option<u32>,
}

impl Node {
    pub const FREE: Self = Self { cap: FREE, price: Some(0) };

    pub fn is_free(self) -> bool {
        self.cap == FREE
    }

    /// What taking more edges than its cap adds to a tree's score.
    #[inline]
    pub fn branching_score(self) -> Score {
        self.price.map_or(Score::ONE_VIOLATION, |price| Score::of_cost(price.into()))
    }

    /// Updates a tree's score for a change of one in this vertex's excess. Returns whether the
    /// vertex began or ceased to branch.
    #[inline]
    pub fn rescore(&self, score: &mut Score, excess_before: i32, by: i32) -> bool {
        let has_changed = excess_before.max(excess_before + by) == 1;
        if has_changed {
            let paid = self.branching_score();
            *score = if by > 0 { *score + paid } else { *score - paid };
        }
        has_changed
    }

    /// The `branching_score` as one number, for heuristics.
    #[inline]
    pub fn weight(self) -> f64 {
        self.price.map_or(VIOLATION_WEIGHT as f64, f64::from)
    }

    /// The price, if a splitter can be bought here and is not free.
    pub fn positive_price(self) -> Option<u64> {
        self.price.filter(|&price| price > 0).map(u64::from)
    }
}

/// A connected graph in which to find a tree.
#[derive(Clone)]
pub struct Part {
    pub nodes: Vec<Node>,
    pub ends: Vec<[u32; 2]>,
    pub adjacency: Adjacency,
    /// The edges that every tree must hold. They form no cycle, except that a light-tree's part may
    /// list parallel ones together, and then one of those will do.
    pub required: Vec<u32>,
    /// Each edge's length in fixed point. The list is empty where no method needs lengths.
    pub lengths: Vec<u64>,
    /// Which link of the whole network each edge is.
    pub origins: Vec<u32>,
}

/// A job's parts, and what was decided outside them.
#[derive(Default)]
pub struct Reduction {
    /// The links of the whole network that some best tree holds.
    pub taken: Vec<u32>,
    /// What that tree pays outside the parts.
    pub paid: u64,
    /// The vertices that branch in every tree.
    pub obligatory: Vec<Vertex>,
    pub parts: Vec<Part>,
}

/// A tree in a part.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub edges: Vec<u32>,
    pub score: Score,
}

/// A relaxation's fractional tree, which tells the search where to look.
pub struct Guide {
    /// How much of each edge it uses, and of each vertex's splitter, from 0 to 1.
    pub edges: Vec<f32>,
    pub splitters: Vec<f32>,
}

impl Guide {
    /// Whether it never buys a splitter here that a tree does, or never leaves an edge to spare
    /// here that a tree does. `excess` is the tree's degree less the cap.
    pub fn rules_out(&self, part: &Part, vertex: u32, excess: i32) -> bool {
        const NEVER: f32 = 0.005;
        let usage = part.adjacency.of(vertex).iter().map(|link| self.edges[link.edge as usize]);
        match excess {
            0 => false,
            1.. => self.splitters[vertex as usize] < NEVER,
            _ => usage.sum::<f32>() > part.nodes[vertex as usize].cap as f32 - NEVER,
        }
    }
}

impl Part {
    pub fn vertices(&self) -> std::ops::Range<u32> {
        0..self.nodes.len() as u32
    }

    pub fn edges(&self) -> std::ops::Range<u32> {
        0..self.ends.len() as u32
    }

    /// Arcs 2e and 2e + 1 are the two directions of edge e.
    pub fn arcs(&self) -> std::ops::Range<u32> {
        0..2 * self.ends.len() as u32
    }

    /// The vertex to direct trees away from. Bounds are strongest from one that never pays.
    pub fn root(&self) -> u32 {
        let rank = |&v: &u32| (self.nodes[v as usize].is_free(), self.adjacency.degree(v));
        self.vertices().max_by_key(rank).unwrap_or(0)
    }

    /// The further edges that a splitter would let the vertex take.
    pub fn edges_past_cap(&self, vertex: u32) -> u32 {
        self.adjacency.degree(vertex).saturating_sub(self.nodes[vertex as usize].cap)
    }

    /// The vertex's *excess* at this tree degree: how far that is above its cap. It pays when this
    /// is positive, and can take another edge for nothing when it is not 0.
    pub fn excess(&self, vertex: u32, degree: u32) -> i32 {
        degree as i32 - self.nodes[vertex as usize].cap.min(self.adjacency.degree(vertex)) as i32
    }

    /// Every tree's cost is a multiple of this.
    pub fn price_gcd(&self) -> u64 {
        gcd(self.nodes.iter().filter_map(|node| node.positive_price()))
    }

    /// A price that most splitters cost at least, as a unit for heuristics.
    pub fn typical_price(&self) -> f64 {
        let mut prices = Vec::from_iter(self.nodes.iter().filter_map(|node| node.positive_price()));
        let third = prices.len() / 3;
        if prices.is_empty() { 1.0 } else { *prices.select_nth_unstable(third).1 as f64 }
    }

    /// The arc that leaves `vertex` by this link.
    #[inline]
    pub fn arc_out(&self, vertex: u32, link: &Incidence) -> u32 {
        2 * link.edge + u32::from(self.ends[link.edge as usize][0] != vertex)
    }

    #[inline]
    pub fn arc_in(&self, vertex: u32, link: &Incidence) -> u32 {
        self.arc_out(vertex, link) ^ 1
    }

    pub fn length(&self, edge: u32) -> u64 {
        self.lengths.get(edge as usize).copied().unwrap_or(0)
    }

    /// Returns, for each edge, whether it is one of these.
    pub fn marks(&self, edges: &[u32]) -> Vec<bool> {
        let mut is_marked = vec![false; self.ends.len()];
        edges.iter().for_each(|&edge| is_marked[edge as usize] = true);
        is_marked
    }

    /// The edges whose origins are marked.
    pub fn edges_among(&self, is_marked: &[bool]) -> Vec<u32> {
        self.edges().filter(|&edge| is_marked[self.origins[edge as usize] as usize]).collect()
    }

    pub fn candidate(&self, edges: Vec<u32>) -> Candidate {
        debug_assert_eq!(edges.len() + 1, self.nodes.len());
        let degrees = rooted::degrees(self.nodes.len(), &self.ends, edges.iter().copied());
        let paying = self.nodes.iter().zip(degrees).filter(|(node, degree)| *degree > node.cap);
        let paid = paying.map(|(node, _)| node.branching_score()).sum();
        let length = edges.iter().map(|&edge| self.length(edge)).sum();
        Candidate { edges, score: Score { secondary: length, ..paid } }
    }
}

/// Returns the greatest common divisor of the amounts, or 1 if they are all 0.
pub fn gcd(amounts: impl Iterator<Item = u64>) -> u64 {
    amounts.fold(0, gcd_of_two).max(1)
}

fn gcd_of_two(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd_of_two(b, a % b) }
}
