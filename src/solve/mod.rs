//! The algorithms. They know nothing of files, HTTP or async.

mod board;
mod campaign;
mod constructive;
mod hamilton;
mod lagrangian;
mod light_tree;
mod model;
mod monitor;
mod parallel;
mod part;
mod prove;
mod random;
mod record;
mod reduce;
mod refine;
mod rooted;
mod sat;
mod search;
mod settings;
mod solution;
mod stop;
#[cfg(test)]
mod tests;
mod worker;

pub use model::Model;
pub use monitor::Monitor;
pub use record::SolutionRecord;
#[doc(hidden)]
pub use reduce::reduced_problem;
pub use settings::{Algorithm, Objective, Planning, Settings};
pub use solution::{Paths, Solution, SolveError, StopReason, Tradeoff, TradeoffPoint};

use crate::graph::Network;
use board::{Board, Claim};
use campaign::Methods;
use stop::Clock;

/// Finds a tree, blocking until it is proved best or a limit or a cancel ends the run.
pub fn solve(
    network: &Network,
    settings: &Settings,
    monitor: &Monitor,
) -> Result<Solution, SolveError> {
    let clock = Clock::start(settings.time_limit, monitor);
    let model = Model::new(network, settings)?;
    let mut board = Board::new(&model, clock, monitor);
    let is_huge = !model.terms.is_light_tree && network.graph().edge_count() as u64 > stop::GRACE;
    let (claim, ended) = match (clock.interruption().filter(|_| is_huge), settings.algorithm) {
        (Some(reason), _) => (Claim { edges: model.any_tree(), ..Claim::default() }, reason),
        (_, Algorithm::Auto) => campaign::run(&mut board, settings, Methods::AUTO)?,
        (_, Algorithm::Search) => campaign::run(&mut board, settings, Methods::SEARCH)?,
        _ => run_published(&mut board, settings),
    };
    board.finish(claim, ended, settings.target)
}

fn run_published(board: &mut Board<'_>, settings: &Settings) -> (Claim, StopReason) {
    let (model, clock) = (board.model, board.clock);
    let obligatory = || reduce::obligatory(model, &mut clock.meter(u64::MAX).with_grace());
    let heuristic = match settings.algorithm {
        Algorithm::Ews | Algorithm::Mix => constructive::ews,
        Algorithm::Nch => constructive::nch,
        _ => {
            board.set_obligatory(obligatory());
            let starts = if settings.algorithm == Algorithm::Ir { 1 } else { settings.starts };
            return refine::multi_start(board, settings, starts);
        }
    };
    let mut meter = clock.meter(settings.work_limit.unwrap_or(u64::MAX));
    let threads =
        if model.graph().edge_count() > parallel::LARGE { settings.threads.min(2) } else { 1 };
    let (vertices, edges) =
        parallel::join(threads, obligatory, || heuristic(model.graph(), &mut meter));
    board.set_obligatory(vertices);
    let claim = Claim { edges, lower_bound: board.cheap_bound(), threads, ..Claim::default() };
    (claim, meter.stopped().unwrap_or(StopReason::Finished))
}

/// Refuses what `solve` would refuse before it starts, in time linear in the graph.
pub fn validate(network: &Network, settings: &Settings) -> Result<(), SolveError> {
    Model::new(network, settings).map(drop)
}

/// A generous estimate of the bytes that `solve` needs besides the network itself.
pub fn working_memory(network: &Network, settings: &Settings) -> usize {
    let (vertices, edges) = (network.graph().vertex_count(), network.graph().edge_count());
    let shared = 64 * vertices + 96 * edges;
    let threads = match settings.algorithm {
        Algorithm::Ews | Algorithm::Nch | Algorithm::Mix | Algorithm::Ir => 1,
        _ => settings.threads.max(1),
    };
    let is_light_tree = settings.planning.first_for_light_trees().is_some();
    let lp = if settings.algorithm == Algorithm::Auto { prove::most_memory(edges + 32) } else { 0 };
    let without_lp = match settings.algorithm {
        _ if is_light_tree => light_tree::CoreGuided::allowance(edges),
        Algorithm::Auto | Algorithm::Search => hamilton::PathFinder::allowance(edges),
        _ => 0,
    };
    let proof = settings.proof_memory.min(lp + without_lp);
    let search = shared + threads * (72 * vertices + 32 * edges);
    match is_light_tree {
        true => 2 * search + proof + 2 * result_memory(network, settings),
        false => search + proof,
    }
}

/// About the most bytes that the solution can hold.
pub fn result_memory(network: &Network, settings: &Settings) -> usize {
    let (vertices, planning) = (network.graph().vertex_count(), &settings.planning);
    let points = if planning.tradeoff { campaign::most_points(vertices) } else { 0 };
    let distances = if planning.source.is_some() { 16 } else { 0 };
    (16 + distances + 10 * points) * vertices
}
