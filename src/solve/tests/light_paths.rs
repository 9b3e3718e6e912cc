//! The light-path options, mixed with each other and with the planning options.

use super::cases::{self, Mix};
use super::truth::Truth;
use super::{
    COMBINED_ALONE, LEARNING_ALONE, NO_METHOD, PROOF_ALONE, agree, agree_on, assert_nothing_false,
    run,
};
use crate::graph::Network;
use crate::solve::portfolio::Methods;
use crate::solve::problem::{Model, Settings, SolveError};

pub const ANNEALING_ALONE: Methods = Methods { search: true, ..NO_METHOD };

#[test]
fn auto_agrees_with_brute_force() {
    let (solved, infeasible) = agree(20_000..26_000, Mix::LightPaths, Methods::AUTO);
    assert!(solved > 2000 && infeasible > 1000, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn clause_learning_agrees_by_itself() {
    let (solved, infeasible) = agree(26_000..30_000, Mix::LightTrees, LEARNING_ALONE);
    assert!(solved > 1200 && infeasible > 600, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn branch_and_cut_agrees_by_itself() {
    let (solved, infeasible) = agree(30_000..34_000, Mix::LightTrees, PROOF_ALONE);
    assert!(solved > 1200 && infeasible > 600, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn learning_that_the_lp_guides_agrees_by_itself() {
    let cases = (104_000..106_000).map(|seed| cases::case(seed, 5..=10, Mix::LightTrees));
    let (solved, infeasible) = agree_on(cases.filter_map(for_lp_guided), COMBINED_ALONE);
    assert!(solved > 300 && infeasible > 200, "{solved} solved, {infeasible} infeasible");
}

/// That method needs a limit on paths, and does not make length least.
pub fn for_lp_guided((network, mut settings): (Network, Settings)) -> Option<(Network, Settings)> {
    let planning = &mut settings.planning;
    planning.source.as_ref()?;
    planning.max_hops.get_or_insert(network.graph().vertex_count() as u32);
    planning.minimize_length = false;
    Some((network, settings))
}

#[test]
fn a_run_that_is_cut_short_claims_nothing_false() {
    for seed in 34_000..38_000 {
        let (network, mut settings) = cases::case(seed, 6..=10, Mix::LightPaths);
        settings.work_limit = Some(1 << (seed % 19));
        let methods =
            [Methods::SEARCH, Methods::AUTO, PROOF_ALONE, LEARNING_ALONE, ANNEALING_ALONE];
        assert_nothing_false(&network, &settings, methods[seed as usize % 5]);
    }
}

#[test]
fn with_no_work_at_all_the_result_is_no_worse_than_an_allowed_initial_tree() {
    let mut tried = 0;
    for seed in 38_000..40_000 {
        let (network, mut settings) = cases::case(seed, 6..=10, Mix::LightPaths);
        if Model::new(&network, &settings).is_err() {
            continue;
        }
        let plans = Truth::of(&network, &settings).plans;
        let Some(plan) = plans.get(seed as usize % plans.len().max(1)) else { continue };
        let links = plan.edges.iter().map(|&edge| cases::ids(&network, edge));
        (settings.planning.initial_tree, settings.work_limit) = (Some(links.collect()), Some(0));
        let found = run(&network, &settings, Methods::AUTO).unwrap();
        assert_eq!(Truth::of(&network, &settings).refute(&found), None, "seed {seed}");
        tried += 1;
    }
    assert!(tried > 600, "only {tried} were tried");
}

/// These are too large for brute force, and large enough to need conflicts, cuts and branching.
#[test]
fn the_methods_agree_with_each_other_on_larger_networks() {
    let (solved, matched) =
        count_agreement((0..400).map(|seed| cases::case(seed, 16..=30, Mix::LightTrees)));
    assert!(solved > 60 && 10 * matched > 9 * solved, "annealing matched {matched} of {solved}");
}

/// In these the LP often leaves a gap, for clause learning to close.
#[test]
fn learning_finds_the_same_cost_with_the_lp_as_without() {
    let cases = (400..700).map(|seed| cases::case(seed, 20..=40, Mix::LightTrees));
    let mut solved = 0;
    for (network, settings) in cases.filter_map(for_lp_guided) {
        let [alone, guided] = [LEARNING_ALONE, COMBINED_ALONE].map(|methods| {
            run(&network, &settings, methods).map(|found| (found.cost, found.stop_reason))
        });
        assert_eq!(alone, guided, "seed {}", settings.seed);
        solved += usize::from(alone.is_ok());
    }
    assert!(solved > 30, "only {solved} were solved");
}

/// Holds the two kinds of proof to each other. Returns how many cases annealing solved too, and in
/// how many of those it found the least cost.
pub fn count_agreement(cases: impl Iterator<Item = (Network, Settings)>) -> (usize, usize) {
    let (mut solved, mut matched) = (0, 0);
    for (network, mut settings) in cases {
        let seed = settings.seed;
        let figures = |found: &crate::solve::Solution| {
            let points = found.tradeoff.iter().flat_map(|tradeoff| &tradeoff.points);
            let front: Vec<_> = points.map(|point| (point.cost, point.reach)).collect();
            let reach = found.reach_optimal.and(found.paths.as_ref().map(|paths| paths.reach));
            (found.cost, reach, found.length_optimal.and(found.length), front, found.stop_reason)
        };
        let [learnt, cut] =
            [LEARNING_ALONE, PROOF_ALONE].map(|methods| run(&network, &settings, methods));
        assert_eq!(learnt.as_ref().map(figures), cut.as_ref().map(figures), "seed {seed}");
        settings.work_limit = Some(200_000);
        match (learnt, run(&network, &settings, ANNEALING_ALONE)) {
            (Ok(proved), Ok(annealed)) => {
                assert!(!annealed.beats(&proved), "seed {seed}");
                solved += 1;
                matched += usize::from(annealed.cost == proved.cost);
            }
            (Err(SolveError::Infeasible(_)), Ok(_)) => panic!("seed {seed}: a tree was ruled out"),
            _ => {}
        }
    }
    (solved, matched)
}
