//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), one window at a time.
//!
//! Annealing a large part at once needs luck everywhere at the same moment. So each round heats
//! and cools only the edges near one splitter, and is undone if it ends worse. A vertex's energy is
//! its price once it branches, and a little more for each further edge, which gives the search a
//! slope towards freeing it.

use super::swaps::SwapTree;
use super::window::Window;
use crate::solve::knob;
use crate::solve::part::{Candidate, FORBIDDEN, Part, Score};
use crate::solve::random::Random;
use crate::solve::stop::Meter;
use crate::solve::worker::Worker;

const STAGES: u32 = 8;
/// Energies are capped at this many temperatures, so that weights stay finite.
const STEEPEST: f64 = 40.0;

pub(in crate::solve) struct Annealer<'a> {
    part: &'a Part,
    tree: SwapTree<'a>,
    random: Random,
    window: Window,
    round: Round,
    /// How many edges have been offered in all. Rounds lengthen as this grows.
    offers: u64,
}

#[derive(Default)]
struct Round {
    /// The price that the temperatures are fractions of.
    price: f64,
    /// The length that weighs as much as that price.
    length: f64,
    stages_left: u32,
    offers_per_stage: u64,
    offers_left: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(part: &'a Part, start: &Candidate, random: Random) -> Self {
        let (tree, window) = (cold_tree(part, start), Window::new(part));
        Self { part, tree, random, window, round: Round::default(), offers: 0 }
    }

    fn start_round(&mut self) {
        self.tree.restore();
        let part = self.part;
        let centre = self.pick_centre();
        let size = (knob!("W0", 64.0) * knob!("WR", 16.0).powf(self.random.unit())) as usize;
        self.window.move_to(part, centre, size, self.random.below(1 << 30));
        let sweeps = (self.offers as f64 / part.ends.len() as f64 / knob!("GROW", 32.0)).clamp(1.0, knob!("SWEEPS", 32.0));
        let prices = self.window.vertices.iter().map(|&vertex| part.nodes[vertex as usize].price);
        let prices: Vec<u64> = prices.filter(|price| (1..FORBIDDEN).contains(price)).collect();
        let lengths = self.window.edges.iter().map(|&edge| part.length(edge) as f64);
        let mean_length = lengths.sum::<f64>() / self.window.edges.len() as f64;
        self.round = Round {
            price: if prices.is_empty() { 1.0 } else { self.random.pick(&prices) as f64 },
            length: 1.0 + mean_length * 0.5 * 8_f64.powf(self.random.unit()),
            stages_left: STAGES,
            offers_per_stage: (sweeps * self.window.edges.len() as f64) as u64,
            offers_left: 0,
        };
    }

    /// A vertex that pays, if one turns up soon and cost is all that counts.
    fn pick_centre(&mut self) -> u32 {
        let tries = if self.part.lengths.is_empty() { 1000.min(self.part.nodes.len()) } else { 0 };
        let mut centre = self.random.below(self.part.nodes.len()) as u32;
        for _ in 0..tries {
            if self.tree.excess(centre) > 0 {
                break;
            }
            centre = self.random.below(self.part.nodes.len()) as u32;
        }
        centre
    }

    fn start_stage(&mut self) {
        if self.round.stages_left == 0 {
            self.start_round();
        }
        let round = &mut self.round;
        round.stages_left -= 1;
        round.offers_left = round.offers_per_stage;
        self.offers += round.offers_per_stage;
        let warmth = f64::from(round.stages_left) / f64::from(STAGES - 1);
        let temperature = knob!("COLD", 0.07) + (knob!("HOT", 0.17) - knob!("COLD", 0.07)) * warmth;
        let mut known = (0, [1.0; 3]);
        for &vertex in &self.window.vertices {
            let price = self.part.nodes[vertex as usize].price;
            if price != known.0 && price > 0 {
                known = (price, reliefs(price as f64 / round.price / temperature));
            }
            self.tree.set_reliefs(vertex, known.1);
        }
        if !self.part.lengths.is_empty() {
            let coldness = 1.0 / (round.length * temperature * (0.2 + 0.8 * warmth));
            for &edge in &self.window.edges {
                let factor = &mut self.tree.edge_factors[edge as usize];
                if *factor > 0.0 {
                    *factor = (self.part.length(edge) as f64 * coldness).min(80.0).exp() as f32;
                }
            }
        }
    }
}

impl Worker for Annealer<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        if best.score < self.tree.saved_score {
            self.tree = cold_tree(self.part, best);
            self.round = Round::default();
            meter.overdraw(16 * self.part.nodes.len() as u64)?;
        }
        let mut steps = 0;
        while self.tree.saved_score > goal && meter.spend(steps) {
            if self.round.offers_left == 0 {
                self.start_stage();
                meter.spend(2 * self.window.edges.len() as u64);
            }
            self.round.offers_left -= 1;
            steps = self.tree.offer(self.random.pick(&self.window.edges), &mut self.random);
            if self.tree.score <= self.tree.saved_score {
                self.tree.save();
            }
        }
        (self.tree.saved_score < best.score).then(|| self.tree.saved_tree())
    }
}

fn cold_tree<'a>(part: &'a Part, tree: &Candidate) -> SwapTree<'a> {
    let cold = reliefs(1.0 / knob!("COLD", 0.07));
    SwapTree::new(part, tree, |_| cold)
}

/// `price` is in temperatures.
fn reliefs(price: f64) -> [f32; 3] {
    let price = price.min(STEEPEST);
    [1.0, price.exp() as f32, (knob!("SLOPE", 0.08) * price).exp() as f32]
}
