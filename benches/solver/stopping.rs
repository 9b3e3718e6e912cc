//! How late every kind of job ends, on shapes that make a careless loop quadratic.

use std::sync::mpsc;
use std::time::{Duration, Instant};

use mbv_solver::graph::Network;
use mbv_solver::solve::{self, Monitor, Settings, SolveError};

use crate::measure::{show, table};
use crate::support::shapes::{self, SHAPES};

/// Clause learning runs on the first size, and the LP on the first two.
const SITES: [u32; 3] = [6000, 60_000, 200_000];
/// The last is late enough for the LP to have started.
const STOPS: [Stop; 3] = [Stop::TimeLimit(0.0), Stop::Cancel(1.0), Stop::TimeLimit(4.0)];

/// What ends a job, and after how many seconds.
#[derive(Clone, Copy)]
pub enum Stop {
    TimeLimit(f64),
    Cancel(f64),
}

pub fn report() {
    table(&["longest delay", "limit of 0 s", "cancel after 1 s", "limit of 4 s", "the latest job"]);
    for (name, shape) in SHAPES {
        let (mut longest, mut latest) = ([0.0_f64; STOPS.len()], (0.0, String::new()));
        for sites in SITES {
            let network = shapes::network(shape, sites);
            for (job, options) in shapes::jobs(&network) {
                let settings = shapes::settings(options);
                for (stop, longest) in STOPS.into_iter().zip(&mut longest) {
                    let late = delay(&network, &settings, stop);
                    *longest = longest.max(late);
                    if late > latest.0 {
                        latest = (late, format!("{job}, {sites} sites"));
                    }
                }
            }
        }
        println!("| {name} | {} | {} |", longest.map(show).join(" | "), latest.1);
    }
}

/// Returns the seconds from the stop until `solve` has returned its checked tree, or its refusal.
pub fn delay(network: &Network, settings: &Settings, stop: Stop) -> f64 {
    let (mut settings, monitor) = (settings.clone(), &Monitor::default());
    let (Stop::TimeLimit(after) | Stop::Cancel(after)) = stop;
    let (after, is_cancel) = (Duration::from_secs_f64(after), matches!(stop, Stop::Cancel(_)));
    settings.time_limit = if is_cancel { Duration::MAX } else { after };
    let ((solving, ended), began) = (mpsc::channel::<()>(), Instant::now());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            if is_cancel && ended.recv_timeout(after) == Err(mpsc::RecvTimeoutError::Timeout) {
                monitor.cancel();
            }
        });
        let outcome = solve::solve(network, &settings, monitor);
        assert!(!matches!(outcome, Err(SolveError::FailedCheck(_))), "{outcome:?}");
        drop(solving);
        began.elapsed().saturating_sub(after).as_secs_f64()
    })
}
