//! `auto` with `scenarios` and failures.

use std::time::Duration;

use mbv_solver::graph::Network;
use mbv_solver::solve::{Algorithm, Scenario, Solution};

use crate::measure::{show, spread, table};
use crate::support::{multicast, reference, run, scenarios};

const DRAWS: u64 = 5;

pub fn report() {
    report_cases(multicast::scenario_cases());
    report_groups();
    report_backbones();
}

pub fn report_failures() {
    report_cases(multicast::failure_cases());
    table(&[
        "50 groups, any cut or site",
        "draw",
        "splitters",
        "bound",
        "trees",
        "outages",
        "time",
    ]);
    for file in ["geographic/germany50.json", "plant/germany50-ducted.json"] {
        let network = reference::read(file);
        for seed in 0..DRAWS {
            let found = run(&network, Algorithm::Auto, |settings| {
                let planning = &mut settings.planning;
                planning.scenarios = Some(scenarios::groups(&network, [50, 10], 1.5, seed));
                (planning.survive_cuts, planning.survive_sites) = (true, true);
                planning.transmitters = file.starts_with("plant").then_some(1);
                settings.time_limit = Duration::from_secs(60);
            });
            let outages: usize = found.scenarios.iter().map(|of| of.outages.len()).sum();
            let (trees, time) = (tree_count(&found), show(found.runtime.as_secs_f64()));
            println!(
                "| {file} | {seed} | {} | {} | {trees} | {outages} | {time} |",
                found.cost, found.lower_bound
            );
        }
    }
}

fn report_cases(cases: Vec<multicast::Case>) {
    table(&["cases", "proved at the listed optimum", "median", "slowest", "total"]);
    let (mut proved, mut seconds) = (0, Vec::new());
    for case in cases {
        let network = reference::read(&case.file);
        let found = run(&network, Algorithm::Auto, |settings| settings.planning = case.planning());
        assert!((found.lower_bound..=found.cost).contains(&case.upper.unwrap()), "{}", case.file);
        proved += usize::from(found.is_optimal());
        seconds.push(found.runtime.as_secs_f64());
    }
    println!("| {} | {proved} | {} |", seconds.len(), spread(&seconds));
}

fn report_groups() {
    table(&["germany50, 50 groups", "splitters", "bound", "trees", "unprotected", "time"]);
    let network = reference::read("geographic/germany50.json");
    for seed in 0..DRAWS {
        let found = survive(&network, Some(scenarios::groups(&network, [50, 10], 1.5, seed)), 60);
        let unprotected: usize = found.scenarios.iter().map(|of| of.unprotected.len()).sum();
        let (trees, time) = (tree_count(&found), show(found.runtime.as_secs_f64()));
        println!(
            "| draw {seed} | {} | {} | {trees} | {unprotected} | {time} |",
            found.cost, found.lower_bound
        );
    }
}

fn report_backbones() {
    table(&["backbone", "sites", "at 1 s", "at 10 s", "at 60 s", "its bound", "trees", "time"]);
    for name in ["africa_nosc", "north_america_nosc", "americas_nosc", "europe_nosc", "world"] {
        let network = reference::read(&format!("networks/{name}.col"));
        let [first, early, late] = [1, 10, 60].map(|seconds| survive(&network, None, seconds));
        println!(
            "| {name} | {} | {} | {} | {} | {} | {} | {} |",
            network.graph().vertex_count(),
            first.cost,
            early.cost,
            late.cost,
            late.lower_bound,
            tree_count(&late),
            show(late.runtime.as_secs_f64())
        );
    }
}

fn survive(network: &Network, groups: Option<Vec<Scenario>>, seconds: u64) -> Solution {
    run(network, Algorithm::Auto, |settings| {
        (settings.planning.scenarios, settings.planning.survive_cuts) = (groups, true);
        settings.time_limit = Duration::from_secs(seconds);
    })
}

fn tree_count(solution: &Solution) -> usize {
    solution.scenarios.iter().map(|scenario| scenario.trees.len()).sum()
}
