//! A bound by Lagrangian decomposition (Guignard and Kim, 1987).
//!
//! An arc's head pays its tail the arc's multiplier. These cancel in a tree, so whatever they are,
//! the best stars together cost no more than the best tree. Subgradient steps with momentum raise
//! the multipliers where heads want an arc that tails do not offer. The bound is taken at the
//! multipliers' running mean.

use fearless_simd::{Level, dispatch, f32x8, i32x8, prelude::*};

use super::bound;
use super::slices::{Highest, LANES, Lanes, Slices};
use crate::solve::engine::{Candidate, Guide, Meter, NONE, Part, Score, Worker};
use crate::solve::spanning::search::tree_along;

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
const SHARE_DECAY: f64 = 1500.0;
const FIRST_SHARE: f64 = 6.0;
/// A bound that is still 0 after this many rounds suggests a Hamiltonian path, and slows it.
const HOPEFUL_ROUNDS: u32 = 60;
const STUCK_FACTOR: f64 = 0.1;
/// The rounds between two bounds, at first.
const BOUND_INTERVAL: u32 = 30;
const STEPS_PER_LAYER: u64 = 6;

pub struct Lagrangian<'a> {
    part: &'a Part,
    slices: Slices,
    /// These are by layer, for the arc that leaves by each slot. No star wants the padding's.
    multipliers: Vec<Lanes>,
    mean_multipliers: Vec<Lanes>,
    velocities: Vec<Lanes>,
    /// An arc has 1 if only its head wants it, and -1 if only its tail does.
    subgradient: Vec<Lanes>,
    mean_usage: Vec<Lanes>,
    /// This is by slice.
    mean_splitters: Vec<Lanes>,
    /// Every tree's cost is a multiple of this.
    gcd: u64,
    rounds: u32,
    next_bound: u32,
    guide: Option<Guide>,
    bound: u64,
    pub(super) level: Level,
}

impl<'a> Lagrangian<'a> {
    /// Returns `None` when interrupted.
    pub fn new(part: &'a Part, meter: &mut Meter<'_>) -> Option<Self> {
        let slices = Slices::new(part, meter)?;
        let zeros = || vec![[0.0; LANES]; slices.opposites.len() + 1];
        let mut multipliers = zeros();
        for &slot in &slices.slots {
            multipliers.as_flattened_mut()[slot as usize] = FIRST_MULTIPLIER;
        }
        multipliers.as_flattened_mut()[slices.padding()] = f32::INFINITY;
        Some(Self {
            part,
            mean_multipliers: multipliers.clone(),
            multipliers,
            velocities: zeros(),
            subgradient: zeros(),
            mean_usage: zeros(),
            mean_splitters: vec![[0.0; LANES]; slices.slices.len()],
            slices,
            gcd: part.price_gcd(),
            rounds: 0,
            next_bound: BOUND_INTERVAL,
            guide: None,
            bound: 0,
            level: Level::new(),
        })
    }

    #[inline(always)]
    fn round<S: Simd>(&mut self, simd: S, meter: &mut Meter<'_>) -> Option<()> {
        self.rounds += 1;
        let weight = self.weight_in_mean(USAGE_RECENCY);
        for slice in 0..self.slices.slices.len() {
            self.choose_stars(simd, slice, weight);
            let layers = self.slices.slices[slice].layers.len() as u64;
            meter.overdraw(STEPS_PER_LAYER * (1 + layers))?;
        }
        self.move_multipliers(simd);
        Some(())
    }

    /// Adds a slice's cheapest stars to the subgradient, and to the means with this weight.
    #[inline(always)]
    fn choose_stars<S: Simd>(&mut self, simd: S, index: usize, weight: f32) {
        let slice = &self.slices.slices[index];
        let (gains, opposites) =
            (&self.multipliers[slice.layers.clone()], &self.slices.opposites[slice.layers.clone()]);
        let [zero, one, infinity] = [0.0, 1.0, f32::INFINITY].map(|n| f32x8::splat(simd, n));
        let Highest { sum, before_last, last, .. } = slice.highest(simd, gains);
        let mut branching = f32x8::load_array(simd, slice.prices);
        for &gain in gains {
            branching -= f32x8::load_array(simd, gain);
        }

        let mut least_cost = zero.simd_lt(slice.roots).select(-infinity, infinity);
        let (mut way_in, mut lost) = (i32x8::splat(simd, -1), zero);
        for (layer, (&gain, opposites)) in (0..).zip(gains.iter().zip(opposites)) {
            let gain = f32x8::load_array(simd, gain);
            let paid = opposites.map(|slot| self.multipliers.as_flattened()[slot as usize]);
            let cost = (gain.max(last) - sum).min(branching + gain) + f32x8::load_array(simd, paid);
            let is_cheaper = cost.simd_lt(least_cost);
            least_cost = least_cost.min(cost);
            way_in = is_cheaper.select(i32x8::splat(simd, layer), way_in);
            lost = is_cheaper.select(gain, lost);
        }
        for (lane, layer) in way_in.to_array().into_iter().enumerate() {
            if let Some(opposites) = opposites.get(layer as usize) {
                self.subgradient.as_flattened_mut()[opposites[lane] as usize] += 1.0;
            }
        }

        let branches = (branching + lost).simd_lt(lost.max(last) - sum);
        let least_gain = branches.select(zero, lost.simd_lt(last).select(before_last, last));
        let mut room = branches.select(infinity, slice.caps(simd) - one);
        let subgradient = &mut self.subgradient[slice.layers.clone()];
        let usages = subgradient.iter_mut().zip(&mut self.mean_usage[slice.layers.clone()]);
        for (layer, (&gain, (pull, usage))) in (0..).zip(gains.iter().zip(usages)) {
            let gain = f32x8::load_array(simd, gain);
            let is_worth_it = gain.simd_ge(least_gain) & gain.simd_gt(zero);
            let offers =
                (is_worth_it & way_in.simd_ne(layer) & room.simd_gt(zero)).select(one, zero);
            room -= offers;
            (f32x8::load_array(simd, *pull) - offers).store_array(pull);
            move_mean(usage, offers, weight);
        }
        move_mean(&mut self.mean_splitters[index], branches.select(one, zero), weight);
    }

    fn weight_in_mean(&self, recency: f32) -> f32 {
        recency / (self.rounds as f32 + recency - 1.0)
    }

    #[inline(always)]
    fn move_multipliers<S: Simd>(&mut self, simd: S) {
        let step = FIRST_STEP / (1.0 + self.rounds as f32 / STEP_HALVING);
        let weight = self.weight_in_mean(MULTIPLIER_RECENCY);
        let multipliers = self.multipliers.iter_mut().zip(&mut self.mean_multipliers);
        let pulls = self.velocities.iter_mut().zip(&mut self.subgradient);
        for ((multiplier, mean), (velocity, pull)) in
            multipliers.zip(pulls).take(self.slices.opposites.len())
        {
            let pull = f32x8::load_array(simd, std::mem::take(pull));
            move_mean(velocity, pull, 1.0 - MOMENTUM);
            let scale = (f32x8::load_array(simd, *mean) * STEP_GROWTH + 1.0) * step;
            let change = (f32x8::load_array(simd, *velocity) + pull * OPTIMISM) * scale;
            let moved = f32x8::load_array(simd, *multiplier) + change;
            let moved = moved.max(0.0).min(self.slices.dearest);
            moved.store_array(multiplier);
            move_mean(mean, moved, weight);
        }
    }

    fn mean_tree(&self) -> Guide {
        let usage = |slot: u32| self.mean_usage.as_flattened()[slot as usize].max(0.0);
        let edges = self.slices.slots.chunks(2).map(|ends| usage(ends[0]) + usage(ends[1]));
        let mut splitters = vec![0.0; self.part.nodes.len()];
        let vertices = self.slices.slices.iter().flat_map(|slice| slice.vertices);
        for (vertex, &bought) in vertices.zip(self.mean_splitters.as_flattened()) {
            if vertex != NONE {
                splitters[vertex as usize] = bought;
            }
        }
        Guide { edges: edges.map(|usage| usage.min(1.0)).collect(), splitters }
    }

    fn certify(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        let (means, Slices { slots, typical_price, .. }) =
            (self.mean_multipliers.as_flattened(), &self.slices);
        let multiplier = |arc: u32| means[slots[arc as usize] as usize] * typical_price;
        let bound = bound::at(self.part, multiplier, meter)?;
        self.bound = self.bound.max(bound.next_multiple_of(self.gcd));
        Some(())
    }
}

#[inline(always)]
fn move_mean<S: Simd>(mean: &mut Lanes, towards: f32x8<S>, weight: f32) {
    let old = f32x8::load_array(towards.simd, *mean);
    // The tiny subtrahend keeps it from decaying into the slow subnormal numbers.
    (old + (towards - old) * weight - 1e-20).store_array(mean);
}

impl Worker for Lagrangian<'_> {
    fn work(&mut self, best: &Candidate, _goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut is_due = false;
        while self.bound() < best.score.primary() && meter.spend(0) {
            dispatch!(self.level, simd => self.round(simd, meter))?;
            if self.rounds == self.next_bound {
                self.certify(meter)?;
                self.next_bound += BOUND_INTERVAL + self.rounds / 4;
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
