//! Shared by the solver's tests and benchmarks, each of which uses a part.

#![allow(dead_code)]

pub mod graphs;
pub mod literal;
pub mod multicast;
pub mod peers;
pub mod reference;
pub mod scenarios;
pub mod shapes;

use mbv_solver::graph::Network;
use mbv_solver::solve::{self, Algorithm, Monitor, Settings, Solution, SolveError, StopReason};

/// On two threads.
pub fn attempt(
    network: &Network,
    algorithm: Algorithm,
    adjust: impl FnOnce(&mut Settings),
) -> Result<Solution, SolveError> {
    let mut settings = Settings::default();
    (settings.algorithm, settings.threads) = (algorithm, 2);
    adjust(&mut settings);
    solve::solve(network, &settings, &Monitor::default())
}

pub fn run(
    network: &Network,
    algorithm: Algorithm,
    adjust: impl FnOnce(&mut Settings),
) -> Solution {
    attempt(network, algorithm, adjust).unwrap()
}

/// Cancels once a tree has been shown, and checks that the result is no worse than that one.
pub fn cancel_early(network: &Network, settings: &Settings) -> Solution {
    let monitor = Monitor::default();
    std::thread::scope(|scope| {
        let solving = scope.spawn(|| solve::solve(network, settings, &monitor).unwrap());
        while monitor.best().is_none() && !solving.is_finished() {
            std::thread::yield_now();
        }
        let shown = monitor.best().unwrap();
        monitor.cancel();
        let solution = solving.join().unwrap();
        assert_eq!((shown.stop_reason, solution.stop_reason), (None, Some(StopReason::Cancelled)));
        assert!(solution.cost <= shown.cost && solution.lower_bound >= shown.lower_bound);
        solution
    })
}
