//! The energies of one round of annealing, stage by stage. Energies and temperatures are fractions
//! of a price.

use super::arcs::arc_from;
use super::demand::ROOT;
use super::instance::Instance;
use super::tree::{LightTree, Site};
use crate::solve::engine::{Criterion, NONE, Random};
use crate::solve::problem::{Objective, Resource, UNLIMITED, Usage};

const STAGES: u32 = 8;
const FIRST_TEMPERATURE: [f64; 2] = [0.06, 0.2];
const LAST_TEMPERATURE: f64 = 0.03;
/// The share of its price that a splitter's energy rises by with each further edge.
const SLOPE: [f64; 2] = [0.04, 0.25];
const CENTRE_SLOPE: [f64; 2] = [0.125, 0.375];
/// How much dearer the centre's splitter seems, so that it would sooner be somewhere else.
const CENTRE_STEP: f64 = 1.5;
const WAIVER_CHANCE: f64 = 0.5;
const WAIVER_STAGES: u32 = 2;
const WAIVER_CANDIDATES: usize = 60;
/// The energy of a link of mean length, when length is the criterion.
const LENGTH_ENERGY: [f64; 2] = [0.1, 0.8];
/// A link has this much under a limit on reach, where a short tree has the slack to drop a
/// splitter.
const SLACK_ENERGY: [f64; 2] = [0.005, 0.1];
/// Each edge that breaks a rule on degrees adds this much energy.
const DEGREE_PENALTY: f64 = 1.5;
/// A path that passes a limit adds this much, and as much again for each mean link by which it
/// does.
const PATH_PENALTY: f64 = 0.3;
/// A destination that loses as much as it may adds this much energy, and one with more to spare adds
/// exponentially less.
const LOAD_ENERGY: [f64; 2] = [0.003, 0.3];
/// While even the best tree loses too much, all destinations together add this much.
const REPAIR_ENERGY: [f64; 2] = [10.0, 1000.0];
/// The worst destination adds this much for each dB by which it passes the limit.
const LOSS_PENALTY: [f64; 2] = [0.5, 10.0];

#[derive(Default)]
pub(super) struct Round {
    stages_left: u32,
    /// One of the window's prices.
    price: f64,
    first_temperature: f64,
    pub temperature: f64,
    slope: f64,
    centre: u32,
    centre_slope: f64,
    /// The vertex that branches for nothing in the first stages.
    waived: u32,
    /// What a mean link uses of each resource.
    mean_usage: [f64; Resource::ALL.len()],
    pub energy_per_length: f64,
    energy_per_load: f64,
    energy_per_loss: f64,
}

impl Round {
    /// The window's first vertex is the centre.
    pub fn new(instance: &Instance<'_>, window: &[u32], random: &mut Random) -> Self {
        let part = instance.part;
        let prices = window.iter().map(|&vertex| part.nodes[vertex as usize].positive_price());
        let prices: Vec<u64> = prices.flatten().collect();
        let (mut length, mut usage) = (0, Usage::ZERO);
        for &vertex in window {
            let link = random.pick(part.adjacency.of(vertex));
            length += part.length(link.edge);
            usage = usage.extend(instance.demand.usage(arc_from(vertex, link)));
        }
        let mean = |total: u64| (total as f64 / window.len() as f64).max(1.0);
        let length_energy = match instance.criterion {
            Criterion::Length { .. } => random.between(LENGTH_ENERGY),
            _ if instance.limits[Resource::Distance] < UNLIMITED => random.between(SLACK_ENERGY),
            _ => 0.0,
        };
        let neighbour = random.pick(&window[..window.len().min(WAIVER_CANDIDATES)]);
        Self {
            stages_left: STAGES,
            price: if prices.is_empty() { 1.0 } else { random.pick(&prices) as f64 },
            first_temperature: random.between(FIRST_TEMPERATURE),
            temperature: 0.0,
            slope: random.between(SLOPE),
            centre: window[0],
            centre_slope: random.between(CENTRE_SLOPE),
            waived: if random.unit() < WAIVER_CHANCE { neighbour } else { NONE },
            mean_usage: Resource::ALL.map(|resource| mean(usage[resource])),
            energy_per_length: length_energy / mean(length),
            energy_per_load: 0.0,
            energy_per_loss: 0.0,
        }
    }

    /// Sets the energies of loss to suit the tree as it stands.
    pub fn weigh_loss(&mut self, tree: &LightTree<'_>, limit: u64, random: &mut Random) {
        if limit == UNLIMITED {
            return;
        }
        let root = tree.site(ROOT);
        self.energy_per_load = match tree.saved_height()[Resource::Loss] > limit {
            true => random.between(REPAIR_ENERGY) / root.load,
            false => random.between(LOAD_ENERGY) / (tree.sharpness * limit as f64).exp(),
        };
        self.energy_per_loss = random.between(LOSS_PENALTY) / 1000.0;
    }

    #[inline]
    pub fn loss_energy(&self, root: &Site, limit: u64) -> f64 {
        let excess = root.height[Resource::Loss].saturating_sub(limit);
        self.energy_per_load * root.load + self.energy_per_loss * excess as f64
    }

    pub fn is_over(&self) -> bool {
        self.stages_left == 0
    }

    pub fn next_stage(&mut self) {
        self.stages_left -= 1;
        let warmth = f64::from(self.stages_left) / f64::from(STAGES - 1);
        self.temperature = LAST_TEMPERATURE + (self.first_temperature - LAST_TEMPERATURE) * warmth;
        if self.stages_left < STAGES - WAIVER_STAGES {
            self.waived = NONE;
        }
        if self.is_over() {
            self.centre = NONE;
        }
    }

    #[inline]
    pub fn path_energy(&self, farthest: Usage, limits: Usage) -> f64 {
        if farthest.fits(limits) {
            return 0.0;
        }
        let penalty = |&resource: &Resource| match farthest.excess(limits)[resource] {
            0 => 0.0,
            excess => PATH_PENALTY * (1.0 + excess as f64 / self.mean_usage[resource as usize]),
        };
        Resource::ALL.iter().map(penalty).sum()
    }

    #[inline]
    pub fn vertex_energy(&self, instance: &Instance<'_>, vertex: u32, degree: u32) -> f64 {
        let (node, most) = (instance.part.nodes[vertex as usize], instance.most_degree(vertex));
        let is_dead_end = degree == 1 && !instance.is_terminal(vertex);
        let penalty =
            DEGREE_PENALTY * f64::from(degree.saturating_sub(most) + u32::from(is_dead_end));
        let degree = degree.min(most);
        if degree <= node.cap || vertex == self.waived {
            return penalty;
        }
        let further = f64::from(degree - node.cap - 1);
        let slope = match instance.demand.objective {
            Objective::Splitters => self.slope,
            Objective::DegreeSum => 1.0 / f64::from(node.cap + 1),
        };
        let shape = match vertex == self.centre {
            true => CENTRE_STEP + further * self.centre_slope.max(slope),
            false => 1.0 + further * slope,
        };
        let price = node.weight() / self.price;
        penalty * price.max(1.0) + shape * price
    }
}
