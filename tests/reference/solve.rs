//! The solver on the graphs in `../shared/data`.

use std::time::Duration;

use mbv_solver::solve::{Algorithm, Settings, SolveError};

use crate::support::reference::{self, SNDLIB_COUNT};
use crate::support::{attempt, graphs, multicast, run};

fn patiently(settings: &mut Settings) {
    settings.time_limit = Duration::from_secs(600);
}

#[test]
fn the_constructive_heuristics_give_their_listed_counts() {
    let instances = reference::set("silva2011");
    assert_eq!(instances.len(), 31);
    for instance in instances {
        for algorithm in [Algorithm::Ews, Algorithm::Nch, Algorithm::Mix] {
            let found = run(&instance.network, algorithm, patiently).cost;
            assert_eq!(found as f64, instance.figure(algorithm.name()), "{}", instance.name);
        }
    }
}

#[test]
fn ir_is_as_good_as_published() {
    for instance in reference::set("silva2011") {
        let cost =
            |seed| run(&instance.network, Algorithm::Ir, |settings| settings.seed = seed).cost;
        let mean = (0..100).map(cost).sum::<u64>() as f64 / 100.0;
        assert!(
            mean <= 1.1 * instance.figure("published_ir_mean") + 2.0,
            "{}: {mean}",
            instance.name
        );
    }
}

#[test]
fn auto_proves_the_listed_optima() {
    let sndlib = reference::set("networks").into_iter().take(SNDLIB_COUNT);
    for instance in sndlib.chain(reference::set("silva2011")).chain(reference::set("carrabs")) {
        let solution = run(&instance.network, Algorithm::Auto, patiently);
        assert_eq!(
            [solution.lower_bound, solution.cost],
            [instance.known(); 2],
            "{}",
            instance.name
        );
    }
}

#[test]
fn the_optimum_lies_between_bound_and_cost_at_any_time_limit() {
    for instance in
        ["silva2011", "carrabs", "networks", "fhcp"].into_iter().flat_map(reference::set)
    {
        for millis in [0, 2, 10, 50] {
            let limited =
                |settings: &mut Settings| settings.time_limit = Duration::from_millis(millis);
            let solution = run(&instance.network, Algorithm::Auto, limited);
            assert!(solution.lower_bound <= instance.known(), "{}", instance.name);
            assert!(
                solution.cost >= instance.known() || !instance.is_proved(),
                "{}",
                instance.name
            );
        }
    }
}

#[test]
fn real_networks_are_settled_under_random_prices_and_bans() {
    let sndlib =
        reference::set("networks").into_iter().take(SNDLIB_COUNT).map(|instance| instance.network);
    for network in sndlib.chain([reference::read("formats/gnpy-json/CORONET_Global_Topology.json")])
    {
        let outcome = attempt(&network, Algorithm::Auto, |settings| {
            patiently(settings);
            settings.planning = reference::random_planning(&network, 0);
        });
        match outcome {
            Ok(solution) => assert!(solution.is_optimal()),
            Err(error) => assert!(matches!(error, SolveError::Infeasible(_)), "{error}"),
        }
    }
}

#[test]
fn the_multicast_cases_are_proved_within_their_listed_bounds() {
    assert_proved_within_bounds(multicast::cases());
}

#[test]
fn the_cases_of_loss_and_noise_are_proved_within_their_listed_bounds() {
    assert_proved_within_bounds(multicast::signal_cases());
}

#[test]
fn the_national_cases_agree_with_their_listed_bounds_and_some_open_ones_are_proved() {
    let mut closed_by_us = 0;
    for case in multicast::national_cases() {
        let found = run(&reference::read(&case.file), Algorithm::Auto, |settings| {
            patiently(settings);
            (settings.planning, settings.work_limit) = (case.planning(), Some(400_000_000));
        });
        assert!(case.agrees_with(&found), "{} {}", case.file, case.options);
        closed_by_us += usize::from(case.lower != case.upper && found.is_optimal());
    }
    assert!(closed_by_us >= 3, "only {closed_by_us} were proved");
}

/// Counted work stands in for the default 10 s, so that a slow machine passes too.
fn assert_proved_within_bounds(cases: Vec<multicast::Case>) {
    let (mut open, mut closed_by_us) = (0, 0);
    for case in cases {
        let outcome = attempt(&reference::read(&case.file), Algorithm::Auto, |settings| {
            patiently(settings);
            (settings.planning, settings.work_limit) = (case.planning(), Some(3_000_000_000));
        });
        let (is_proved, was_open) = (case.is_proved_by(&outcome), case.lower != case.upper);
        assert!(is_proved || was_open, "{} {}", case.file, case.options);
        open += usize::from(was_open);
        closed_by_us += usize::from(was_open && is_proved);
    }
    assert!(open > 0 && 2 * closed_by_us >= open, "{closed_by_us} of {open}");
}

#[test]
fn the_cases_of_scenarios_and_failures_are_proved_at_their_listed_optima() {
    let cases =
        Vec::from_iter(multicast::scenario_cases().into_iter().chain(multicast::failure_cases()));
    assert_eq!(cases.len(), 36 + 51);
    for case in cases {
        let found = run(&reference::read(&case.file), Algorithm::Auto, |settings| {
            patiently(settings);
            settings.planning = case.planning();
        });
        assert_eq!(
            [found.lower_bound, found.cost],
            [case.upper.unwrap(); 2],
            "{} {}",
            case.file,
            case.options
        );
    }
}

#[test]
fn five_million_vertices_in_a_row_need_no_deep_stack() {
    let count = 5_000_000;
    for edges in [count - 1, count] {
        let network = graphs::network(count, (0..edges).map(|v| [v, (v + 1) % count]).collect());
        for algorithm in [Algorithm::Auto, Algorithm::Ews, Algorithm::Ir] {
            assert_eq!(run(&network, algorithm, patiently).cost, 0);
        }
    }
}
