//! Random multicast groups.

use mbv_solver::graph::{Network, Vertex};
use mbv_solver::solve::Scenario;
use rand::SeedableRng;
use rand::seq::index;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::graphs;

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
