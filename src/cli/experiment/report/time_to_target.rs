//! The time-to-target plot (Aiex, Resende and Ribeiro, 2006), as an empirical distribution: the
//! share of runs that had reached the target by each time. A run that never did holds it below 1.

use maud::{Markup, html};

use super::plot::{Axis, Plot};
use crate::cli::experiment::results::Sample;

/// Times are measured in microseconds, and a logarithmic axis has no zero.
const SHORTEST_MS: f64 = 0.001;

pub fn time_to_target(samples: &[&Sample], target: u64) -> Markup {
    let log = |ms: f64| ms.max(SHORTEST_MS).log10();
    let curves: Vec<Vec<f64>> = samples
        .iter()
        .map(|sample| sample.times_to(target).into_iter().map(log).collect())
        .collect();
    let times = || curves.iter().flatten().copied();
    let (Some(quickest), Some(slowest)) = (times().reduce(f64::min), times().reduce(f64::max))
    else {
        return html! { p.missed { "No run of a random algorithm reached the target of " (target) "." } };
    };
    let (low, high) = (quickest.floor(), slowest.floor() + 1.0);
    let decades = (low as i32..=high as i32).map(|power| {
        (
            f64::from(power),
            format!("{:.*}", power.min(0).unsigned_abs() as usize, 10_f64.powi(power)),
        )
    });
    let shares = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| (share, share.to_string()));
    let plot = Plot {
        across: Axis { title: "time (ms, log scale)", low, high, ticks: decades.collect() },
        up: Axis { title: "share of runs", low: 0.0, high: 1.0, ticks: shares.into() },
    };
    let content = html! {
        @for (index, (sample, curve)) in samples.iter().zip(&curves).enumerate() {
            @let runs = sample.runs.len();
            g.{ "series-" (index) } {
                path.curve d={
                    "M" (plot.x(low)) " " (plot.y(0.0))
                    @for (before, &time) in curve.iter().enumerate() {
                        "H" (plot.x(time)) "V" (plot.y((before + 1) as f64 / runs as f64))
                    }
                    "H" (plot.x(high))
                } {}
                @let (x, y) = (54 + 200 * (index % 2), 10 + 15 * (index / 2));
                path.curve d={ "M" (x) " " (y) "h26" } {}
                text.start x=(x + 32) y=(y + 4) {
                    (sample.algorithm.name()) ": " (curve.len()) " of " (runs)
                }
            }
        }
    };
    plot.figure(&format!("Time to a target of {target}"), &content)
}
