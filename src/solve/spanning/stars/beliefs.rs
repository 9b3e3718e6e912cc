//! Trees by min-sum belief propagation with reinforcement (Bayati and others, 2008).
//!
//! Along each link, a vertex tells its neighbour how much more its cheapest star costs with that
//! neighbour as its parent, or as its child, than without the link. Each round also makes the arcs
//! that look good a little cheaper, until the stars agree. Slower runs find better trees, so each
//! has twice the rounds of the last.

use std::ops::Range;

use fearless_simd::{Level, dispatch, f32x8, prelude::*};

use super::slices::{LANES, Lanes, Slices};
use super::star_costs::{StarCosts, never};
use crate::solve::engine::{Candidate, Meter, Part, Random, Score, Worker};
use crate::solve::spanning::search::tree_near;

const FIRST_ROUNDS: u64 = 64;
/// A run's last round adds this many times each belief to its bias, divided by the rounds.
const REINFORCEMENT: f32 = 25.0;
/// A message keeps this share of the last one.
const DAMPING: f32 = 0.1;
/// The first messages and the most noise on a link, in typical prices.
const FIRST_MESSAGE: f32 = 0.2;
const NOISE: f32 = 0.01;
/// A tree that costs this many times the best shows that the part has too many short cycles.
const FAR_BEHIND: f64 = 1.2;
const SHARE: f64 = 2.5;
const SHARE_WHEN_BEHIND: f64 = 0.05;
const STEPS_PER_LAYER: u64 = 12;

/// What a link costs a vertex, in typical prices, in each of its two roles.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Costs {
    as_child: Lanes,
    as_parent: Lanes,
}

pub struct BeliefPropagation<'a> {
    part: &'a Part,
    slices: Slices,
    /// These are by layer. The padding's messages rule it out.
    messages: Vec<Costs>,
    biases: Vec<Costs>,
    /// For each layer of the current slice, the costs with the neighbours' messages, and the gain
    /// from a child.
    totals: Vec<Costs>,
    gains: Vec<Lanes>,
    /// No message is larger than this, which is also the price of a forbidden splitter.
    limit: f32,
    /// The rounds of this run so far, and in all.
    round: u64,
    rounds: u64,
    last_cost: Option<i128>,
    random: Random,
    pub(super) level: Level,
}

impl<'a> BeliefPropagation<'a> {
    /// The bytes that it may take on a part of this size.
    pub fn allowance(vertices: usize, edges: usize) -> usize {
        4096 + 32 * vertices + 56 * edges
    }

    /// Returns `None` when interrupted.
    pub fn new(part: &'a Part, random: Random, meter: &mut Meter<'_>) -> Option<Self> {
        let slices = Slices::new(part, meter)?;
        let (layers, deepest) = (slices.opposites.len(), slices.slices[0].layers.len());
        Some(Self {
            part,
            messages: vec![Costs::default(); layers + 1],
            biases: vec![Costs::default(); layers],
            totals: vec![Costs::default(); deepest],
            gains: vec![Lanes::default(); deepest],
            limit: 4.0 * slices.dearest,
            slices,
            round: 0,
            rounds: FIRST_ROUNDS,
            last_cost: None,
            random,
            level: Level::new(),
        })
    }

    /// Noise breaks the ties among equal trees.
    fn start_run(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        for (bias, message) in self.biases.iter_mut().zip(&mut self.messages) {
            meter.overdraw(2 * STEPS_PER_LAYER)?;
            let mut draw = || NOISE * self.random.unit() as f32;
            bias.as_child = std::array::from_fn(|_| draw());
            bias.as_parent = bias.as_child.map(|cost| cost + 0.1 * draw());
            *message =
                Costs { as_child: [-FIRST_MESSAGE; LANES], as_parent: [FIRST_MESSAGE; LANES] };
        }
        for &edge in &self.part.required {
            let (layer, lane) = place(self.slices.slots[2 * edge as usize]);
            self.biases[layer].as_child[lane] -= self.limit;
            self.biases[layer].as_parent[lane] -= self.limit;
        }
        let never = [never(self.limit); LANES];
        self.messages[self.biases.len()] = Costs { as_child: never, as_parent: never };
        Some(())
    }

    #[inline(always)]
    fn run_round<S: Simd>(&mut self, simd: S, meter: &mut Meter<'_>) -> Option<()> {
        self.round += 1;
        let progress = self.round as f32 / self.rounds as f32;
        let reinforcement = REINFORCEMENT / self.rounds as f32 * progress * progress * progress;
        for slice in 0..self.slices.slices.len() {
            let layers = self.slices.slices[slice].layers.clone();
            meter.overdraw(STEPS_PER_LAYER * (1 + layers.len() as u64))?;
            self.receive_messages(simd, layers);
            self.send_messages(simd, slice, reinforcement);
        }
        Some(())
    }

    /// Fills `totals` and `gains` for these layers.
    #[inline(always)]
    fn receive_messages<S: Simd>(&mut self, simd: S, layers: Range<usize>) {
        let links = self.slices.opposites[layers.clone()].iter().zip(&self.biases[layers]);
        for ((opposites, bias), (total, gain)) in
            links.zip(self.totals.iter_mut().zip(&mut self.gains))
        {
            let mut heard = Costs::default();
            for (lane, &slot) in opposites.iter().enumerate() {
                let (their_layer, their_lane) = place(slot);
                heard.as_child[lane] = self.messages[their_layer].as_parent[their_lane];
                heard.as_parent[lane] = self.messages[their_layer].as_child[their_lane];
            }
            let as_parent =
                f32x8::load_array(simd, heard.as_parent) + f32x8::load_array(simd, bias.as_parent);
            let as_child =
                f32x8::load_array(simd, heard.as_child) + f32x8::load_array(simd, bias.as_child);
            *total = Costs { as_child: as_child.to_array(), as_parent: as_parent.to_array() };
            *gain = (-as_parent).max(0.0).to_array();
        }
    }

    #[inline(always)]
    fn send_messages<S: Simd>(&mut self, simd: S, index: usize, reinforcement: f32) {
        let (slice, limit) = (&self.slices.slices[index], self.limit);
        let (totals, gains) =
            (&self.totals[..slice.layers.len()], &self.gains[..slice.layers.len()]);
        let ways_in = totals.iter().map(|total| total.as_child);
        let stars = StarCosts::new(simd, slice, ways_in, gains, limit);
        let links = self.messages[slice.layers.clone()]
            .iter_mut()
            .zip(&mut self.biases[slice.layers.clone()]);
        for ((message, bias), (total, &gain)) in links.zip(totals.iter().zip(gains)) {
            let [as_child, as_parent] = stars.of_using(total.as_child, gain);
            for (cost, total, message, bias) in [
                (as_child, total.as_child, &mut message.as_child, &mut bias.as_child),
                (as_parent, total.as_parent, &mut message.as_parent, &mut bias.as_parent),
            ] {
                let (cost, old_bias) =
                    (cost.max(-limit).min(limit), f32x8::load_array(simd, *bias));
                let belief = (cost + f32x8::load_array(simd, total)).max(-1.0).min(1.0);
                let new = cost + old_bias;
                (new + (f32x8::load_array(simd, *message) - new) * DAMPING).store_array(message);
                (old_bias + belief * reinforcement).store_array(bias);
            }
        }
    }

    /// The edges that both ends together believe in.
    fn chosen_edges(&self) -> Vec<u32> {
        let belief = |arc: u32| {
            let [(tail, tail_lane), (head, head_lane)] =
                [arc, arc ^ 1].map(|arc| place(self.slices.slots[arc as usize]));
            self.messages[tail].as_parent[tail_lane] + self.messages[head].as_child[head_lane]
        };
        self.part.edges().filter(|edge| belief(2 * edge).min(belief(2 * edge + 1)) < 0.0).collect()
    }
}

/// A slot's layer and lane.
fn place(slot: u32) -> (usize, usize) {
    (slot as usize / LANES, slot as usize % LANES)
}

impl Worker for BeliefPropagation<'_> {
    fn work(&mut self, best: &Candidate, _goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        while meter.spend(0) {
            if self.round == 0 {
                self.start_run(meter)?;
            }
            dispatch!(self.level, simd => self.run_round(simd, meter))?;
            if self.round == self.rounds {
                meter.overdraw(8 * self.part.ends.len() as u64)?;
                let tree = tree_near(self.part, self.chosen_edges(), meter)?;
                (self.round, self.rounds) = (0, 2 * self.rounds);
                self.last_cost = Some(tree.score.weight());
                if tree.score < best.score {
                    return Some(tree);
                }
            }
        }
        None
    }

    fn priority(&self, best: Score) -> f64 {
        let is_far_behind = |cost: i128| cost as f64 > FAR_BEHIND * best.weight() as f64;
        if self.last_cost.is_some_and(is_far_behind) { SHARE_WHEN_BEHIND } else { SHARE }
    }
}
