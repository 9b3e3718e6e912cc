//! How a random algorithm's branch counts are spread, against the deterministic heuristics' values.

use std::collections::BTreeMap;

use maud::{Markup, html};

use super::plot::{Axis, Plot, TOP, round_step};
use crate::cli::experiment::results::Sample;

const MOST_BARS: f64 = 50.0;
const FEWEST_BARS: usize = 6;
const LINE_HEIGHT: f64 = 13.0;

pub fn histogram(sample: &Sample, deterministic: &[&Sample]) -> Markup {
    let counts = || sample.runs.iter().map(|run| run.branch_count);
    let mut marks: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
    for heuristic in deterministic {
        marks.entry(heuristic.runs[0].branch_count).or_default().push(heuristic.algorithm.name());
    }
    let shown = counts().chain(marks.keys().copied());
    let (least, most) = shown.fold((usize::MAX, 0), |(low, high), at| (at.min(low), at.max(high)));
    let width = round_step((most - least) as f64 / MOST_BARS);
    let bar_of = |count: usize| count / width * width;
    let mut bars: BTreeMap<usize, usize> = BTreeMap::new();
    counts().for_each(|count| *bars.entry(bar_of(count)).or_default() += 1);

    // A whole number sits in the middle of its unit of the axis.
    let edge = |count: usize| count as f64 - 0.5;
    let first = bar_of(least).saturating_sub(width);
    let end = (bar_of(most) + 2 * width).max(first + FEWEST_BARS * width);
    let tallest = bars.values().copied().max().unwrap_or(1);
    let plot = Plot {
        across: Axis::counting("branch vertices", edge(first), edge(end)),
        up: Axis::counting("runs", 0.0, tallest as f64),
    };
    let floor = plot.y(0.0);
    // Each label has a row of its own, since the values may be close.
    let row_top = |row: usize| TOP - LINE_HEIGHT * (row + 1) as f64;
    let content = html! {
        @for (&from, &runs) in &bars {
            @let (left, right) = (plot.x(edge(from)), plot.x(edge(from + width)));
            @let top = plot.y(runs as f64);
            path.bar d={ "M" (left) " " (floor) "V" (top) "H" (right) "V" (floor) } {
                title {
                    (from) @if width > 1 { " to " (from + width - 1) }
                    ": " (runs) " of " (sample.runs.len()) " runs"
                }
            }
        }
        @for (row, &count) in marks.keys().enumerate() {
            path.mark d={ "M" (plot.x(count as f64)) " " (row_top(row)) "V" (floor) } {}
        }
        @for (row, (&count, names)) in marks.iter().enumerate() {
            @let (side, gap) = if count - first < end - count { ("start", 4) } else { ("end", -4) };
            text.mark.(side) x=(plot.x(count as f64)) y=(row_top(row)) dx=(gap) dy="9" {
                (names.join(", ")) ": " (count)
            }
        }
    };
    plot.figure(&format!("Branch vertices of {}", sample.algorithm.name()), &content)
}
