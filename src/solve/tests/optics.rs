//! Loss and noise, mixed with every other option, and over parallel links that trade one measure
//! against another.

use std::ops::RangeInclusive;

use super::cases::{self, Mix};
use super::light_paths::{ANNEALING_ALONE, count_agreement, for_lp_guided};
use super::optical_cases::with_optics;
use super::scenarios::judged;
use super::truth::Truth;
use super::{COMBINED_ALONE, LEARNING_ALONE, PROOF_ALONE, agree_on, assert_nothing_false, run};
use crate::graph::Network;
use crate::solve::portfolio::Methods;
use crate::solve::problem::{Model, Monitor, Settings, Solution, SolveError};
use crate::solve::solve_with_reason;

/// Every other case has parallel links, and then fewer sites.
fn case(seed: u64, sizes: RangeInclusive<usize>) -> (Network, Settings) {
    if seed.is_multiple_of(2) {
        return with_optics(cases::case(seed, sizes, Mix::LightTrees));
    }
    let sizes = *sizes.start()..=sizes.end() * 3 / 4;
    with_optics(cases::with_plant(cases::case(seed, sizes, Mix::LightTrees)))
}

/// Makes sure that the case is one for the solver of light-trees.
fn light_tree((network, mut settings): (Network, Settings)) -> (Network, Settings) {
    settings.planning.max_degree.get_or_insert(u32::MAX);
    (network, settings)
}

fn assert_agrees(first_seed: u64, methods: Methods) {
    let cases = (first_seed..first_seed + 4000).map(|seed| light_tree(case(seed, 2..=10)));
    let (solved, infeasible) = agree_on(cases, methods);
    assert!(solved > 1000 && infeasible > 600, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn auto_agrees_with_brute_force() {
    assert_agrees(70_000, Methods::AUTO);
}

#[test]
fn clause_learning_agrees_by_itself() {
    assert_agrees(74_000, LEARNING_ALONE);
}

#[test]
fn branch_and_cut_agrees_by_itself() {
    assert_agrees(78_000, PROOF_ALONE);
}

#[test]
fn learning_that_the_lp_guides_agrees_by_itself() {
    let cases = (106_000..108_000).filter_map(|seed| for_lp_guided(case(seed, 5..=10)));
    let (solved, infeasible) = agree_on(cases, COMBINED_ALONE);
    assert!(solved > 300 && infeasible > 200, "{solved} solved, {infeasible} infeasible");
}

#[test]
fn a_run_that_is_cut_short_claims_nothing_false() {
    for seed in 82_000..85_000 {
        let (network, mut settings) = case(seed, 6..=10);
        settings.work_limit = Some(1 << (seed % 19));
        let methods =
            [Methods::SEARCH, Methods::AUTO, PROOF_ALONE, LEARNING_ALONE, ANNEALING_ALONE];
        assert_nothing_false(&network, &settings, methods[seed as usize % 5]);
    }
}

/// The limit is met exactly, or missed by the least that can be stated.
#[test]
fn the_least_loss_of_any_tree_is_the_least_budget_that_has_one() {
    let mut tried = 0;
    for seed in 85_000..87_000 {
        let (network, mut settings) = light_tree(case(seed, 4..=10));
        settings.planning.max_loss = None;
        let plans = Model::new(&network, &settings).map(|_| Truth::of(&network, &settings).plans);
        let Some(least) = plans.iter().flatten().map(|plan| plan.loss).min() else { continue };
        for budget in [least, least - 1].into_iter().filter(|&budget| budget >= 0) {
            settings.planning.max_loss = Some(budget as f64 / 1000.0);
            let counts =
                agree_on([(network.clone(), settings.clone())].into_iter(), LEARNING_ALONE);
            assert_eq!(counts, if budget == least { (1, 0) } else { (0, 1) }, "seed {seed}");
        }
        for percent in [99, 90, 70] {
            settings.planning.max_loss = Some((least * percent / 100) as f64 / 1000.0);
            let refusal = solve_with_reason(&network, &settings, &Monitor::default()).err();
            let needed = refusal.and_then(|refusal| refusal.reason?.needed);
            assert!(needed <= Some(least as f64 / 1000.0), "seed {seed} needs {needed:?}");
        }
        tried += 1;
    }
    assert!(tried > 600, "only {tried} were tried");
}

#[test]
fn an_initial_tree_keeps_the_twins_that_it_names() {
    let mut tried = 0;
    for seed in (87_001..90_000).step_by(2) {
        let (network, mut settings) = case(seed, 4..=10);
        let plans = Model::new(&network, &settings)
            .map(|_| Truth::of(&network, &settings).plans)
            .unwrap_or_default();
        let Some(plan) = plans.get(seed as usize % plans.len().max(1)).filter(|plan| plan.hops > 0)
        else {
            continue;
        };
        let ids = plan.links.iter().map(|&link| network.link_id(link).into_owned());
        (settings.planning.initial_tree, settings.planning.initial_links) = (None, ids.collect());
        settings.work_limit = Some(0);
        let found = run(&network, &settings, Methods::AUTO).unwrap();
        assert_eq!(Truth::of(&network, &settings).refute(&found), None, "seed {seed}");
        assert_eq!(Solution::from_record(&network, found.to_record()).unwrap(), found);
        tried += 1;
    }
    assert!(tried > 300, "only {tried} were tried");
}

#[test]
fn plans_for_groups_and_failures_agree_with_brute_force() {
    let [mut bought, mut infeasible, mut restored] = [0; 3];
    for seed in 90_000..94_000 {
        let (network, settings) = with_optics(cases::with_failures(seed, 2..=7));
        match judged(&network, &settings) {
            Ok(found) => {
                assert!(found.is_optimal());
                let mut outages = found.scenarios.iter().flat_map(|scenario| &scenario.outages);
                bought += usize::from(found.cost > 0);
                restored += usize::from(outages.any(|outage| outage.tree > Some(0)));
            }
            Err(SolveError::Infeasible(_)) => infeasible += 1,
            Err(error) => assert!(matches!(error, SolveError::InvalidOption(_)), "{error}"),
        }
    }
    let counts = [bought, infeasible, restored];
    assert!(counts.iter().all(|&count| count > 150), "{counts:?}");
}

#[test]
fn the_methods_agree_with_each_other_on_larger_networks() {
    let (solved, matched) = count_agreement((0..400).map(|seed| light_tree(case(seed, 11..=15))));
    assert!(solved > 60 && 10 * matched > 9 * solved, "annealing matched {matched} of {solved}");
}
