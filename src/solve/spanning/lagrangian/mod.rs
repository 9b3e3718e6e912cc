//! A bound for parts of any size, by Lagrangian decomposition (Guignard and Kim, 1987).
//!
//! With the tree directed away from a root, each vertex picks its own star: one arc in, and any
//! arcs out that its cap or its splitter allows, never one edge both ways. An arc's head pays its
//! tail the arc's multiplier. These cancel in a tree, so whatever they are, the best stars together
//! cost no more than the best tree. Subgradient steps with momentum raise the multipliers where
//! heads want an arc that tails do not offer. The bound is summed in integers, at the multipliers'
//! running mean.

mod star;

use std::ops::Range;

use super::search::tree_along;
use crate::solve::engine::{Candidate, Guide, Meter, Part, Score, Worker, gcd};
use star::{larger, smaller};

/// Exact multipliers count this many parts to the unit of cost.
const ONE: i128 = 1 << 20;
/// The first multiplier and the first step are fractions of a typical price.
const FIRST_MULTIPLIER: f32 = 0.2;
const FIRST_STEP: f32 = 0.04;
/// The rounds after which the step is half as long.
const STEP_HALVING: f32 = 20.0;
/// A high multiplier moves faster, by this many times itself.
const STEP_GROWTH: f32 = 10.0;
const MOMENTUM: f32 = 0.9;
/// The share of each subgradient that is added again, as a guess at the next.
const OPTIMISM: f32 = 0.15;
/// A running mean mostly reflects the last one in this many rounds.
const MULTIPLIER_RECENCY: f32 = 8.0;
const USAGE_RECENCY: f32 = 3.0;
/// Its share of the time falls to an eighth in this many rounds.
const SHARE_DECAY: f64 = 300.0;
const FIRST_SHARE: f64 = 6.0;
/// A bound that is still 0 after this many rounds suggests a Hamiltonian path, and slows it.
const HOPEFUL_ROUNDS: u32 = 30;
const STUCK_FACTOR: f64 = 0.1;
/// The rounds between two bounds, at first.
const BOUND_INTERVAL: u32 = 10;

pub struct Lagrangian<'a> {
    part: &'a Part,
    root: u32,
    /// These are by arc, in the order of the tails' links.
    opposites: Vec<u32>,
    multipliers: Vec<f32>,
    mean_multipliers: Vec<f32>,
    velocities: Vec<f32>,
    /// An arc has 1 if only its head wants it, and -1 if only its tail does.
    subgradient: Vec<i8>,
    mean_usage: Vec<f32>,
    mean_splitters: Vec<f32>,
    /// Every tree's cost is a multiple of this.
    gcd: u64,
    typical_price: f32,
    dearest: f32,
    rounds: u32,
    next_bound: u32,
    guide: Option<Guide>,
    bound: u64,
}

impl<'a> Lagrangian<'a> {
    pub fn new(part: &'a Part, meter: &mut Meter<'_>) -> Option<Self> {
        let arcs = part.arcs().len();
        let (mut opposites, mut firsts) = (vec![0; arcs], vec![u32::MAX; part.ends.len()]);
        for (arc, link) in (0..).zip(part.vertices().flat_map(|vertex| part.adjacency.of(vertex))) {
            meter.overdraw(4)?;
            let first = std::mem::replace(&mut firsts[link.edge as usize], arc);
            if first != u32::MAX {
                (opposites[arc as usize], opposites[first as usize]) = (first, arc);
            }
        }
        let mut prices: Vec<u64> =
            part.nodes.iter().filter_map(|node| node.positive_price()).collect();
        prices.sort_unstable();
        let typical_price = prices.get(prices.len() / 3).map_or(1.0, |&price| price as f32);
        let multipliers = vec![FIRST_MULTIPLIER * typical_price; arcs];
        Some(Self {
            part,
            root: part.root(),
            opposites,
            mean_multipliers: multipliers.clone(),
            multipliers,
            velocities: vec![0.0; arcs],
            subgradient: vec![0; arcs],
            mean_usage: vec![0.0; arcs],
            mean_splitters: vec![0.0; part.nodes.len()],
            gcd: gcd(prices.iter().copied()),
            typical_price,
            dearest: prices.last().map_or(1.0, |&price| price as f32),
            rounds: 0,
            next_bound: BOUND_INTERVAL,
            guide: None,
            bound: 0,
        })
    }

    fn arcs_from(&self, vertex: u32) -> Range<usize> {
        self.part.adjacency.places(vertex)
    }

    fn round(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        self.rounds += 1;
        let usage_weight = self.weight_in_mean(USAGE_RECENCY);
        let mut scratch = Vec::new();
        self.subgradient.fill(0);
        for (vertex, node) in (0..).zip(&self.part.nodes) {
            let star = self.best_star(
                vertex,
                |arc| self.multipliers[arc],
                node.weight() as f32,
                &mut scratch,
            );
            meter.overdraw(4 + 3 * self.arcs_from(vertex).len() as u64)?;
            if let Some(arc) = star.way_in {
                self.subgradient[self.opposites[arc] as usize] += 1;
            }
            let mut room =
                if star.branches { u32::MAX } else { node.cap - u32::from(star.way_in.is_some()) };
            let least = if star.branches { 0.0 } else { star.least_multiplier };
            for arc in self.arcs_from(vertex) {
                let is_offered = (self.multipliers[arc] >= least)
                    & (self.multipliers[arc] > 0.0)
                    & (Some(arc) != star.way_in)
                    & (room > 0);
                room -= u32::from(is_offered);
                self.subgradient[arc] -= i8::from(is_offered);
                self.mean_usage[arc] +=
                    usage_weight * (f32::from(is_offered) - self.mean_usage[arc]);
            }
            let splitter = &mut self.mean_splitters[vertex as usize];
            *splitter += usage_weight * (f32::from(star.branches) - *splitter);
        }
        self.move_multipliers();
        Some(())
    }

    fn weight_in_mean(&self, recency: f32) -> f32 {
        recency / (self.rounds as f32 + recency - 1.0)
    }

    fn move_multipliers(&mut self) {
        let step = FIRST_STEP / (1.0 + self.rounds as f32 / STEP_HALVING);
        let weight = self.weight_in_mean(MULTIPLIER_RECENCY);
        let multipliers = self.multipliers.iter_mut().zip(&mut self.mean_multipliers);
        let pulls = self.velocities.iter_mut().zip(&self.subgradient);
        for ((multiplier, mean), (velocity, &pull)) in multipliers.zip(pulls) {
            // The tiny addend keeps it from decaying into the slow subnormal numbers.
            *velocity = MOMENTUM * *velocity + (1.0 - MOMENTUM) * f32::from(pull) + 1e-20;
            let change = (*velocity + OPTIMISM * f32::from(pull))
                * (self.typical_price + STEP_GROWTH * *mean);
            *multiplier = smaller(larger(*multiplier + step * change, 0.0), self.dearest);
            *mean += weight * (*multiplier - *mean);
        }
    }

    fn mean_tree(&self) -> Guide {
        let mut edges = vec![0.0; self.part.ends.len()];
        for (link, usage) in
            self.part.vertices().flat_map(|v| self.part.adjacency.of(v)).zip(&self.mean_usage)
        {
            edges[link.edge as usize] = smaller(edges[link.edge as usize] + usage, 1.0);
        }
        Guide { edges, splitters: self.mean_splitters.clone() }
    }

    fn certify(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        let multiplier =
            |arc: usize| i128::from((self.mean_multipliers[arc] * ONE as f32) as i64).max(0);
        let (mut total, mut scratch) = (0, Vec::new());
        for (vertex, node) in (0..).zip(&self.part.nodes) {
            meter.overdraw(4 + 6 * self.arcs_from(vertex).len() as u64)?;
            total += self
                .best_star(vertex, multiplier, node.branching_score().weight() * ONE, &mut scratch)
                .cost;
        }
        let bound = (total.max(0) as u128).div_ceil(ONE as u128) as u64;
        self.bound = self.bound.max(bound.next_multiple_of(self.gcd));
        Some(())
    }
}

impl Worker for Lagrangian<'_> {
    fn work(&mut self, best: &Candidate, _goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut is_due = false;
        while self.bound() < best.score.primary() && meter.spend(0) {
            self.round(meter)?;
            if self.rounds == self.next_bound {
                self.certify(meter)?;
                self.next_bound += BOUND_INTERVAL + self.rounds / 5;
                is_due = self.bound > 0;
            }
        }
        let guide = is_due.then(|| self.mean_tree())?;
        let tree = tree_along(self.part, &guide, meter)?;
        self.guide = Some(guide);
        (tree.score < best.score).then_some(tree)
    }

    fn bound(&self) -> Score {
        Score::of_cost(self.bound)
    }

    fn take_guide(&mut self) -> Option<Guide> {
        self.guide.take()
    }

    fn priority(&self, _best: Score) -> f64 {
        let stuck =
            if self.bound == 0 && self.rounds > HOPEFUL_ROUNDS { STUCK_FACTOR } else { 1.0 };
        stuck * FIRST_SHARE / (1.0 + f64::from(self.rounds) / SHARE_DECAY).powi(3)
    }
}
