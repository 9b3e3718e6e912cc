//! What a planner is told. That the answers are right is tested against brute force.

use mbv_solver::formats;
use mbv_solver::graph::{Id, Network, Vertex};
use mbv_solver::options::Options;
use mbv_solver::solve::{self, Algorithm, Monitor, Planning, Settings, Solution, SolveError};

use crate::support::{attempt, graphs};

/// Lyon joins Nice, Bern, and the triangle with Paris and Lille. Two sites are labelled "Depot".
fn plan(adjust: impl FnOnce(&mut Planning)) -> Result<Solution, SolveError> {
    let labels = ["Lyon", "Nice", "Bern", "Paris", "Lille", "Depot", "Depot"];
    let network: Network =
        graphs::network(7, vec![[0, 1], [0, 2], [0, 3], [0, 4], [3, 4], [1, 5], [2, 6]])
            .with_labels(labels.map(|label| Some(label.into())).to_vec());
    attempt(&network, Algorithm::Auto, |settings| adjust(&mut settings.planning))
}

fn link(u: &str, v: &str) -> [Id; 2] {
    [u.into(), v.into()]
}

#[track_caller]
fn assert_refused(adjust: impl FnOnce(&mut Planning), words: &[&str]) {
    match plan(adjust) {
        Err(SolveError::InvalidOption(detail)) => {
            assert!(words.iter().all(|word| detail.contains(word)), "{detail}");
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_installed_splitter_still_counts_as_a_fork() {
    let solution = plan(|planning| planning.installed = vec!["Lyon".into()]).unwrap();
    assert_eq!((solution.cost, solution.new_splitters), (0, vec![]));
    assert_eq!([solution.branch_vertices, solution.obligatory], [[Vertex(0)]; 2]);
}

#[test]
fn a_site_is_priced_by_its_id_or_its_label() {
    for name in [Id::Number(0), "0".into(), "Lyon".into()] {
        let solution = plan(|planning| planning.costs = vec![(name, 7)]).unwrap();
        assert_eq!(
            (solution.cost, solution.lower_bound, solution.obligatory),
            (7, 7, vec![Vertex(0)])
        );
    }
}

#[test]
fn mistakes_are_refused_by_name() {
    assert_refused(|plan| plan.installed = vec!["Lyons".into()], &["installed", "Lyons"]);
    assert_refused(|plan| plan.forbidden = vec!["Depot".into()], &["forbidden", "Depot"]);
    assert_refused(|plan| plan.required_edges = vec![link("Nice", "Bern")], &["Nice", "Bern"]);
    assert_refused(
        |plan| plan.excluded_edges = vec![link("Lyon", "Nice")],
        &["cut", "Lyon – Nice"],
    );
    assert_refused(|plan| plan.minimize_length = true, &["length", "Lyon – Nice"]);
    assert_refused(|plan| plan.degree_limit = 1, &["degree_limit"]);
    assert_refused(
        |plan| (plan.installed, plan.forbidden) = (vec!["Bern".into()], vec![2.into()]),
        &["Bern is both"],
    );
    let triangle = vec![link("Lyon", "Paris"), link("Paris", "Lille"), link("Lille", "Lyon")];
    assert_refused(|plan| plan.required_edges = triangle, &["cycle", "Lyon – Lille"]);
}

#[test]
fn a_local_infeasibility_is_explained() {
    let error = plan(|planning| planning.forbidden = vec!["Lyon".into()]).unwrap_err();
    let reason = "Lyon separates three parts, so it must branch, but it is forbidden";
    assert_eq!(error, SolveError::Infeasible(reason.to_owned()));
}

/// No site of K(6, 9) separates it, but it has no Hamiltonian path.
#[test]
fn infeasible_is_said_only_with_a_proof() {
    let network = graphs::network(15, (0..6).flat_map(|u| (6..15).map(move |v| [u, v])).collect());
    let outcome = |algorithm| {
        attempt(&network, algorithm, |settings| {
            settings.planning.forbidden = (0..15).map(Id::Number).collect();
            settings.work_limit = Some(5_000_000);
        })
    };
    assert!(matches!(outcome(Algorithm::Search), Err(SolveError::NoTreeFound(_))));
    assert!(matches!(outcome(Algorithm::Auto), Err(SolveError::Infeasible(_))));
}

#[test]
fn the_published_heuristics_refuse_planning_options() {
    let network = graphs::network(2, vec![[0, 1]]);
    let error = attempt(&network, Algorithm::Ews, |settings| settings.planning.degree_limit = 3);
    assert!(
        matches!(error, Err(SolveError::InvalidOption(detail)) if detail.contains("degree_limit"))
    );
}

/// Planners mark a link as a last resort by giving it a vast length.
#[test]
fn a_few_vast_lengths_do_not_blur_the_others() {
    for seed in 0..20 {
        let plain = graphs::with_random_lengths(graphs::two_hamiltonian_cycles(30, seed), seed);
        let shortest = |vast: f64| {
            let lengths = plain.graph().edges().map(|edge| plain.length(edge));
            let lengths = lengths.map(|length| length.filter(|&l| l < 380.0).or(Some(vast)));
            let network = plain.clone().with_lengths(lengths.collect());
            let found = attempt(&network, Algorithm::Auto, |settings| {
                settings.planning.minimize_length = true;
            });
            found.map(|found| (found.length, found.length_lower_bound, found.length_optimal))
        };
        let (length, bound, is_optimal) = shortest(1e5).unwrap();
        assert!(length < Some(1e5) && bound == length && is_optimal == Some(true), "seed {seed}");
        assert_eq!(shortest(1e18), Ok((length, bound, is_optimal)), "seed {seed}");
    }
}

/// Returns the length, its bound, and whether it is proved least.
fn shortest_of(edges: &str, options: &str) -> (f64, f64, bool) {
    let network = formats::read(edges.as_bytes(), &Default::default(), &Default::default());
    let options = Options::from_json(options.as_bytes()).unwrap();
    let mut settings = options.settings(Settings::default());
    settings.planning.minimize_length = true;
    let found = solve::solve(&network.unwrap().network, &settings, &Monitor::default()).unwrap();
    (found.length.unwrap(), found.length_lower_bound.unwrap(), found.length_optimal.unwrap())
}

#[test]
fn a_vast_link_that_only_the_forbidden_sites_call_for_is_proved_needed() {
    let edges = "[[0,1,0.004], [0,3,0.001], [0,4,1e10], [1,2,1e10], [1,3,0.004], [1,4,0.004], \
        [1,5,0.002], [2,3,0.001], [3,6,0.004], [4,7,0.002], [5,7,0.001], [6,7,0.004]]";
    let options =
        r#"{"forbidden": [1,2,3,5,6,7], "required_edges": [[0,1]], "work_limit": 3000000}"#;
    assert_eq!(shortest_of(edges, options), (10000000000.016, 10000000000.016, true));
}

#[test]
fn a_vast_link_outside_the_tree_takes_no_digits_from_its_length() {
    let edges = "[[0,1,1.2345678], [1,2,1.2345678], [2,3,1.2345678], [0,3,999999990]]";
    assert_eq!(shortest_of(edges, "{}"), (3.7037034, 3.7037034, true));
}

#[test]
fn a_length_is_not_proved_where_a_link_of_the_tree_loses_its_digits() {
    let edges = "[[0,1,1e-5], [0,2,9e-5], [1,2,9e-5], [2,3,1e10], [3,4,1e3], [4,5,1e3], [5,6,1e3]]";
    let (_, bound, is_optimal) = shortest_of(edges, r#"{"degree_limit": 9}"#);
    assert!(!is_optimal && bound <= 10000003000.0001);
}

#[test]
fn a_small_tree_is_shortened_even_with_no_time() {
    let edges = "[[0,1,1], [1,2,1], [2,3,1], [0,3,9], [0,2,5]]";
    assert_eq!(shortest_of(edges, r#"{"time_limit": 0}"#), (3.0, 3.0, true));
}

/// Each tree holds the vast link, so the choice among the others is in the thirteenth digit.
#[test]
fn a_vast_link_that_every_tree_needs_gives_no_false_proof_of_length() {
    for (vast, seed) in (0..60).map(|seed| ([1e10, 1e11, 1e14][seed as usize % 3], seed)) {
        let ring = graphs::with_random_lengths(graphs::two_hamiltonian_cycles(12, seed), seed);
        let graph = ring.graph();
        let ends = graph.edges().map(|edge| graph.ends(edge).map(|end| end.0));
        let network = graphs::network(13, ends.chain([[11, 12]]).collect());
        let shortest = |vast: f64, unit: f64| {
            let length = |edge| {
                let [u, v] = network.graph().ends(edge);
                (v.0 < 12).then(|| ring.length(graph.edge_between(u, v)?))?
            };
            let lengths =
                network.graph().edges().map(|edge| length(edge).map_or(vast, |l| l / unit));
            let measured = network.clone().with_lengths(lengths.map(Some).collect());
            let found = attempt(&measured, Algorithm::Auto, |settings| {
                settings.planning.minimize_length = true
            })
            .unwrap();
            (
                found.tree.edges().iter().filter_map(|&edge| length(edge)).sum::<f64>(),
                found.length_optimal,
            )
        };
        let ((least, _), (found, is_proved)) = (shortest(1.0, 1.0), shortest(vast, 1000.0));
        // Beside 1e14, thousandths are past the fifteenth digit.
        assert_eq!(is_proved, Some(vast < 1e14), "seed {seed}");
        assert!(found == least || is_proved == Some(false), "seed {seed}");
    }
}
