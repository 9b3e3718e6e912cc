//! What a planner is told of a plan of many trees. That it is right is tested against brute force.

use std::time::Duration;

use mbv_solver::graph::{Edge, Network, Vertex};
use mbv_solver::solve::{
    self, Algorithm, Model, Monitor, Objective, Planning, Scenario, Settings, Solution, SolveError,
};
use serde_json::{Value, json};

use crate::support::{attempt, cancel_early, graphs, scenarios};

type Adjustment = fn(&mut Planning);

/// A ring of Lyon, Paris, Lille and Bern, with a spur from Lyon to Nice. Each link is 100 long.
fn ring_with_spur() -> Network {
    let labels = ["Lyon", "Paris", "Lille", "Bern", "Nice"];
    graphs::network(5, vec![[0, 1], [0, 3], [0, 4], [1, 2], [2, 3]])
        .with_labels(labels.map(|label| Some(label.into())).to_vec())
        .with_lengths(vec![Some(100.0); 5])
}

fn plan(groups: Value, adjust: impl FnOnce(&mut Planning)) -> Result<Solution, SolveError> {
    attempt(&ring_with_spur(), Algorithm::Auto, |settings| {
        settings.planning.scenarios = serde_json::from_value(groups).unwrap();
        settings.planning.survive_cuts = true;
        adjust(&mut settings.planning);
    })
}

fn surviving() -> Settings {
    let mut settings = Settings::default();
    (settings.planning.survive_cuts, settings.threads) = (true, 2);
    settings
}

#[test]
fn a_spur_is_unprotected_and_a_cut_of_the_ring_takes_a_splitter() {
    let found = plan(Value::Null, |_| {}).unwrap();
    assert_eq!((&found.branch_vertices[..], found.is_optimal()), (&[Vertex(0)][..], true));
    let [only] = &found.scenarios[..] else { panic!("{found:?}") };
    assert_eq!((&only.name, only.trees.len(), only.unprotected.len()), (&None, 4, 1));
    assert_eq!(only.trees[0].branch_vertices, []);
    assert_eq!((only.unprotected[0].link, &only.unprotected[0].sites), (Edge(2), &vec![Vertex(4)]));
    assert_eq!(found.warnings[0].detail, "1 failure leaves sites dark: Lyon – Nice cut");
}

#[test]
fn a_scenario_takes_what_it_leaves_out_from_the_job() {
    let groups = json!([{"name": "near", "destinations": ["Lille"]}, {"max_reach": 300}]);
    let found = plan(groups, |job| {
        (job.source, job.max_reach) = (Some("Paris".into()), Some(100.0));
        job.destinations = Some(vec!["Lyon".into()]);
    });
    let [near, far] = &found.unwrap().scenarios[..] else { panic!() };
    assert_eq!([near.name.as_deref(), far.name.as_deref()], [Some("near"), Some("scenario 2")]);
    assert_eq!((near.trees.len(), &near.unprotected[0].sites), (1, &vec![Vertex(2)]));
    assert_eq!((far.trees.len(), far.unprotected.len()), (2, 0));
}

#[test]
fn a_job_of_one_case_gets_the_plain_jobs_tree_and_bound() {
    let network = graphs::tree_with_extra_edges(300, 1);
    let with = |groups: Value| {
        let found = attempt(&network, Algorithm::Auto, |settings| {
            settings.planning.scenarios = serde_json::from_value(groups).unwrap();
            settings.work_limit = Some(300_000);
        });
        found.unwrap()
    };
    let (plain, single) = (with(Value::Null), with(json!([{"name": "all"}])));
    assert_eq!((&single.tree, single.lower_bound), (&plain.tree, plain.lower_bound));
    assert_eq!(single.scenarios[0].trees[0].tree, plain.tree);
}

#[test]
fn mistakes_are_refused_by_name() {
    let refusal = |groups, adjust: Adjustment| match plan(groups, adjust) {
        Err(SolveError::InvalidOption(detail)) => detail,
        other => panic!("{other:?}"),
    };
    for (groups, words) in [
        (json!([]), "`scenarios` is empty"),
        (json!([{"name": "a"}, {"name": "a"}]), "two `scenarios` are named \"a\""),
        (json!([{}, {"name": "b", "source": "Rome"}]), "scenario \"b\": `source` names \"Rome\""),
        (json!([{"name": "c", "max_hops": 2}]), "scenario \"c\": `max_hops` needs a `source`"),
    ] {
        let detail = refusal(groups, |_| {});
        assert!(detail.starts_with(words), "{detail}");
    }
    let job_wide = refusal(json!([{}, {}]), |job| job.installed = vec!["Rome".into()]);
    assert!(job_wide.starts_with("`installed` names \"Rome\""), "{job_wide}");
    let pairs: [(&str, Adjustment); 4] = [
        ("degree-sum", |job| job.objective = Objective::DegreeSum),
        ("tradeoff", |job| job.tradeoff = true),
        ("minimize_reach", |job| job.minimize_reach = true),
        ("minimize_length", |job| job.minimize_length = true),
    ];
    for (name, adjust) in pairs {
        let detail = refusal(Value::Null, adjust);
        assert!(detail.contains(name) && detail.contains("`survive_cuts`"), "{detail}");
    }
    let mut settings = surviving();
    assert!(Model::new(&ring_with_spur(), &settings).is_err());
    settings.algorithm = Algorithm::Nch;
    assert!(
        solve::validate(&ring_with_spur(), &settings).unwrap_err().to_string().contains("`nch`")
    );
}

#[test]
fn an_infeasible_job_names_the_scenario_and_the_cut() {
    let groups = json!([{"name": "pair", "destinations": ["Lyon", "Nice"]}, {"name": "all"}]);
    let error = plan(groups, |job| job.forbidden = vec!["Lyon".into()]).unwrap_err();
    let SolveError::Infeasible(detail) = error else { panic!("{error:?}") };
    assert!(detail.starts_with("scenario \"all\", with ") && detail.contains("Lille"), "{detail}");
    assert!(detail.contains(" cut: Lyon separates three parts"), "{detail}");
}

#[test]
fn too_many_scenarios_and_too_large_a_result_are_refused() {
    let ring =
        |count: u32| graphs::network(count, (0..count).map(|v| [v, (v + 1) % count]).collect());
    let with = |count| {
        let mut settings = surviving();
        settings.planning.scenarios = Some(vec![Scenario::default(); count]);
        settings
    };
    let long_names = ring(200).with_labels(vec![Some("x".repeat(6400).into()); 200]);
    for (outcome, words) in [
        (solve::validate(&ring(3), &with(1001)), "limit of 1000"),
        (solve::validate(&ring(1001), &with(1000)), "limit of 2000000 entries"),
        (solve::solve(&long_names, &with(1), &Monitor::default()).map(drop), "names so long"),
    ] {
        assert!(
            matches!(&outcome, Err(SolveError::TooLarge(d)) if d.contains(words)),
            "{outcome:?}"
        );
    }
    let memory = |count| solve::result_memory(&ring(100), &with(count));
    assert!(memory(1) > 8 * 100 * 100 && memory(10) == 10 * memory(1));
}

#[test]
fn there_is_a_plan_at_once_and_after_a_cancel() {
    let (network, mut settings) = (graphs::gabriel(400, 0), surviving());
    settings.time_limit = Duration::ZERO;
    let first = solve::solve(&network, &settings, &Monitor::default()).unwrap();
    assert!(first.scenarios[0].trees.len() < 40, "one tree should cover many cuts");
    settings.planning.scenarios = Some(scenarios::groups(&network, [5, 100], 1.2, 0));
    settings.time_limit = Duration::from_secs(600);
    assert_eq!(cancel_early(&network, &settings).scenarios.len(), 5);
}

#[test]
fn a_run_repeats_and_its_record_opens_whole() {
    let (network, mut settings) = (graphs::gabriel(60, 1), surviving());
    settings.planning.scenarios = Some(scenarios::groups(&network, [6, 15], 1.3, 1));
    (settings.work_limit, settings.time_limit) = (Some(20_000_000), Duration::MAX);
    let [one, other] =
        [(); 2].map(|()| solve::solve(&network, &settings, &Monitor::default()).unwrap());
    assert_eq!(
        (&one.scenarios, one.lower_bound, one.threads),
        (&other.scenarios, other.lower_bound, 2)
    );
    let stored = serde_json::to_string(&one.to_record()).unwrap();
    assert_eq!(Solution::from_record(&network, serde_json::from_str(&stored).unwrap()), Ok(one));
}
