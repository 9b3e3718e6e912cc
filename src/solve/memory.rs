//! What a job may take, for a caller that keeps a budget.

use super::engine::branch_and_cut;
use super::problem::{Algorithm, Needs, Planning, Scenario, Settings, plan_size};
use super::spanning::{BeliefPropagation, PathFinder};
use super::{light_tree, portfolio, scenarios};
use crate::graph::Network;

/// This covers a site's link, degree and distance in one tree, and its share of the tree's own
/// bytes. A failure with its place in a tree's answers takes less.
const BYTES_PER_PLAN_ENTRY: usize = 40;
/// One plan is published while the next is checked. The models and the workers' trees take two
/// more.
const PLAN_COPIES: usize = 4;

/// A generous estimate of the bytes that `solve` needs besides the network itself.
pub fn working_memory(network: &Network, settings: &Settings) -> usize {
    let (vertices, edges) = (network.graph().vertex_count(), network.graph().edge_count());
    let shared = 64 * vertices + 96 * network.link_count();
    let threads = match settings.algorithm {
        Algorithm::Ews | Algorithm::Nch | Algorithm::Mix | Algorithm::Ir => 1,
        _ => settings.threads.max(1),
    };
    let has_many_trees = settings.planning.first_that(Needs::ManyTrees).is_some();
    let is_light_tree = has_many_trees || settings.planning.first_that(Needs::LightTree).is_some();
    let lp_guided = if is_light_tree { light_tree::LpGuided::allowance(edges) } else { 0 };
    let lp = match settings.algorithm {
        Algorithm::Auto => branch_and_cut::most_memory(edges + 32) + lp_guided,
        _ => 0,
    };
    let without_lp = match settings.algorithm {
        _ if is_light_tree => light_tree::CoreGuided::allowance(edges),
        Algorithm::Auto | Algorithm::Search => {
            PathFinder::allowance(edges) + BeliefPropagation::allowance(vertices, edges)
        }
        _ => 0,
    };
    let proof = settings.proof_memory.min(lp + without_lp);
    let search = shared + threads * (72 * vertices + 32 * edges);
    match (has_many_trees, is_light_tree) {
        (true, _) => {
            let plans = PLAN_COPIES * result_memory(network, settings);
            let count = settings.planning.scenarios.as_ref().map_or(1, Vec::len);
            let solves = threads.min(scenarios::MOST_WORKERS);
            let proofs = settings.proof_memory.min(solves * proof);
            2 * solves * search
                + proofs
                + plans
                + scenarios::allowance(count, vertices, network.link_count(), settings.proof_memory)
        }
        (_, true) => 2 * search + proof + 2 * result_memory(network, settings),
        _ => search + proof,
    }
}

/// Estimates the most bytes that the solution can hold.
pub fn result_memory(network: &Network, settings: &Settings) -> usize {
    let (vertices, planning) = (network.graph().vertex_count(), &settings.planning);
    if planning.first_that(Needs::ManyTrees).is_some() {
        return (BYTES_PER_PLAN_ENTRY + level_bytes(network, planning))
            * plan_size(network, planning);
    }
    let points = if planning.tradeoff { portfolio::most_points(vertices) } else { 0 };
    let distances = if planning.source.is_some() { 16 + level_bytes(network, planning) } else { 0 };
    let twins = if network.has_parallel_links() { 4 * (1 + points) } else { 0 };
    (16 + distances + twins + 10 * points) * vertices
}

/// The bytes for a site's loss and its GSNR, where a tree may have them.
fn level_bytes(network: &Network, planning: &Planning) -> usize {
    let has_own_terms = |scenario: &Scenario| {
        let Scenario { max_loss, fibre_loss, site_loss, tap, split_loss, .. } = scenario;
        [max_loss, fibre_loss, site_loss, tap, split_loss].iter().any(|term| term.is_some())
    };
    let has_loss = planning.first_that(Needs::Losses).is_some()
        || planning.scenarios.iter().flatten().any(has_own_terms);
    let has_gsnr = network.links().any(|link| network.link_details(link).gsnr.is_some());
    size_of::<Option<u64>>() * (usize::from(has_loss) + usize::from(has_gsnr))
}
