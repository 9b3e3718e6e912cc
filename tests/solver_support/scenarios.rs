//! The cases of `../shared/data/scenarios.jsonl`, and random multicast groups.

use mbv_solver::graph::{Id, Network, Vertex};
use mbv_solver::solve::{Planning, Scenario};
use rand::SeedableRng;
use rand::seq::index;
use rand_xoshiro::Xoshiro256PlusPlus;
use serde::Deserialize;

use super::{graphs, reference};

#[derive(Deserialize)]
pub struct Case {
    pub file: String,
    options: Options,
    /// CP-SAT proved it.
    #[serde(rename = "upper")]
    pub optimum: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Options {
    source: Option<Id>,
    destinations: Option<Vec<Id>>,
    max_reach: Option<f64>,
    scenarios: Option<Vec<Scenario>>,
    #[serde(default)]
    survive_cuts: bool,
}

pub fn cases() -> Vec<Case> {
    let text = std::fs::read_to_string(reference::path("scenarios.jsonl"));
    let text = text.expect("../shared/data is needed");
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

impl Case {
    pub fn planning(&self) -> Planning {
        let (options, mut planning) = (&self.options, Planning::default());
        (planning.source, planning.max_reach) = (options.source.clone(), options.max_reach);
        planning.destinations = options.destinations.clone();
        (planning.scenarios, planning.survive_cuts) =
            (options.scenarios.clone(), options.survive_cuts);
        planning
    }
}

/// Each group's reach is `stretch` times the least that it could have.
pub fn groups(
    network: &Network,
    [count, destinations]: [usize; 2],
    stretch: f64,
    seed: u64,
) -> Vec<Scenario> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let group = |_| {
        let drawn = index::sample(&mut random, network.graph().vertex_count(), destinations + 1);
        let sites: Vec<Vertex> = drawn.iter().map(|index| Vertex(index as u32)).collect();
        let distances = graphs::distances(network, sites[0]);
        let least = sites.iter().map(|site| distances[site.index()]).fold(0.0, f64::max);
        let mut group = Scenario::default();
        group.source = Some(network.id(sites[0]).clone());
        group.destinations =
            Some(sites[1..].iter().map(|&site| network.id(site).clone()).collect());
        group.max_reach = Some(stretch * least);
        group
    };
    (0..count).map(group).collect()
}
