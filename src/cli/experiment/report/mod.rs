//! `report.html`: one file with no scripts, that loads nothing.

mod histogram;
mod plot;
mod time_to_target;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::distinct;
use super::results::{Results, Sample, Trial};
use super::statistics::{Statistics, rounded};
use crate::cli::flags::in_flags;
use histogram::histogram;
use time_to_target::time_to_target;

pub fn render(results: &Results) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy"
                    content="default-src 'none'; style-src 'unsafe-inline'";
                title { "MBV experiment" }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                h1 { "MBV experiment" }
                p.note { "Made by mbv " (env!("CARGO_PKG_VERSION")) "." }
                @for omission in &results.omissions { p.omission { strong { "Incomplete: " } (omission) } }
                @if !results.graphs.is_empty() { (overview(&results.graphs)) }
                @for (index, trial) in results.graphs.iter().enumerate() { (section(index, trial)) }
            }
        }
    };
    page.into_string()
}

fn overview(trials: &[Trial]) -> Markup {
    let samples = trials.iter().flat_map(|trial| &trial.samples);
    let algorithms = distinct(samples.map(|sample| sample.algorithm));
    html! {
        section {
            h2 { "Branch vertices" }
            p.note {
                "The fewest found, and in brackets the mean of several runs. A value marked "
                span.proved { "proved" } " meets the lower bound, which is the highest that any run "
                "showed. For the others, a better tree may exist."
            }
            .scroll { table {
                tr {
                    th { "graph" } th { "vertices" } th { "edges" } th { "lower bound" }
                    @for algorithm in &algorithms { th { (algorithm.name()) } }
                }
                @for (index, trial) in trials.iter().enumerate() {
                    tr {
                        td { a href={ "#graph-" (index) } { (trial.file) } }
                        td { (trial.graph.vertices) } td { (trial.graph.edges) }
                        td { @if trial.is_priced() { "cost " } (trial.lower_bound()) }
                        @for &algorithm in &algorithms {
                            @let sample = trial.samples.iter().find(|of| of.algorithm == algorithm);
                            td { @if let Some(sample) = sample { (best_and_mean(trial, sample)) } }
                        }
                    }
                }
            } }
        }
    }
}

fn best_and_mean(trial: &Trial, sample: &Sample) -> Markup {
    let Statistics { min, mean, .. } = sample.branch_counts();
    html! {
        (min)
        @if trial.is_priced() { " and least cost " (sample.least_cost()) }
        @if sample.least_cost() == trial.lower_bound() { " " span.proved { "proved" } }
        @if sample.runs.len() > 1 { span.note { " (" (rounded(mean, 2)) ")" } }
    }
}

fn section(index: usize, trial: &Trial) -> Markup {
    let Trial { file, graph, warnings, settings, samples } = trial;
    let (random, deterministic): (Vec<_>, Vec<_>) =
        samples.iter().partition(|sample| sample.algorithm.is_random());
    html! {
        section id={ "graph-" (index) } {
            h2 { (file) }
            p.note {
                (graph.vertices) " vertices, " (graph.edges) " edges. Seeds from " (settings.seed)
                ", time limit " (settings.time_limit.as_secs_f64()) " s, thread limit " (settings.threads)
                @if let Some(target) = settings.target { ", runs stop at a cost of " (target) }
                "."
            }
            @for warning in warnings { p.note { "Warning: " (in_flags(&warning.detail)) } }
            .scroll { table {
                (statistics("branch vertices", samples, Sample::branch_counts, 2))
                (statistics("time (ms)", samples, Sample::runtimes, 3))
            } }
            .figures {
                @for sample in &random { (histogram(sample, &deterministic)) }
                @if let Some(target) = settings.target { (time_to_target(&random, target)) }
            }
        }
    }
}

fn statistics(
    quantity: &str,
    samples: &[Sample],
    measure: fn(&Sample) -> Statistics,
    decimals: i32,
) -> Markup {
    html! {
        tr { th { (quantity) } th { "runs" } @for name in Statistics::NAMES { th { (name) } } }
        @for sample in samples {
            tr {
                td { (sample.algorithm.name()) } td { (sample.runs.len()) }
                @for cell in measure(sample).cells(decimals) { td { (cell) } }
            }
        }
    }
}
