//! Holds `search`, `auto` and the proof by itself to brute force, on seeded small graphs.

mod brute_force;
mod cases;

use std::time::Duration;

use super::board::Board;
use super::campaign::{self, Methods};
use super::stop::Clock;
use super::{Model, Monitor, Settings, Solution, SolveError};
use crate::graph::Network;
use brute_force::{Truth, brute_force};

const AUTO: Methods = Methods { search: true, prove: true };
const SEARCH: Methods = Methods { search: true, prove: false };
const PROOF_ALONE: Methods = Methods { search: false, prove: true };

fn run(network: &Network, settings: &Settings, methods: Methods) -> Result<Solution, SolveError> {
    let (model, monitor) = (Model::new(network, settings)?, Monitor::default());
    let mut board = Board::new(&model, Clock::start(Duration::MAX, &monitor), &monitor);
    let (claim, ended) = campaign::run(&mut board, settings, methods)?;
    board.finish(claim, ended, None)
}

fn assert_sound(found: &Solution, truth: &Truth, seed: u64) {
    assert!(found.lower_bound <= truth.cost && truth.cost <= found.cost, "seed {seed}");
    assert!(
        found.obligatory.iter().all(|vertex| truth.always_branches[vertex.index()]),
        "seed {seed}"
    );
    if found.length_optimal == Some(true) {
        assert_eq!((found.cost, found.length), (truth.cost, Some(truth.length)), "seed {seed}");
    }
}

/// Returns how many cases had a tree, and how many were infeasible.
fn agree(seeds: std::ops::Range<u64>, planning: bool, methods: Methods) -> (usize, usize) {
    let (mut solved, mut infeasible) = (0, 0);
    for seed in seeds {
        let (network, settings) = cases::case(seed, 2..=13, planning);
        let Ok(model) = Model::new(&network, &settings) else { continue };
        match (run(&network, &settings, methods), brute_force(&model)) {
            (Ok(found), Some(truth)) => {
                assert_sound(&found, &truth, seed);
                assert!(found.is_optimal() && found.length_optimal != Some(false), "seed {seed}");
                solved += 1;
            }
            (Err(SolveError::Infeasible(_)), None) => infeasible += 1,
            (found, truth) => panic!("seed {seed}: found {found:?}, but the truth is {truth:?}"),
        }
    }
    (solved, infeasible)
}

#[test]
fn auto_proves_the_optimum() {
    assert_eq!(agree(0..3000, false, AUTO), (3000, 0));
}

#[test]
fn branch_and_cut_finds_the_optimum_by_itself() {
    assert_eq!(agree(3000..6000, false, PROOF_ALONE), (3000, 0));
}

#[test]
fn auto_agrees_under_planning_options() {
    let (solved, infeasible) = agree(6000..10_000, true, AUTO);
    assert!(solved > 2000 && infeasible > 100, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn branch_and_cut_agrees_under_planning_options() {
    let (solved, infeasible) = agree(10_000..14_000, true, PROOF_ALONE);
    assert!(solved > 2000 && infeasible > 100, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn a_run_that_is_cut_short_claims_nothing_false() {
    for seed in 14_000..17_000 {
        let (network, mut settings) = cases::case(seed, 6..=13, seed % 4 > 0);
        settings.work_limit = Some(1 << (seed % 19));
        let Ok(model) = Model::new(&network, &settings) else { continue };
        let methods = [SEARCH, AUTO, PROOF_ALONE][seed as usize % 3];
        match (run(&network, &settings, methods), brute_force(&model)) {
            (Ok(found), Some(truth)) => assert_sound(&found, &truth, seed),
            (Err(SolveError::NoTreeFound(_)), _) | (Err(SolveError::Infeasible(_)), None) => {}
            (found, truth) => panic!("seed {seed}: found {found:?}, but the truth is {truth:?}"),
        }
    }
}

/// These are too large for brute force, and large enough to need cuts and branching.
#[test]
fn the_search_never_beats_what_the_proof_found_alone() {
    let mut matched = 0;
    for seed in 0..120 {
        let (network, mut settings) = cases::case(seed, 30..=70, seed % 2 == 1);
        settings.planning.minimize_length = false;
        let proved = run(&network, &settings, PROOF_ALONE);
        settings.work_limit = Some(300_000);
        if let Ok(searched) = run(&network, &settings, SEARCH) {
            let proved = proved.expect("a tree exists");
            assert!(proved.is_optimal() && proved.cost <= searched.cost, "seed {seed}");
            matched += usize::from(proved.cost == searched.cost);
        }
    }
    assert!(matched > 70, "the search matched only {matched}");
}
