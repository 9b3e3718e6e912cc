//! What a planner is told of light paths. That the answers are right is tested against brute force.

use std::time::Duration;

use mbv_solver::graph::{Id, Network, Position, Vertex};
use mbv_solver::solve::{
    self, Algorithm, Monitor, Objective, Planning, Settings, Solution, SolveError, StopReason,
};

use crate::support::{attempt, cancel_early, graphs, run};

/// Lyon joins Nice, Bern, and a triangle with Paris and Lille. Malta has no link.
fn france(lengths: [f64; 5]) -> Network {
    let labels = ["Lyon", "Nice", "Bern", "Paris", "Lille", "Malta"];
    graphs::network(6, vec![[0, 1], [0, 2], [0, 3], [0, 4], [3, 4]])
        .with_labels(labels.map(|label| Some(label.into())).to_vec())
        .with_lengths(lengths.map(Some).to_vec())
}

fn sites(names: &[&str]) -> Option<Vec<Id>> {
    Some(names.iter().copied().map(Id::from).collect())
}

/// From Paris to the others but Malta, unless `adjust` says otherwise.
fn plan_on(network: &Network, adjust: impl FnOnce(&mut Planning)) -> Result<Solution, SolveError> {
    attempt(network, Algorithm::Auto, |settings| {
        settings.planning.source = Some("Paris".into());
        settings.planning.destinations = sites(&["Lyon", "Nice", "Bern", "Lille"]);
        adjust(&mut settings.planning);
    })
}

fn plan(adjust: impl FnOnce(&mut Planning)) -> Result<Solution, SolveError> {
    plan_on(&france([300.0, 250.0, 400.0, 600.0, 200.0]), adjust)
}

#[track_caller]
fn assert_refused(outcome: Result<Solution, SolveError>, words: &[&str]) {
    match outcome {
        Err(SolveError::InvalidOption(detail) | SolveError::Disconnected(detail)) => {
            assert!(words.iter().all(|word| detail.contains(word)), "{detail}");
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_result_says_how_far_the_light_goes() {
    let paths = plan(|plan| plan.max_reach = Some(700.0)).unwrap().paths.unwrap();
    assert_eq!((paths.reach, paths.hops, paths.farthest), (Some(700.0), 2, Vertex(1)));
    assert_eq!(paths.distances[..5], [400.0, 700.0, 650.0, 0.0, 200.0].map(Some));
    assert_eq!(paths.distances[5], None);
}

#[test]
fn mistakes_are_refused_by_name() {
    assert_refused(plan(|plan| plan.source = Some("Pariss".into())), &["`source`", "Pariss"]);
    assert_refused(plan(|plan| plan.destinations = sites(&["Rome"])), &["`destinations`", "Rome"]);
    assert_refused(plan(|plan| plan.destinations = sites(&[])), &["`destinations`", "empty"]);
    assert_refused(plan(|plan| plan.destinations = sites(&["Malta"])), &["Malta", "Paris"]);
    assert_refused(plan(|plan| plan.max_reach = Some(-1.0)), &["`max_reach`"]);
    assert_refused(plan(|plan| plan.max_reach = Some(f64::NAN)), &["`max_reach`"]);
    assert_refused(plan(|plan| plan.max_degree = Some(0)), &["`max_degree`"]);
    assert_refused(
        plan(|plan| (plan.source, plan.max_hops) = (None, Some(3))),
        &["`max_hops`", "`source`"],
    );
    assert_refused(
        plan(|plan| (plan.source, plan.tradeoff) = (None, true)),
        &["`tradeoff`", "`source`"],
    );
    let unknown = Some(vec![["Lyon".into(), "Rome".into()]]);
    assert_refused(plan(|plan| plan.initial_tree = unknown), &["`initial_tree`", "Rome"]);
    let unmeasured = france([1.0; 5]).with_lengths(vec![Some(1.0), None, None, None, None]);
    let outcome = plan_on(&unmeasured, |plan| plan.minimize_reach = true);
    assert_refused(outcome, &["`minimize_reach`", "Lyon – Bern", "Paris – Lille"]);
}

#[test]
fn one_huge_length_never_blurs_the_others() {
    for huge in [1e14, 1e300] {
        let network = france([0.9, 5.0, 5.0, huge, 5.0]);
        let limited = plan_on(&network, |plan| plan.max_reach = Some(10.0));
        assert_refused(limited, &["`max_reach`", "Lyon – Lille"]);
        let unlimited = plan_on(&network, |_| {}).unwrap();
        assert_eq!(unlimited.paths.unwrap().reach, None);
        assert_eq!(unlimited.warnings[0].code, "lengths_ignored");
    }
    let exact = plan_on(&france([0.9, 5.0, 5.0, 999_999_999_999.0, 5.0]), |plan| {
        plan.max_reach = Some(10.0)
    });
    assert_eq!(exact.unwrap().paths.unwrap().distances[1], Some(5.9));
}

#[test]
fn a_target_does_not_keep_a_further_criterion_from_its_proof() {
    let network = graphs::with_random_lengths(graphs::random_connected(14, 14, 1), 0);
    let solution = run(&network, Algorithm::Auto, |settings| {
        (settings.target, settings.work_limit) = (Some(99), Some(20_000_000));
        (settings.planning.source, settings.planning.minimize_reach) = (Some(0.into()), true);
        settings.planning.max_reach = Some(graphs::least_reach(&network, Vertex(0)) * 1.2);
    });
    assert_eq!(
        (solution.reach_optimal, solution.stop_reason),
        (Some(true), Some(StopReason::Optimal))
    );
}

#[test]
fn a_tradeoff_goes_to_the_shortest_reach_even_with_no_time() {
    let (network, mut settings) = backbone();
    (settings.planning.max_reach, settings.planning.tradeoff) = (None, true);
    settings.time_limit = Duration::ZERO;
    let tradeoff =
        solve::solve(&network, &settings, &Monitor::default()).unwrap().tradeoff.unwrap();
    assert_eq!(tradeoff.points.last().unwrap().reach, graphs::least_reach(&network, Vertex(0)));
}

#[test]
fn infeasible_names_the_site_and_the_numbers() {
    let reason = |adjust: fn(&mut Planning)| match plan(adjust) {
        Err(SolveError::Infeasible(reason)) => reason,
        other => panic!("{other:?}"),
    };
    assert_eq!(
        reason(|plan| plan.max_reach = Some(699.5)),
        "Nice is 700 from Paris by its shortest path, above `max_reach` 699.5"
    );
    assert_eq!(
        reason(|plan| (plan.destinations, plan.max_hops) = (sites(&["Bern"]), Some(1))),
        "Bern is 2 hops from Paris by its shortest path, above `max_hops` 1"
    );
    assert_eq!(
        reason(|plan| plan.max_degree = Some(2)),
        "Lyon separates three parts, above `max_degree` 2"
    );
    assert_eq!(
        reason(|plan| {
            plan.max_reach = Some(700.0);
            plan.required_edges = vec![["Lyon".into(), "Lille".into()]];
        }),
        "the link Lyon – Lille is required, but no path from Paris to a destination can use it \
         within `max_reach` 700"
    );
}

#[test]
fn a_path_as_long_as_the_limit_is_allowed_however_floats_add() {
    let network = france([0.2, 0.2, 0.1, 0.7, 0.1]);
    let within = |most| plan_on(&network, |plan| plan.max_reach = Some(most));
    assert_eq!(within(0.3).unwrap().paths.unwrap().reach, Some(0.3));
    assert!(matches!(within(0.299_999_999), Err(SolveError::Infeasible(_))));
}

/// A degree along the equator is 111.195 km, also across the antimeridian.
#[test]
fn missing_lengths_come_from_coordinates_with_a_warning() {
    let places = [178.5, 179.5, -179.5, -178.5].map(|x| Some(Position { x, y: 0.0 })).to_vec();
    let line = graphs::network(4, vec![[0, 1], [1, 2], [2, 3]]).with_lengths(vec![
        Some(150.0),
        None,
        None,
    ]);
    let shortest = |network: &Network| {
        attempt(network, Algorithm::Auto, |settings| settings.planning.minimize_length = true)
    };
    assert_refused(shortest(&line.clone().with_drawing(places.clone())), &["latitudes"]);
    let solution = shortest(&line.with_positions(places)).unwrap();
    assert!((solution.length.unwrap() - 372.39).abs() < 1e-9, "{:?}", solution.length);
    let [warning] = &solution.warnings[..] else { panic!("{:?}", solution.warnings) };
    assert!(warning.code == "lengths_from_coordinates" && warning.detail.starts_with("2 links"));
}

/// Too large to prove, with every site wanted within a reach that matters.
fn backbone() -> (Network, Settings) {
    let network = graphs::with_random_lengths(graphs::tree_with_extra_edges(1500, 2), 0);
    let mut settings = Settings::default();
    (settings.threads, settings.time_limit) = (2, Duration::from_secs(600));
    settings.planning.source = Some(Id::Number(0));
    settings.planning.max_reach = Some(1.5 * graphs::least_reach(&network, Vertex(0)));
    (network, settings)
}

#[test]
fn a_work_limit_gives_the_same_tree_under_any_load() {
    let (network, mut settings) = backbone();
    settings.work_limit = Some(10_000_000);
    let solve = || {
        let solution = solve::solve(&network, &settings, &Monitor::default()).unwrap();
        assert_eq!((solution.stop_reason, solution.threads), (Some(StopReason::WorkLimit), 2));
        (solution.tree, solution.lower_bound)
    };
    let alone = solve();
    std::thread::scope(|scope| {
        for crowded in [(); 3].map(|()| scope.spawn(solve)) {
            assert_eq!(crowded.join().unwrap(), alone);
        }
    });
}

#[test]
fn a_cancel_keeps_what_was_shown() {
    for tradeoff in [false, true] {
        let (network, mut settings) = backbone();
        settings.planning.tradeoff = tradeoff;
        let found = cancel_early(&network, &settings).tradeoff;
        assert_eq!(found.map(|found| found.is_optimal), tradeoff.then_some(false));
    }
}

#[test]
fn a_reach_limit_is_met_even_with_no_time() {
    let (network, mut settings) = backbone();
    settings.time_limit = Duration::ZERO;
    let solution = solve::solve(&network, &settings, &Monitor::default()).unwrap();
    assert_eq!(solution.stop_reason, Some(StopReason::TimeLimit));
    assert!(solution.paths.unwrap().reach <= settings.planning.max_reach);
}

#[test]
fn long_cycles_and_great_hubs_need_no_deep_stack_or_square_memory() {
    let count = 100_000;
    let cycle = graphs::network(count, (0..count).map(|v| [v, (v + 1) % count]).collect());
    let limited = run(&cycle, Algorithm::Auto, |settings| {
        (settings.planning.source, settings.planning.max_hops) = (Some(1.into()), Some(count / 2));
    });
    assert_eq!((limited.cost, limited.paths.unwrap().hops), (0, count / 2));
    let spokes = 9000;
    let rim = (1..spokes).step_by(2).map(|v| [v, v + 1]);
    let windmill = graphs::network(spokes + 1, (1..=spokes).map(|v| [0, v]).chain(rim).collect());
    let hub = run(&windmill, Algorithm::Search, |settings| {
        settings.planning.objective = Objective::DegreeSum;
        settings.planning.required_edges = vec![[0.into(), 1.into()], [0.into(), 2.into()]];
        (settings.work_limit, settings.time_limit) = (Some(5_000_000), Duration::from_secs(600));
    });
    assert_eq!(hub.cost, u64::from(spokes / 2 + 1));
}
