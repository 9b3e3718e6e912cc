//! The energies of one round of annealing, stage by stage. Temperatures are fractions of a price.

use super::swaps::SwapTree;
use crate::solve::engine::{Guide, Part, Random};

const STAGES: u32 = 8;
const FIRST_TEMPERATURE: [f64; 2] = [0.08, 0.145];
const LAST_TEMPERATURE: f64 = 0.04;
/// The share of its price that a splitter's energy rises by with each further edge.
const SLOPE: f64 = 0.043;
const CENTRE_SLOPE: [f64; 2] = [0.125, 0.375];
/// How much dearer the centre's splitter seems, so that it would sooner be somewhere else.
const CENTRE_STEP: f64 = 1.5;
const WAIVER_CHANCE: f64 = 0.5;
const WAIVER_STAGES: u32 = 2;
const WAIVER_CANDIDATES: usize = 100;
/// These are below 1, so that the vertex whose price is waived draws edges to itself.
const WAIVED_FACTORS: [f32; 3] = [1.0, 0.2, 0.5];
/// A splitter seems this much dearer if the guide does not buy it, and this much cheaper if it
/// does.
const SURCHARGE: f64 = 0.1;
const DISCOUNT: f64 = 0.5;
/// This is added to both sides of the odds that the guide gives against an edge.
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
    centre_slope: f64,
    /// How far this round trusts the guide, from 0 to 1.
    trust: f64,
    /// The vertex that branches for nothing in the first stages.
    waived: Option<u32>,
}

impl Round {
    /// The window's first vertex is the centre.
    pub fn new(part: &Part, window: &[u32], is_guided: bool, random: &mut Random) -> Self {
        let prices = window.iter().map(|&vertex| part.nodes[vertex as usize].positive_price());
        let prices: Vec<u64> = prices.flatten().collect();
        let lengths =
            window.iter().map(|&vertex| part.length(part.adjacency.of(vertex)[0].edge) as f64);
        let mean_length = lengths.sum::<f64>() / window.len() as f64;
        let neighbour = random.pick(&window[..window.len().min(WAIVER_CANDIDATES)]);
        Self {
            stages_left: STAGES,
            price: if prices.is_empty() { 1.0 } else { random.pick(&prices) as f64 },
            length: 1.0 + mean_length * 0.5 * 8_f64.powf(random.unit()),
            first_temperature: mostly_low(FIRST_TEMPERATURE, random),
            centre_slope: mostly_low(CENTRE_SLOPE, random),
            trust: if is_guided { 1.0 - 0.8 * random.unit() } else { 0.0 },
            waived: (random.unit() < WAIVER_CHANCE).then_some(neighbour),
        }
    }

    pub fn resting_factors() -> [f32; 3] {
        boltzmann_factors(1.0 / LAST_TEMPERATURE, 1.0, SLOPE)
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
                known = (price, boltzmann_factors(in_temperatures(price), 1.0, SLOPE));
            }
            let guided = |guide: &Guide| {
                let bought = f64::from(guide.splitters[vertex as usize]);
                let change = SURCHARGE * (1.0 - 10.0 * bought).max(0.0) - DISCOUNT * bought;
                boltzmann_factors(in_temperatures(price), 1.0 + self.trust * change, SLOPE)
            };
            tree.set_vertex_factors(vertex, guide.filter(|_| price > 0.0).map_or(known.1, guided));
        }
        if !self.is_over() {
            let price = in_temperatures(part.nodes[window[0] as usize].weight());
            tree.set_vertex_factors(
                window[0],
                boltzmann_factors(price, CENTRE_STEP, self.centre_slope),
            );
        }
        if let Some(waived) = self.waived.filter(|_| self.stages_left >= STAGES - WAIVER_STAGES) {
            tree.set_vertex_factors(waived, WAIVED_FACTORS);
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
            tree.set_edge_factor(
                link.edge,
                odds * weight(part.length(link.edge) as f64 * coldness),
            );
            steps += 4;
        }
        steps
    }
}

/// `price` is in temperatures. `step` and `slope` are its multiples for the first edge past the
/// cap, and for each one after.
fn boltzmann_factors(price: f64, step: f64, slope: f64) -> [f32; 3] {
    let price = price.min(STEEPEST / CENTRE_STEP);
    [1.0, weight(step * price), weight(slope * price)]
}

fn mostly_low([low, high]: [f64; 2], random: &mut Random) -> f64 {
    low * (high / low).powf(random.unit().powi(2))
}

fn weight(energy: f64) -> f32 {
    energy.min(STEEPEST).exp() as f32
}
