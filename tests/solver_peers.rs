//! Independent MIP solvers agree with us: `cargo test --release --test solver_peers`.

#[path = "solver_support/mod.rs"]
mod support;

use std::time::Duration;

use mbv_solver::solve::{Algorithm, Settings, reduced_problem};
use support::peers::{PEERS, ask, flow_model, length_model};
use support::{reference, run};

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
