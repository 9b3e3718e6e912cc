//! `auto` at default settings, on jobs that it may not finish: how far the bound is from the tree.

use std::time::Duration;

use mbv_solver::solve::{Algorithm, Solution};

use crate::measure::{geometric_mean, median, show, spread, table};
use crate::support::reference::{self, SNDLIB_COUNT};
use crate::support::{graphs, run};

/// With fewer splitters, a graph counts as nearly Hamiltonian.
const MANY_SPLITTERS: f64 = 100.0;
const GABRIEL_GRAPHS: u64 = 12;
/// Lower seeds were used in tuning.
const FIRST_GABRIEL_SEED: u64 = 5000;

pub fn report_large() {
    let (many, few): (Vec<_>, Vec<_>) = reference::set("large")
        .into_iter()
        .partition(|instance| instance.figure("released_cost") >= MANY_SPLITTERS);
    table(&["graph", "vertices", "tree", "bound", "gap"]);
    let mut gaps = Vec::new();
    for instance in many {
        let Solution { cost, lower_bound, .. } = run(&instance.network, Algorithm::Auto, |_| {});
        let (vertices, gap) =
            (instance.figure("vertices"), 100.0 * (cost - lower_bound) as f64 / cost as f64);
        println!("| {} | {vertices} | {cost} | {lower_bound} | {gap:.1}% |", instance.name);
        gaps.push(gap);
    }
    println!("\nMean gap: {:.1}%", gaps.iter().sum::<f64>() / gaps.len() as f64);

    table(&["graph", "vertices", "trees of three seeds", "bounds"]);
    let mut splitters = 0;
    for instance in few {
        let runs = [0, 1, 2]
            .map(|seed| run(&instance.network, Algorithm::Auto, |settings| settings.seed = seed));
        let list = |figure: fn(&Solution) -> u64| {
            runs.each_ref().map(|found| figure(found).to_string()).join(", ")
        };
        let (trees, bounds) = (list(|found| found.cost), list(|found| found.lower_bound));
        println!("| {} | {} | {trees} | {bounds} |", instance.name, instance.figure("vertices"));
        splitters += runs.iter().map(|found| found.cost).sum::<u64>();
    }
    println!("\nSplitters in all, as a mean over the seeds: {:.1}", splitters as f64 / 3.0);
}

pub fn report_hamiltonian() {
    table(&["set", "graphs", "at 0", "median", "slowest", "total", "missed (by how many)"]);
    let (mut seconds, mut missed) = (Vec::new(), Vec::new());
    for instance in reference::set("fhcp") {
        let found = run(&instance.network, Algorithm::Auto, |_| {});
        seconds.push(found.runtime.as_secs_f64());
        missed.extend((found.cost > 0).then(|| format!("{} ({})", instance.name, found.cost)));
    }
    let (count, times) = (seconds.len(), spread(&seconds));
    println!("| fhcp | {count} | {} | {times} | {} |", count - missed.len(), missed.join(", "));
}

pub fn report_length() {
    table(&["sites", "graphs", "proved", "within 1%", "mean gap", "widest gap", "median time"]);
    for sites in [200, 500] {
        let (mut gaps, mut seconds, mut proved) = (Vec::new(), Vec::new(), 0);
        for seed in FIRST_GABRIEL_SEED..FIRST_GABRIEL_SEED + GABRIEL_GRAPHS {
            let found = run(&graphs::gabriel(sites, seed), Algorithm::Auto, |settings| {
                settings.planning.minimize_length = true;
            });
            let (length, bound) = found.length.zip(found.length_lower_bound).expect("lengths");
            gaps.push(100.0 * (1.0 - bound / length));
            seconds.push(found.runtime.as_secs_f64());
            proved += usize::from(found.length_optimal == Some(true));
        }
        println!(
            "| {sites} | {GABRIEL_GRAPHS} | {proved} | {} | {:.2}% | {:.2}% | {} |",
            gaps.iter().filter(|&&gap| gap <= 1.0).count(),
            gaps.iter().sum::<f64>() / gaps.len() as f64,
            gaps.iter().copied().fold(0.0, f64::max),
            show(median(seconds)),
        );
    }
}

/// On the backbones that two threads prove in between half a second and a minute.
pub fn report_threads() {
    table(&["backbone", "1 thread", "2 threads", "times faster"]);
    let mut ratios = Vec::new();
    for instance in reference::set("networks").split_off(SNDLIB_COUNT) {
        let time_to_proof = |threads: usize, seed| {
            let found = run(&instance.network, Algorithm::Auto, |settings| {
                (settings.threads, settings.seed) = (threads, seed);
                settings.time_limit = Duration::from_secs(120 / threads as u64);
            });
            found.is_optimal().then_some(found.runtime.as_secs_f64())
        };
        if time_to_proof(2, 0).is_some_and(|seconds| seconds > 0.5) {
            let [one, two] = [1, 2].map(|threads| {
                let limit = 120.0 / threads as f64;
                geometric_mean(
                    (1..=5).map(|seed| time_to_proof(threads, seed).unwrap_or(limit)).collect(),
                )
            });
            println!("| {} | {} | {} | {:.2} |", instance.name, show(one), show(two), one / two);
            ratios.push(one / two);
        }
    }
    println!("| all | | | {:.2} |", geometric_mean(ratios));
}
