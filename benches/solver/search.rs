//! `search` on the reference sets, with `target` at each graph's known value.

use mbv_solver::solve::Algorithm;

use crate::measure::{spread, table};
use crate::support::{reference, run};

pub fn report() {
    table(&[
        "set",
        "seed",
        "graphs",
        "reached in 1 s",
        "in 10 s",
        "median",
        "slowest",
        "total",
        "missed (by how many)",
    ]);
    for (set, seeds) in [("silva2011", 1), ("carrabs", 3), ("networks", 1), ("fhcp", 1)] {
        let instances = reference::set(set);
        for seed in 0..seeds {
            let (mut seconds, mut quick, mut missed) = (Vec::new(), 0, Vec::new());
            for instance in &instances {
                let solution = run(&instance.network, Algorithm::Search, |settings| {
                    (settings.seed, settings.target) = (seed, Some(instance.known()));
                });
                seconds.push(solution.runtime.as_secs_f64());
                match solution.cost.saturating_sub(instance.known()) {
                    0 => quick += usize::from(solution.runtime.as_secs() == 0),
                    excess => missed.push(format!("{} ({excess})", instance.name)),
                }
            }
            let (count, times) = (instances.len(), spread(&seconds));
            let (reached, missed) = (count - missed.len(), missed.join(", "));
            println!("| {set} | {seed} | {count} | {quick} | {reached} | {times} | {missed} |");
        }
    }
}
