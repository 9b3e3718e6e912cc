//! The joint LP, and the prover after it, against brute force. Small jobs end before the LP's turn
//! comes, so here it goes first.

use std::time::Duration;

use super::completion::Context;
use super::joint_lp::JointLp;
use super::pool::Pool;
use super::prover::Prover;
use super::worker::Worker;
use super::*;
use crate::graph::{Network, Vertex};
use crate::solve::problem::Monitor;
use crate::solve::tests::cases::{with_failures, with_scenarios};
use crate::solve::tests::optical_cases::with_optics;
use crate::solve::tests::scenarios::plans;

const LPS: usize = 2;
const PROOF_STEPS: u64 = 50_000_000;

/// Starts just above the least cost, where the LP rules out the most. Returns whether the bound met
/// that cost, and how many sites were ruled out.
fn check(network: &Network, settings: &Settings) -> Option<(bool, usize)> {
    let scenarios = Scenarios::new(network, settings).ok()?;
    let plans = plans(network, settings);
    let least = plans.iter().map(|plan| plan.1).min().filter(|&least| least > 0)?;
    let (monitor, proof_memory) = (Monitor::default(), settings.proof_memory);
    let meter = &mut monitor.start_clock(Duration::MAX).meter(u64::MAX);
    let solver = || Subsolver { methods: Methods::AUTO, proof_memory, random: Random::new(0) };
    let cases = Cases::new(&scenarios, &mut solver(), meter).ok().unwrap();
    let context = || Context { cases: &cases, solver: solver(), pool: Pool::new(&cases) };
    let mut known = Incumbent::new(cases.first_plan.clone());
    known.plan.cost = least + 1;

    let (mut lp, mut solved) = (JointLp::new(context(), proof_memory).unwrap(), 0);
    while solved < LPS {
        let mut found = meter.lend(2, |meter| lp.work(&known, meter));
        assert!(found.bound <= least, "seed {}", settings.seed);
        solved += usize::from(found.guide.is_some());
        // The prover is to find the cheapest plan by itself.
        if found.plan.take().is_some_and(|plan| plan.cost == least) {
            solved = LPS;
        }
        known.record(cases.model(), found);
    }
    let bits = |sites: &mut dyn Iterator<Item = &Vertex>| sites.map(|v| 1 << v.0).sum::<u32>();
    let ruled_out = bits(&mut known.ruled_out.iter());
    assert!(plans.iter().all(|&(set, cost)| cost > least || set & ruled_out == 0));
    let outcome = (known.lower_bound == least, known.ruled_out.len());

    let found = meter.lend(PROOF_STEPS, |meter| Prover::new(context()).work(&known, meter));
    known.record(cases.model(), found);
    assert_eq!((known.plan.cost, known.lower_bound), (least, least), "seed {}", settings.seed);
    let obligatory = bits(&mut known.obligatory.iter());
    assert!(plans.iter().all(|(set, _)| obligatory & !set == 0), "seed {}", settings.seed);

    // With every site ruled out, the first core is empty, and that is the proof.
    let mut known = Incumbent::new(cases.first_plan.clone());
    (known.plan.cost, known.ruled_out) = (1, network.graph().vertices().collect());
    let found = meter.lend(PROOF_STEPS, |meter| Prover::new(context()).work(&known, meter));
    assert_eq!(found.bound, u64::MAX, "seed {}", settings.seed);
    Some(outcome)
}

#[test]
fn the_joint_lp_and_the_cores_that_it_narrows_lose_no_cheapest_plan() {
    let case = |seed: u64| match seed % 3 {
        0 => with_scenarios(seed, 6..=9),
        1 => with_failures(seed, 5..=8),
        _ => with_optics(with_scenarios(seed, 5..=8)),
    };
    let outcomes = (0..600).map(case).filter_map(|(network, settings)| check(&network, &settings));
    let (is_tight, ruled_out): (Vec<bool>, Vec<usize>) = outcomes.unzip();
    let tight = is_tight.iter().filter(|&&is_tight| is_tight).count();
    let ruled_out: usize = ruled_out.iter().sum();
    assert!(
        tight > 100 && ruled_out > 500,
        "{tight} of {} tight, {ruled_out} sites out",
        is_tight.len()
    );
}
