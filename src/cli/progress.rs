//! A solve at the terminal: its progress bar, and Ctrl-C.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use mbv_solver::request::Request;
use mbv_solver::solve::{self, Monitor, Settings, Solution};
use tokio::time::sleep;
use tokio_util::sync::CancellationToken;

use super::{Error, Result};
use crate::process::stop_signals::StopSignals;

const TICK: Duration = Duration::from_millis(100);

pub fn solve(request: &Request, settings: &Settings) -> Result<Solution> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(Error::failed)?;
    let signals = runtime.block_on(async { StopSignals::listen() }).map_err(Error::failed)?;
    let (monitor, solved) = (Monitor::default(), CancellationToken::new());
    let watching = solved.run_until_cancelled(async {
        tokio::join!(show(&monitor, settings.time_limit), cancel_on_signal(signals, &monitor))
    });
    std::thread::scope(|scope| {
        scope.spawn(|| runtime.block_on(watching));
        let _ends_the_watch = solved.drop_guard_ref();
        let solved = solve::solve_with_reason(&request.network, settings, &monitor);
        Ok(solved.map_err(|refusal| request.inspection.explain(refusal))?)
    })
}

/// The bar is drawn only when standard error is a terminal, and is gone when this is dropped.
async fn show(monitor: &Monitor, time_limit: Duration) {
    let started = Instant::now();
    sleep(TICK).await;
    let style = ProgressStyle::with_template("{bar:24} {wide_msg}").expect("the template is valid");
    let bar = ProgressBar::new(time_limit.as_millis() as u64).with_style(style);
    loop {
        let best = monitor.best().map_or("no tree yet".into(), |best| describe(&best));
        let (elapsed, limit) = (started.elapsed(), time_limit.as_secs_f64());
        bar.set_message(format!("{:.1} of {limit} s: {best}", elapsed.as_secs_f64()));
        bar.set_position(elapsed.as_millis() as u64);
        sleep(TICK).await;
    }
}

fn describe(best: &Solution) -> String {
    let Solution { cost, lower_bound, .. } = best;
    let count = best.branch_vertices.len();
    let priced = if *cost == count as u64 { String::new() } else { format!(", cost {cost}") };
    let reach = best.paths.as_ref().and_then(|paths| paths.reach);
    let reach = reach.map_or(String::new(), |reach| format!(", reach {reach}"));
    format!("branch count {count}{priced}, lower bound {lower_bound}{reach}")
}

/// The first signal asks for the best tree, and a second gives up on it.
async fn cancel_on_signal(mut signals: StopSignals, monitor: &Monitor) {
    signals.next().await;
    monitor.cancel();
    signals.next().await;
    std::process::exit(1);
}
