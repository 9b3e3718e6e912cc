//! Single trees over parallel links, with transmitters and links named by id.

use std::ops::Range;

use super::cases::{self, Mix};
use super::{LEARNING_ALONE, NO_METHOD, PROOF_ALONE, agree_on, assert_nothing_false, run};
use crate::graph::Network;
use crate::solve::portfolio::Methods;
use crate::solve::problem::Settings;

/// A spanning tree gets a source too, so that its own solver meets transmitters.
fn case(seed: u64, sizes: Range<usize>, mix: Mix) -> (Network, Settings) {
    let (network, mut settings) = cases::case(seed, sizes.start..=sizes.end, mix);
    if mix == Mix::Planning {
        settings.planning.source =
            Some((seed as i64 % network.graph().vertex_count() as i64).into());
    }
    cases::with_plant((network, settings))
}

#[test]
fn each_method_agrees_with_brute_force() {
    let mixes = [
        (Mix::Planning, Methods::AUTO),
        (Mix::Planning, PROOF_ALONE),
        (Mix::LightPaths, Methods::AUTO),
        (Mix::LightTrees, LEARNING_ALONE),
        (Mix::LightTrees, PROOF_ALONE),
    ];
    for ((mix, methods), first) in mixes.into_iter().zip((60_000..).step_by(1500)) {
        let cases = (first..first + 1500).map(|seed| case(seed, 2..8, mix));
        let (solved, infeasible) = agree_on(cases, methods);
        assert!(solved > 400 && infeasible > 20, "{solved} solved, {infeasible} infeasible");
    }
}

#[test]
fn the_lagrangian_bound_is_safe_with_transmitters() {
    for seed in 68_000..69_500 {
        let (network, mut settings) = case(seed, 6..9, Mix::Planning);
        settings.work_limit = Some(30_000);
        assert_nothing_false(&network, &settings, Methods { relax: true, ..NO_METHOD });
    }
}

/// These are too large for brute force, and large enough for every worker on spanning trees.
#[test]
fn both_solvers_agree_on_a_spanning_tree_with_transmitters() {
    let mut compared = 0;
    for seed in 0..300 {
        let (network, mut settings) = case(seed, 16..40, Mix::Planning);
        settings.planning.minimize_length = false;
        let cost = |settings: &Settings| {
            run(&network, settings, Methods::AUTO).ok().map(|found| (found.cost, found.lower_bound))
        };
        let spanning = cost(&settings);
        settings.planning.max_degree = Some(u32::MAX);
        assert_eq!(spanning, cost(&settings), "seed {seed}");
        compared += usize::from(spanning.is_some());
    }
    assert!(compared > 60, "only {compared} had a tree");
}
