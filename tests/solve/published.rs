use mbv_solver::formats::{self, Limits, ReadOptions};
use mbv_solver::graph::{Network, Tree, Vertex};
use mbv_solver::solve::Algorithm;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{graphs, literal, run};

/// From trees to nearly complete graphs, and graphs with hubs.
fn networks() -> impl Strategy<Value = Network> {
    prop_oneof![
        (1..40_u32, 0..40_u32, any::<u64>())
            .prop_map(|(n, extra, seed)| graphs::random_connected(n, extra, seed)),
        (1..25_u32, 0..300_u32, any::<u64>())
            .prop_map(|(n, extra, seed)| graphs::random_connected(n, extra, seed)),
        (2..90_u32, any::<u64>()).prop_map(|(n, seed)| graphs::scale_free(n, seed)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn constructive_heuristics_match_their_definitions(network in networks()) {
        for algorithm in [Algorithm::Ews, Algorithm::Nch, Algorithm::Mix] {
            let fast = run(&network, algorithm, |_| {});
            prop_assert_eq!(fast.tree.edges(), literal::constructive(network.graph(), algorithm));
        }
    }

    #[test]
    fn ir_matches_its_definition(network in networks(), seed: u64) {
        let fast = run(&network, Algorithm::Ir, |settings| settings.seed = seed);
        prop_assert_eq!(fast.tree.edges(), literal::ir(network.graph(), seed));
    }

    #[test]
    fn multi_start_keeps_the_first_best_start(network in networks(), seed: u64, threads in 1..4_usize) {
        let graph = network.graph();
        let seeds = (0..4_u64).map(|start| seed.wrapping_add(start.wrapping_mul(0xD134_2543_DE82_EF95)));
        let trees = seeds.map(|seed| Tree::check(graph, literal::ir(graph, seed), 1).unwrap());
        let best = trees.min_by_key(|tree| graph.vertices().filter(|&v| tree.degree(v) > 2).count());
        let fast = run(&network, Algorithm::MultiStartIr, |settings| {
            (settings.seed, settings.starts, settings.threads) = (seed, 4, threads);
        });
        prop_assert_eq!(Some(fast.tree), best);
    }

    #[test]
    fn the_order_of_lines_changes_no_tree(
        lines in (2..14_u32, 0..14_u32, any::<u64>()).prop_flat_map(|(n, extra, seed)| {
            let network = graphs::random_connected(n, extra, seed);
            let ends = network.graph().edges().map(|edge| network.graph().ends(edge));
            let lines: Vec<String> = ends.map(|[u, v]| format!(r#"["s{}", "s{}"]"#, v.0, u.0)).collect();
            (Just(lines.clone()), Just(lines).prop_shuffle())
        }),
        algorithm in proptest::sample::select(Algorithm::ALL),
    ) {
        let [first, second] = [lines.0, lines.1].map(|lines| {
            let file = format!("[{}]", lines.join(",\n"));
            let network = formats::read(file.as_bytes(), &ReadOptions::default(), &Limits::default()).unwrap().network;
            let solution = run(&network, algorithm, |settings| settings.work_limit = Some(20_000));
            (network, solution.tree)
        });
        prop_assert_eq!(first, second);
    }
}

/// Silva (2011), chapter 5. The first tree's edges come first, and sites are numbered from 1.
#[test]
fn the_thesis_example_refines_to_a_path() {
    let tree = [[1, 2], [2, 9], [7, 9], [8, 9], [6, 7], [5, 6], [4, 6], [3, 4]];
    let spare = [[2, 3], [3, 6], [3, 8], [4, 5], [1, 9], [7, 8]];
    let network =
        graphs::network(9, tree.iter().chain(&spare).map(|pair| pair.map(|end| end - 1)).collect());
    let graph = network.graph();
    let start =
        tree.iter().map(|[u, v]| graph.edge_between(Vertex(u - 1), Vertex(v - 1)).unwrap().index());
    let refined = Tree::check(graph, literal::refine(graph, start), 1).unwrap();
    assert!(graph.vertices().all(|vertex| refined.degree(vertex) <= 2));
}

#[test]
fn every_algorithm_reports_the_vertices_that_must_branch() {
    let star = graphs::network(6, vec![[0, 1], [0, 2], [0, 3], [3, 4], [4, 5], [5, 3]]);
    for &algorithm in Algorithm::ALL {
        let solution = run(&star, algorithm, |_| {});
        assert_eq!((solution.lower_bound, solution.obligatory), (1, vec![Vertex(0)]));
    }
}
