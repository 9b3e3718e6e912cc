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
    wear: Vec<f32>,
    /// How many edges have been offered in all. Rounds lengthen as this grows.
    offers: u64,
}

#[derive(Default)]
struct Round {
    /// The price that the temperatures are fractions of.
    price: f64,
    /// The length that weighs as much as that price.
    length: f64,
    salt: u64,
    heat: f64,
    slope: f64,
    stages_left: u32,
    offers_per_stage: u64,
    offers_left: u64,
}

impl<'a> Annealer<'a> {
    pub fn new(part: &'a Part, start: &Candidate, random: Random) -> Self {
        let (tree, window) = (cold_tree(part, start), Window::new(part));
        Self { part, tree, random, window, wear: vec![0.0; part.nodes.len()], round: Round::default(), offers: 0 }
    }

    /// An edge between two full vertices needs two new splitters, so it has a real chance only
    /// next to a splitter that could move there.
    #[inline]
    fn propose(&mut self) -> Option<u32> {
        let (tree, adjacency) = (&self.tree, &self.part.adjacency);
        let vertex = self.window.pick(&mut self.random, |vertex| tree.excess(vertex) != 0)?;
        let link = self.random.pick(adjacency.of(vertex));
        if !tree.holds(vertex, link) {
            return Some(link.edge);
        }
        let onward = (tree.excess(vertex) == 1).then(|| self.random.pick(adjacency.of(link.to)))?;
        (!tree.holds(link.to, onward)).then_some(onward.edge)
    }

    fn start_round(&mut self) {
        if self.random.unit() >= knob!("DRIFT", 0.5) {
            self.tree.restore();
        }
        let part = self.part;
        let centre = self.pick_centre();
        let size = (knob!("W0", 500.0) * knob!("WR", 11.0).powf(self.random.unit())) as usize;
        self.window.move_to(part, centre, size, self.random.below(1 << 30));
        for &vertex in &self.window.vertices {
            let wear = &mut self.wear[vertex as usize];
            *wear += (f32::from(self.tree.excess(vertex) > 0) - *wear) * knob!("FORGET", 0.1) as f32;
        }
        let sweeps = (self.offers as f64 / part.ends.len() as f64 / knob!("GROW", 8.0)).clamp(1.0, knob!("SWEEPS", 10.0));
        let prices = self.window.vertices.iter().map(|&vertex| part.nodes[vertex as usize].price);
        let prices: Vec<u64> = prices.filter(|price| (1..FORBIDDEN).contains(price)).collect();
        let lengths = self.window.vertices.iter().map(|&vertex| part.length(part.adjacency.of(vertex)[0].edge) as f64);
        let mean_length = lengths.sum::<f64>() / self.window.vertices.len() as f64;
        self.round = Round {
            price: if prices.is_empty() { 1.0 } else { self.random.pick(&prices) as f64 },
            length: 1.0 + mean_length * 0.5 * 8_f64.powf(self.random.unit()),
            heat: knob!("HOT", 0.1) * knob!("HR", 1.0).powf(self.random.unit().powi(2)),
            slope: knob!("VS", 0.18) * knob!("VR", 1.0).powf(self.random.unit().powi(2)),
            salt: self.random.bits(),
            stages_left: STAGES,
            offers_per_stage: (sweeps * 0.25 * self.window.vertices.len() as f64) as u64 + 1,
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
        let temperature = knob!("COLD", 0.04) + (round.heat - knob!("COLD", 0.04)) * warmth;
        let mut known = (0, [1.0; 3]);
        for &vertex in &self.window.vertices {
            let price = self.part.nodes[vertex as usize].price;
            if price != known.0 && price > 0 {
                known = (price, reliefs(price as f64 / round.price / temperature));
            }
            let wear = self.wear[vertex as usize] / temperature as f32;
            let [a, b, c] = known.1;
            self.tree.set_reliefs(vertex, if wear < 0.05 { known.1 } else { [a, b * (wear * knob!("WP", 0.0) as f32).exp(), c * (wear * knob!("WS", 0.0) as f32).exp()] });
        }
        if round.stages_left >= knob!("VUNTIL", 1.0) as u32 {
            for (i, &vertex) in self.window.vertices.iter().enumerate() {
                if i == 0 || ((vertex as u64 ^ round.salt).wrapping_mul(0x9E3779B97F4A7C15) >> 54) < (knob!("VF", 0.025) * 1024.0) as u64 {
                    let price = (self.part.nodes[vertex as usize].price as f64 / round.price / temperature).min(STEEPEST);
                    self.tree.set_reliefs(vertex, [1.0, (price * knob!("VP", 1.7)).exp() as f32, (price * round.slope).min(80.0).exp() as f32]);
                }
            }
        }
        if round.stages_left >= knob!("GUNTIL", 6.0) as u32 {
            let mut random = Random::new(round.salt);
            for _ in 0..(knob!("GIFT", 0.0) + random.unit()) as u32 {
                let near = random.below(self.window.vertices.len().min(knob!("GNEAR", 100.0) as usize));
                self.tree.set_reliefs(self.window.vertices[near], [1.0, 0.2, 0.5]);
            }
        }
        if !self.part.lengths.is_empty() {
            let coldness = 1.0 / (round.length * temperature * (0.2 + 0.8 * warmth));
            for edge in self.window.vertices.iter().flat_map(|&vertex| self.part.adjacency.of(vertex)).map(|link| link.edge) {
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
        while self.tree.saved_score > goal && meter.spend(std::mem::take(&mut steps)) {
            if self.round.offers_left == 0 {
                self.start_stage();
                steps += 2 * self.window.vertices.len() as u64;
            }
            self.round.offers_left -= 1;
            steps += 6;
            let Some(added) = self.propose() else { continue };
            let Some(removed) = self.tree.offer(added, &mut self.random, &mut steps) else { continue };
            for end in [added, removed].into_iter().flat_map(|edge| self.part.ends[edge as usize]) {
                self.window.wake(end);
            }
            if self.tree.score <= self.tree.saved_score {
                self.tree.save();
            }
        }
        (self.tree.saved_score < best.score).then(|| self.tree.saved_tree())
    }
}

fn cold_tree<'a>(part: &'a Part, tree: &Candidate) -> SwapTree<'a> {
    let cold = reliefs(1.0 / knob!("COLD", 0.04));
    SwapTree::new(part, tree, |_| cold)
}

/// `price` is in temperatures.
fn reliefs(price: f64) -> [f32; 3] {
    let price = price.min(STEEPEST);
    [1.0, price.exp() as f32, (knob!("SLOPE", 0.033) * price).exp() as f32]
}
