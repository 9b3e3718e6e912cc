//! Holds `search`, `auto` and each kind of proof by itself to brute force, on seeded small graphs.

mod bounds;
mod brute_force;
pub(super) mod cases;
mod layers;
mod lemmas;
mod lengths;
mod light_paths;
pub(super) mod optical_cases;
mod optics;
mod plant;
mod restoration;
pub(super) mod scenarios;
mod truth;

use std::time::Duration;

use super::portfolio::{self, Methods};
use super::problem::{Model, Monitor, Reporter, Settings, Solution, SolveError};
use crate::graph::Network;
use cases::Mix;
use truth::Truth;

const NO_METHOD: Methods =
    Methods { search: false, learn: false, relax: false, prove: false, combine: false };
const LEARNING_ALONE: Methods = Methods { learn: true, ..NO_METHOD };
const PROOF_ALONE: Methods = Methods { prove: true, ..NO_METHOD };
const COMBINED_ALONE: Methods = Methods { combine: true, ..NO_METHOD };

fn run(network: &Network, settings: &Settings, methods: Methods) -> Result<Solution, SolveError> {
    let (model, monitor) = (Model::new(network, settings)?, Monitor::default());
    let mut reporter = Reporter::new(&model, monitor.start_clock(Duration::MAX), &monitor);
    let mut meter = reporter.clock.meter(u64::MAX);
    let (claim, ended) = portfolio::run(&mut reporter, settings, methods, &mut meter)
        .map_err(|obstacle| obstacle.explain(&model))?;
    Ok(reporter.finish(claim, ended, None)?)
}

/// Returns how many cases had a tree, and how many were infeasible.
fn agree(seeds: std::ops::Range<u64>, mix: Mix, methods: Methods) -> (usize, usize) {
    agree_on(seeds.map(|seed| cases::case(seed, 2..=largest(mix), mix)), methods)
}

fn agree_on(cases: impl Iterator<Item = (Network, Settings)>, methods: Methods) -> (usize, usize) {
    let (mut solved, mut infeasible) = (0, 0);
    for (network, settings) in cases {
        let seed = settings.seed;
        if Model::new(&network, &settings).is_err() {
            continue;
        }
        let truth = Truth::of(&network, &settings);
        match run(&network, &settings, methods) {
            Ok(found) => {
                assert_eq!(truth.refute(&found), None, "seed {seed}: {found:?}");
                assert!(found.is_optimal() && found.is_settled_beyond_cost(), "seed {seed}");
                solved += 1;
            }
            Err(SolveError::Infeasible(_)) if truth.plans.is_empty() => infeasible += 1,
            Err(error) => panic!("seed {seed}: {error:?}"),
        }
    }
    (solved, infeasible)
}

/// With destinations there are many more forests to look at.
fn largest(mix: Mix) -> usize {
    if matches!(mix, Mix::LightPaths | Mix::LightTrees) { 10 } else { 13 }
}

fn assert_nothing_false(network: &Network, settings: &Settings, methods: Methods) {
    if Model::new(network, settings).is_err() {
        return;
    }
    let (truth, seed) = (Truth::of(network, settings), settings.seed);
    match run(network, settings, methods) {
        Ok(found) => assert_eq!(truth.refute(&found), None, "seed {seed}: {found:?}"),
        Err(SolveError::NoTreeFound(_)) => {}
        Err(SolveError::Infeasible(_)) if truth.plans.is_empty() => {}
        Err(error) => panic!("seed {seed}: {error:?}"),
    }
}

#[test]
fn auto_proves_the_optimum() {
    assert_eq!(agree(0..3000, Mix::Plain, Methods::AUTO), (3000, 0));
}

#[test]
fn branch_and_cut_finds_the_optimum_by_itself() {
    assert_eq!(agree(3000..6000, Mix::Plain, PROOF_ALONE), (3000, 0));
}

#[test]
fn auto_agrees_under_planning_options() {
    let (solved, infeasible) = agree(6000..10_000, Mix::Planning, Methods::AUTO);
    assert!(solved > 2000 && infeasible > 100, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn branch_and_cut_agrees_under_planning_options() {
    let (solved, infeasible) = agree(10_000..14_000, Mix::Planning, PROOF_ALONE);
    assert!(solved > 2000 && infeasible > 100, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn the_lagrangian_bound_is_safe_and_mostly_meets_the_optimum() {
    let (mut raised, mut short) = (0, 0);
    for seed in 17_000..21_000 {
        let mix = if seed % 4 > 0 { Mix::Planning } else { Mix::Plain };
        let (network, mut settings) = cases::case(seed, 8..=13, mix);
        settings.work_limit = Some(30_000);
        let methods = Methods { relax: true, ..NO_METHOD };
        assert_nothing_false(&network, &settings, methods);
        let bounds = [NO_METHOD, methods, Methods::AUTO]
            .map(|methods| run(&network, &settings, methods).map(|found| found.lower_bound));
        if let [Ok(reduced), Ok(relaxed), Ok(best)] = bounds {
            raised += usize::from(reduced < relaxed);
            short += usize::from(relaxed < best);
        }
    }
    assert!(raised > 200 && short < raised / 2, "{raised} raised, {short} short");
}

#[test]
fn a_run_that_is_cut_short_claims_nothing_false() {
    for seed in 14_000..17_000 {
        let mix = if seed % 4 > 0 { Mix::Planning } else { Mix::Plain };
        let (network, mut settings) = cases::case(seed, 6..=13, mix);
        settings.work_limit = Some(1 << (seed % 19));
        assert_nothing_false(
            &network,
            &settings,
            [Methods::SEARCH, Methods::AUTO, PROOF_ALONE][seed as usize % 3],
        );
    }
}

/// These are too large for brute force, and large enough to need cuts and branching.
#[test]
fn the_search_never_beats_what_the_proof_found_alone() {
    let mut matched = 0;
    for seed in 0..120 {
        let (network, mut settings) =
            cases::case(seed, 30..=70, [Mix::Plain, Mix::Planning][seed as usize % 2]);
        settings.planning.minimize_length = false;
        let proved = run(&network, &settings, PROOF_ALONE);
        settings.work_limit = Some(300_000);
        if let Ok(searched) = run(&network, &settings, Methods::SEARCH) {
            let proved = proved.expect("a tree exists");
            assert!(proved.is_optimal() && proved.cost <= searched.cost, "seed {seed}");
            matched += usize::from(proved.cost == searched.cost);
        }
    }
    assert!(matched > 70, "the search matched only {matched}");
}
