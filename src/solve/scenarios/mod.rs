//! One set of splitters for many trees. Given the set, the cases are independent, and each is a job
//! for the solver of single trees (logic-based Benders decomposition; Hooker and Ottosson, 2003).

mod case_tree;
mod cases;
mod completion;
mod cores;
mod hitting_set;
mod improver;
mod joint;
mod joint_lp;
mod plan;
mod pool;
mod prover;
mod relaxation;
mod scheduler;
mod subproblem;
#[cfg(test)]
mod tests;
mod worker;

pub use scheduler::MOST_WORKERS;

use super::engine::{self, Random};
use super::light_tree::{CoreGuided, Instance};
use super::portfolio::Methods;
use super::problem::{Claim, Refusal, Reporter, Scenarios, Settings, Solution};
use cases::Cases;
use scheduler::Scheduler;
use subproblem::Subsolver;
use worker::Incumbent;

/// The cores, and the hitting sets' clauses.
const BYTES_FOR_CORES: usize = 32 << 20;
/// A small job gets a plan at any time limit.
const GRACE: u64 = 16 * engine::GRACE;

/// The bytes that the workers keep between solves.
pub fn allowance(scenarios: usize, sites: usize, links: usize, proof_memory: usize) -> usize {
    let joint = if scenarios > 1 {
        CoreGuided::allowance((scenarios * links).min(joint::MOST_LINKS))
    } else {
        0
    };
    BYTES_FOR_CORES
        + joint
        + joint_lp::allowance(links, proof_memory)
        + (MOST_WORKERS + 1) * pool::most_bytes(scenarios * sites)
}

/// The reporter's model is the first scenario's.
pub fn run<'a>(
    scenarios: &'a Scenarios<'a>,
    reporter: &mut Reporter<'a>,
    settings: &Settings,
) -> Result<Solution, Refusal> {
    let methods = Methods::of(settings.algorithm).expect("the published heuristics were refused");
    let proof_memory = settings.proof_memory / settings.threads.clamp(1, MOST_WORKERS);
    let mut solver = Subsolver { methods, proof_memory, random: Random::new(settings.seed) };
    let mut meter = reporter.clock.meter(settings.work_limit.unwrap_or(u64::MAX));
    meter.ignore_clock_for(GRACE);
    let cases = Cases::new(scenarios, &mut solver, &mut meter)?;
    let (parts, demands) = joint::parts(&cases, proof_memory, &mut meter);
    // Every scenario has a tree, so only an interruption can halt this.
    let instances = Instance::of_each(&parts, &demands, &mut meter).unwrap_or_default();
    let mut scheduler = Scheduler::new(&cases, &instances, solver, settings, meter.spent());
    let mut incumbent = Incumbent::new(cases.first_plan.clone());
    let check = |reporter: &Reporter<'_>, incumbent: &Incumbent, threads: usize| {
        let claim = Claim { lower_bound: incumbent.lower_bound, threads, ..Claim::default() };
        reporter.check_plan(scenarios, cases.claim(&incumbent.plan), &claim)
    };
    let mut is_published = false;
    let ended = loop {
        reporter.set_obligatory(incumbent.obligatory.iter().copied().collect());
        if let Some(reason) = scheduler.reason_to_stop(&incumbent, reporter.clock) {
            break reason;
        }
        is_published = is_published
            || reporter.publish_checked(|| check(reporter, &incumbent, scheduler.threads_used));
        is_published &= !scheduler.run_epoch(&mut incumbent, reporter.clock);
    };
    Ok(check(reporter, &incumbent, scheduler.threads_used)?.stopped(ended, settings.target))
}
