//! Stops, repeatability and extreme shapes.

use std::time::Duration;

use mbv_solver::solve::{Algorithm, Settings, SolveError, StopReason};

use crate::support::{attempt, cancel_early, graphs, run};

#[test]
fn the_smallest_graphs_need_no_splitter() {
    for network in [graphs::network(1, vec![]), graphs::network(2, vec![[0, 1]])] {
        for &algorithm in Algorithm::ALL {
            let solution = run(&network, algorithm, |_| {});
            assert_eq!((solution.cost, solution.stop_reason), (0, Some(StopReason::Optimal)));
        }
    }
}

#[test]
fn a_disconnected_graph_needs_forest() {
    let network = graphs::network(8, vec![[0, 1], [0, 2], [0, 3], [4, 5], [5, 6], [6, 4]]);
    for &algorithm in Algorithm::ALL {
        assert!(matches!(attempt(&network, algorithm, |_| {}), Err(SolveError::Disconnected(_))));
        let forest = run(&network, algorithm, |settings| settings.forest = true);
        assert_eq!((forest.tree.components(), forest.cost), (3, 1));
    }
}

#[test]
fn every_algorithm_returns_a_tree_when_it_has_no_time() {
    for count in [500, 60_000] {
        let network = graphs::tree_with_extra_edges(count, 1);
        for &algorithm in Algorithm::ALL {
            let solution =
                run(&network, algorithm, |settings| settings.time_limit = Duration::ZERO);
            assert_eq!(solution.stop_reason, Some(StopReason::TimeLimit), "{algorithm:?}");
        }
    }
}

#[test]
fn a_cancel_keeps_what_was_shown() {
    let network = graphs::tree_with_extra_edges(20_000, 1);
    for algorithm in [Algorithm::Auto, Algorithm::Search, Algorithm::MultiStartIr] {
        let mut settings = Settings::default();
        (settings.algorithm, settings.threads, settings.starts) = (algorithm, 2, u32::MAX);
        settings.time_limit = Duration::from_secs(600);
        cancel_early(&network, &settings);
    }
}

#[test]
fn a_target_stops_the_search() {
    let network = graphs::tree_with_extra_edges(2000, 1);
    let first = run(&network, Algorithm::Search, |settings| settings.work_limit = Some(0));
    let solution = run(&network, Algorithm::Search, |settings| {
        (settings.target, settings.time_limit) = (Some(first.cost - 5), Duration::from_secs(600));
    });
    assert_eq!(solution.stop_reason, Some(StopReason::Target));
    assert!(solution.cost <= first.cost - 5);
}

#[test]
fn a_work_limit_gives_the_same_tree_under_any_load() {
    let network = graphs::tree_with_extra_edges(1500, 2);
    let solve = |seed| {
        let solution = run(&network, Algorithm::Auto, |settings| {
            (settings.seed, settings.work_limit) = (seed, Some(10_000_000));
            settings.time_limit = Duration::from_secs(600);
        });
        assert_eq!((solution.stop_reason, solution.threads), (Some(StopReason::WorkLimit), 2));
        (solution.tree, solution.lower_bound)
    };
    let alone = solve(0);
    std::thread::scope(|scope| {
        for crowded in [(); 3].map(|()| scope.spawn(|| solve(0))) {
            assert_eq!(crowded.join().unwrap(), alone);
        }
    });
    assert_ne!(solve(1), alone);
}

#[test]
fn a_part_too_large_for_the_lp_still_gets_the_lagrangian_bound() {
    let network = graphs::geometric(600, 1);
    let bound = |algorithm, proof_memory| {
        let limited = |settings: &mut Settings| {
            (settings.work_limit, settings.proof_memory) = (Some(20_000_000), proof_memory);
        };
        run(&network, algorithm, limited).lower_bound
    };
    assert_eq!(bound(Algorithm::Auto, 0), bound(Algorithm::Search, 1 << 30));
    assert!(bound(Algorithm::Ews, 0) < bound(Algorithm::Auto, 0));
    assert!(bound(Algorithm::Auto, 0) < bound(Algorithm::Auto, 1 << 30));
}

/// Recursion over these would overflow a test thread's stack. The reference suite has the same at
/// five million vertices.
#[test]
fn long_paths_and_cycles_need_no_deep_stack() {
    let count = 200_000;
    for edges in [count - 1, count] {
        let network = graphs::network(count, (0..edges).map(|v| [v, (v + 1) % count]).collect());
        for &algorithm in Algorithm::ALL {
            assert_eq!(run(&network, algorithm, |_| {}).cost, 0);
        }
    }
}

#[test]
fn every_cut_of_a_large_star_is_judged_within_a_few_passes() {
    let star = graphs::network(50_000, (1..50_000).map(|site| [0, site]).collect());
    let plan = run(&star, Algorithm::Auto, |settings| {
        (settings.planning.survive_cuts, settings.work_limit) = (true, Some(0));
        settings.time_limit = Duration::from_secs(600);
    });
    let cuts = &plan.scenarios[0].unprotected;
    assert_eq!((plan.cost, cuts.len()), (1, 49_999));
    assert!(cuts.iter().all(|cut| cut.sites == [star.graph().ends(cut.link)[1]]));
}

/// A light-tree of this size is still being set up when its moment of grace ends.
#[test]
fn a_light_tree_that_has_no_time_is_undecided_or_the_planners_own() {
    let count = 400_000;
    let path = graphs::network(count, (1..count).map(|site| [site - 1, site]).collect());
    let solve = |initial_tree| {
        attempt(&path, Algorithm::Auto, |settings| {
            (settings.time_limit, settings.planning.max_degree) = (Duration::ZERO, Some(3));
            settings.planning.initial_tree = initial_tree;
        })
    };
    assert!(matches!(solve(None), Err(SolveError::NoTreeFound(_))));
    let own = (1..i64::from(count)).map(|site| [(site - 1).into(), site.into()]).collect();
    assert_eq!(solve(Some(own)).unwrap().cost, 0);
}
