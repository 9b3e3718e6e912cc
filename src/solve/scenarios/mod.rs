//! One set of splitters for many trees. Given the set, the cases are independent, and each is a
//! job for the solver of single trees (logic-based Benders decomposition; Hooker and Ottosson, 2003).

mod cores;
mod hitting_set;
mod improver;
mod plan;
mod pool;
mod portfolio;
mod problem;
mod prover;
mod relaxation;
mod subproblem;
mod sweep;
mod worker;

pub(super) use portfolio::MOST_WORKERS;

use super::board::{Board, Claim};
use super::campaign::{self, Methods};
use super::model::Scenarios;
use super::random::Random;
use super::{Algorithm, Settings, Solution, SolveError, stop};
use portfolio::Portfolio;
use problem::Problem;
use subproblem::Subsolver;
use worker::Incumbent;

/// The cores, and the hitting sets' clauses.
const BYTES_FOR_CORES: usize = 32 << 20;
/// A small job gets a plan at any time limit.
const GRACE: u64 = 16 * stop::GRACE;

/// The bytes that the workers keep between solves, where a tree for each scenario has so many sites.
pub(super) fn allowance(sites: usize) -> usize {
    BYTES_FOR_CORES + MOST_WORKERS * pool::most_bytes(sites)
}

/// The board's model is the first scenario's.
pub(super) fn run<'a>(
    scenarios: &'a Scenarios<'a>,
    board: &mut Board<'a>,
    settings: &Settings,
) -> Result<Solution, SolveError> {
    let methods =
        if settings.algorithm == Algorithm::Auto { Methods::AUTO } else { Methods::SEARCH };
    if scenarios.models.len() == 1 && !scenarios.survive_cuts {
        board.only_case_of = Some(scenarios);
        let outcome = campaign::run(board, settings, methods);
        let solution = outcome.and_then(|(claim, end)| board.finish(claim, end, settings.target));
        return solution.map_err(|error| scenarios.blame(0, None, error));
    }
    let proof_memory = settings.proof_memory / settings.threads.clamp(1, MOST_WORKERS);
    let mut solver = Subsolver { methods, proof_memory, random: Random::new(settings.seed) };
    let mut meter = board.clock.meter(settings.work_limit.unwrap_or(u64::MAX)).with_grace_of(GRACE);
    let problem = Problem::new(scenarios, &mut solver, &mut meter)?;
    let mut portfolio = Portfolio::new(&problem, solver, settings, meter.spent());
    let mut incumbent = Incumbent::new(problem.first_plan.clone());
    let check = |board: &Board<'_>, incumbent: &Incumbent, threads: usize| {
        let claim = Claim { lower_bound: incumbent.lower_bound, threads, ..Claim::default() };
        board.check_plan(scenarios, problem.claim(&incumbent.plan), &claim)
    };
    let mut is_shown = false;
    let ended = loop {
        board.set_obligatory(incumbent.obligatory.clone());
        if let Some(reason) = portfolio.reason_to_stop(&incumbent, board.clock) {
            break reason;
        }
        is_shown =
            is_shown || board.show_checked(|| check(board, &incumbent, portfolio.threads_used));
        is_shown &= !portfolio.run_epoch(&mut incumbent, board.clock);
    };
    Ok(check(board, &incumbent, portfolio.threads_used)?.stopped(ended, settings.target))
}
