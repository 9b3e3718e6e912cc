//! The energies of one round of annealing, stage by stage. Temperatures are fractions of a price.

use super::swaps::SwapTree;
use crate::solve::engine::{Guide, Part, Random};

const STAGES: u32 = 8;
const FIRST_TEMPERATURE: [f64; 2] = [0.08, 0.145];
const LAST_TEMPERATURE: f64 = 0.04;
/// The share of its price that a splitter's energy rises by with each further edge.
const SLOPE: f64 = 0.043;
const VICTIM_SLOPE: [f64; 2] = [0.125, 0.375];
/// How much dearer the victim's splitter seems, so that it would sooner be somewhere else.
const VICTIM_STEP: f64 = 1.5;
const LOAN_CHANCE: f64 = 0.5;
const LOAN_STAGES: u32 = 2;
const NEAREST_BORROWERS: usize = 100;
/// Below 1, so that the borrower draws edges to itself.
const BORROWER_RELIEFS: [f32; 3] = [1.0, 0.2, 0.5];
/// On the price of a splitter that the guide does not buy, and of one that it does.
const SURCHARGE: f64 = 0.1;
const DISCOUNT: f64 = 0.5;
/// Added to both sides of the odds that the guide gives against an edge.
const DOUBT: f64 = 0.1;
/// No energy is above this many temperatures, so that weights stay finite.
const STEEPEST: f64 = 60.0;

#[derive(Default)]
pub(super) struct Round {
    stages_left: u32,
    /// One of the window's prices, and the length that weighs as much.
    price: f64,
    length: f64,
    first_temperature: f64,
    victim_slope: f64,
    /// In the guide, up to 1.
    trust: f64,
    /// The vertex that branches for nothing in the first stages.
    borrower: Option<u32>,
}

impl Round {
    /// The window's first vertex is the victim.
    pub fn new(part: &Part, window: &[u32], is_guided: bool, random: &mut Random) -> Self {
        let prices = window.iter().map(|&vertex| part.nodes[vertex as usize].positive_price());
        let prices: Vec<u64> = prices.flatten().collect();
        let lengths =
            window.iter().map(|&vertex| part.length(part.adjacency.of(vertex)[0].edge) as f64);
        let mean_length = lengths.sum::<f64>() / window.len() as f64;
        let neighbour = random.pick(&window[..window.len().min(NEAREST_BORROWERS)]);
        Self {
            stages_left: STAGES,
            price: if prices.is_empty() { 1.0 } else { random.pick(&prices) as f64 },
            length: 1.0 + mean_length * 0.5 * 8_f64.powf(random.unit()),
            first_temperature: mostly_low(FIRST_TEMPERATURE, random),
            victim_slope: mostly_low(VICTIM_SLOPE, random),
            trust: if is_guided { 1.0 - 0.8 * random.unit() } else { 0.0 },
            borrower: (random.unit() < LOAN_CHANCE).then_some(neighbour),
        }
    }

    pub fn resting_reliefs() -> [f32; 3] {
        reliefs(1.0 / LAST_TEMPERATURE, 1.0, SLOPE)
    }

    pub fn is_over(&self) -> bool {
        self.stages_left == 0
    }

    /// Returns the steps that took.
    pub fn next_stage(
        &mut self,
        part: &Part,
        guide: Option<&Guide>,
        window: &[u32],
        tree: &mut SwapTree<'_>,
    ) -> u64 {
        self.stages_left -= 1;
        let warmth = f64::from(self.stages_left) / f64::from(STAGES - 1);
        let temperature = LAST_TEMPERATURE + (self.first_temperature - LAST_TEMPERATURE) * warmth;
        let in_temperatures = |price: f64| price / self.price / temperature;
        let mut known = (0.0, [1.0; 3]);
        for &vertex in window {
            let price = part.nodes[vertex as usize].weight();
            if price != known.0 && price > 0.0 {
                known = (price, reliefs(in_temperatures(price), 1.0, SLOPE));
            }
            let guided = |guide: &Guide| {
                let bought = f64::from(guide.splitters[vertex as usize]);
                let change = SURCHARGE * (1.0 - 10.0 * bought).max(0.0) - DISCOUNT * bought;
                reliefs(in_temperatures(price), 1.0 + self.trust * change, SLOPE)
            };
            tree.set_reliefs(vertex, guide.filter(|_| price > 0.0).map_or(known.1, guided));
        }
        if !self.is_over() {
            let price = in_temperatures(part.nodes[window[0] as usize].weight());
            tree.set_reliefs(window[0], reliefs(price, VICTIM_STEP, self.victim_slope));
        }
        if let Some(borrower) = self.borrower.filter(|_| self.stages_left >= STAGES - LOAN_STAGES) {
            tree.set_reliefs(borrower, BORROWER_RELIEFS);
        }
        let is_first = self.stages_left == STAGES - 1;
        if part.lengths.is_empty() && !(is_first && guide.is_some()) {
            return if guide.is_some() { 6 } else { 2 } * window.len() as u64;
        }
        let coldness = 1.0 / (self.length * temperature * (0.2 + 0.8 * warmth));
        let (trust, doubt, mut steps) = (self.trust as f32, DOUBT as f32, 0);
        for link in window.iter().flat_map(|&vertex| part.adjacency.of(vertex)) {
            let usage = guide.map_or(0.5, |guide| guide.edges[link.edge as usize]);
            let odds = (trust * (1.0 - usage) + doubt) / (trust * usage + doubt);
            tree.set_factor(link.edge, odds * weight(part.length(link.edge) as f64 * coldness));
            steps += 4;
        }
        steps
    }
}

/// `price` is in temperatures. `step` and `slope` are its multiples for the first edge past the
/// cap, and for each one after.
fn reliefs(price: f64, step: f64, slope: f64) -> [f32; 3] {
    let price = price.min(STEEPEST / VICTIM_STEP);
    [1.0, weight(step * price), weight(slope * price)]
}

fn mostly_low([low, high]: [f64; 2], random: &mut Random) -> f64 {
    low * (high / low).powf(random.unit().powi(2))
}

fn weight(energy: f64) -> f32 {
    energy.min(STEEPEST).exp() as f32
}
