//! Independent MIP solvers agree with us: `cargo test --release --test peers`.

#[path = "../support/solve/mod.rs"]
mod support;

use std::time::Duration;

use mbv_solver::solve::{Algorithm, Settings, reduced_problem};
use support::peers::{PEERS, ask, ask_for_light_tree, flow_model, length_model};
use support::{multicast, reference, run};

const PATIENCE: f64 = 600.0;

#[test]
fn the_peers_find_our_optimum_on_the_whole_graph_and_on_the_reduced_one() {
    for instance in reference::set("carrabs").into_iter().take(50).step_by(10) {
        let ours = run(&instance.network, Algorithm::Auto, |_| {}).cost as f64;
        for peer in PEERS {
            let optimum = |model: String| ask(peer, &model, PATIENCE).optimum.unwrap().round();
            assert_eq!(optimum(flow_model(&instance.network, &Settings::default())), ours);
            if let Some((reduced, settings, paid)) = reduced_problem(&instance.network) {
                assert_eq!(paid as f64 + optimum(flow_model(&reduced, &settings)), ours);
            }
        }
    }
}

#[test]
fn minimize_length_reaches_the_length_that_highs_proves_least() {
    for file in [
        "formats/gnpy-json/CORONET_Global_Topology.json",
        "formats/gnpy-json/Sweden_OpenROADMv5_example_network.json",
        "formats/node-link-json/polska.json",
    ] {
        let network = reference::read(file);
        let ours = run(&network, Algorithm::Auto, |settings| {
            settings.planning.minimize_length = true;
            settings.time_limit = Duration::from_secs_f64(PATIENCE);
        });
        let theirs = ask("highs", &length_model(&network, ours.cost), PATIENCE);
        let (length, least) = (ours.length.unwrap(), theirs.optimum.unwrap());
        println!(
            "{file}: {length} in {:?}; HiGHS {least} in {:.1} s",
            ours.runtime, theirs.seconds
        );
        assert_eq!(ours.length_optimal, Some(true), "{file}");
        assert!((length / least - 1.0).abs() < 1e-6, "{file}: {length}, but {least} is least");
    }
}

/// Each point's cost is least at its own reach, and is not enough for any less.
#[test]
fn cp_sat_confirms_a_tradeoff() {
    let is_polish = |case: &multicast::Case| {
        case.file.contains("polska") && case.options["max_reach"].is_number()
    };
    let mut case = multicast::cases().into_iter().find(is_polish).unwrap();
    let ours = run(&reference::read(&case.file), Algorithm::Auto, |settings| {
        (settings.planning.source, settings.planning.tradeoff) = (case.planning().source, true);
    });
    let mut least_cost = |reach: f64| {
        case.options["max_reach"] = (reach as u64).into();
        ask_for_light_tree(&case, PATIENCE).optimum
    };
    let points = ours.tradeoff.unwrap().points;
    assert!(points.len() > 1);
    for (at, point) in points.iter().enumerate() {
        assert_eq!(least_cost(point.reach), Some(point.cost as f64));
        assert_eq!(least_cost(point.reach - 1.0), points.get(at + 1).map(|next| next.cost as f64));
    }
}
