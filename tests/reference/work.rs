//! The counted steps to a proof on fixed samples. They repeat exactly, so this notices a slower
//! solver on any machine. A change in luck moves single jobs by much, hence the geometric means.

use std::time::Duration;

use mbv_solver::graph::Network;
use mbv_solver::solve::{Algorithm, Planning, SolveError};

use crate::support::attempt;
use crate::support::multicast::{self, Case};
use crate::support::reference::{self, SNDLIB_COUNT};

const MOST_CHANGE: f64 = 1.25;
/// A job that is not proved within this many steps counts as that many.
const MOST_STEPS: f64 = 2e8;
const PRECISION: f64 = 1.03;

/// A result does not say how many steps it took, so this looks for the least `work_limit`.
fn steps_to_prove(network: &Network, planning: &Planning) -> f64 {
    let is_enough = |steps: f64| {
        let outcome = attempt(network, Algorithm::Auto, |settings| {
            settings.time_limit = Duration::from_secs(600);
            (settings.planning, settings.work_limit) = (planning.clone(), Some(steps as u64));
        });
        match outcome {
            Ok(found) => found.is_optimal(),
            Err(SolveError::Infeasible(_)) => true,
            Err(SolveError::NoTreeFound(_)) => false,
            Err(error) => panic!("{error}"),
        }
    };
    let (mut too_few, mut enough) = (1e3, MOST_STEPS);
    while enough > PRECISION * too_few {
        let steps = f64::sqrt(too_few * enough);
        if is_enough(steps) { enough = steps } else { too_few = steps }
    }
    enough
}

/// A gain must be recorded too, or it could be lost again unseen.
fn assert_takes(recorded: f64, jobs: impl Iterator<Item = (Network, Planning)>) {
    let logs =
        Vec::from_iter(jobs.map(|(network, planning)| steps_to_prove(&network, &planning).ln()));
    let mean = f64::exp(logs.iter().sum::<f64>() / logs.len() as f64);
    assert!(mean < recorded * MOST_CHANGE, "the work grew from {recorded} to {mean:.0} steps");
    assert!(mean > recorded / MOST_CHANGE, "the work fell to {mean:.0} steps: record that");
}

fn plain(instance: reference::Instance) -> (Network, Planning) {
    (instance.network, Planning::default())
}

fn planned(case: Case) -> (Network, Planning) {
    (reference::read(&case.file), case.planning())
}

#[test]
fn on_carrabs_graphs() {
    assert_takes(334_441.0, reference::set("carrabs").into_iter().step_by(3).map(plain));
}

#[test]
fn on_networks_and_the_smaller_backbones() {
    assert_takes(
        36_515.0,
        reference::set("networks").into_iter().take(SNDLIB_COUNT + 8).map(plain),
    );
}

#[test]
fn on_multicast_and_national_cases() {
    let national = multicast::national_cases().into_iter().skip(10).take(10);
    assert_takes(160_587.0, multicast::cases().into_iter().take(120).chain(national).map(planned));
}

#[test]
fn on_loss_and_noise() {
    assert_takes(307_286.0, multicast::signal_cases().into_iter().step_by(2).map(planned));
}

#[test]
fn on_scenarios_and_failures() {
    let cases = [multicast::scenario_cases(), multicast::failure_cases()];
    assert_takes(2_613_813.0, cases.into_iter().flatten().map(planned));
}
