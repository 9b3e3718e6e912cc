//! Counted steps track the work that is done. Valgrind counts a job's instructions, which no load on
//! the machine can change, and a loop that is not charged shows as many instructions to a step.

#[path = "../support/solve/mod.rs"]
mod support;

use std::path::Path;
use std::process::Command;

use mbv_solver::output::graph_json;
use serde_json::json;

use support::shapes::{self, SHAPES};

/// The provers start after 500 steps per edge for each searcher.
const STEPS_PER_EDGE: usize = 2500;
/// A step is 30 to 60 instructions in most jobs, and about 200 in the dearest.
const MOST_INSTRUCTIONS_PER_STEP: f64 = 300.0;

/// Returns how many instructions the command took, and Valgrind's list of the functions that ran.
fn profile(command: &str, file: &Path) -> (f64, String) {
    let counts = tempfile::NamedTempFile::new().unwrap();
    let output = Command::new("valgrind")
        .args(["--tool=cachegrind", "--cache-sim=no"])
        .arg(format!("--cachegrind-out-file={}", counts.path().display()))
        .args([env!("CARGO_BIN_EXE_mbv"), command])
        .arg(file)
        .output()
        .expect("Valgrind is needed");
    let error = String::from_utf8_lossy(&output.stderr);
    let refusals =
        ["error: infeasible", "error: no_tree_found", "error: the result would be above"];
    assert!(
        output.status.success() || refusals.iter().any(|start| error.contains(start)),
        "{error}"
    );
    let counts = std::fs::read_to_string(counts).unwrap();
    (counts.rsplit_once("summary: ").unwrap().1.trim().parse().unwrap(), counts)
}

/// Runs the chosen jobs, and returns those that reached the LP's cuts.
fn assert_steps_track_work(
    shape: &str,
    sites: u32,
    most_steps: usize,
    is_chosen: impl Fn(&str) -> bool,
) -> Vec<&'static str> {
    let network = shapes::network(SHAPES.iter().find(|(name, _)| *name == shape).unwrap().1, sites);
    let steps = most_steps.min(STEPS_PER_EDGE * network.graph().edge_count());
    let (file, mut document) =
        (tempfile::NamedTempFile::new().unwrap(), json!(graph_json(&network)));
    std::fs::write(&file, document.to_string()).unwrap();
    let (reading, mut with_cuts) = (profile("inspect", file.path()).0, Vec::new());
    for (job, mut options) in shapes::jobs(&network).into_iter().filter(|(job, _)| is_chosen(job)) {
        (options["work_limit"], options["time_limit"], options["threads"]) =
            (json!(steps), json!(3600), json!(1));
        document["options"] = options;
        std::fs::write(&file, document.to_string()).unwrap();
        let (instructions, functions) = profile("solve", file.path());
        let per_step = (instructions - reading) / steps as f64;
        assert!(
            per_step < MOST_INSTRUCTIONS_PER_STEP,
            "{shape}, {job}: {per_step:.0} instructions to a step"
        );
        with_cuts.extend(functions.contains("connectivity::separate").then_some(job));
    }
    with_cuts
}

/// A first plan is finished whatever the `work_limit`, and for `survive_sites` that can take a walk
/// of the network for each site. So the limit says nothing of that job's steps.
fn assert_of_every_job(shape: &str) {
    assert_steps_track_work(shape, 3000, 20_000_000, |job| job != "sites");
}

/// A scan of a hub's links that is charged as one step shows only where the hub is large.
#[test]
fn in_the_lp_on_large_hubs() {
    for shape in ["two hubs", "three hubs"] {
        let with_cuts = assert_steps_track_work(shape, 20_000, 70_000_000, |job| job == "auto");
        assert_eq!(with_cuts, ["auto"], "{shape} did not reach the LP");
    }
}

#[test]
fn on_hubs() {
    assert_of_every_job("two hubs");
    assert_of_every_job("three hubs");
}

#[test]
fn on_a_wheel_and_a_star() {
    assert_of_every_job("wheel");
    assert_of_every_job("star");
}

#[test]
fn on_long_networks() {
    assert_of_every_job("long path");
    assert_of_every_job("long ladder");
}

#[test]
fn on_dense_networks() {
    assert_of_every_job("dense");
    assert_of_every_job("dense with a ring");
}

#[test]
fn on_many_tiny_parts() {
    assert_of_every_job("many tiny parts");
}
