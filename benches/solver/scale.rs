//! Generated graphs of up to five million vertices.

use mbv_solver::solve::{Algorithm, Settings};

use crate::measure::{median, show, table, with_peak_memory};
use crate::stopping::{Stop, delay};
use crate::support::{graphs, run};

pub fn report() {
    table(&["two Hamiltonian cycles, 5 graphs", "most branch vertices", "median", "peak memory"]);
    for vertices in [100_000, 1_000_000] {
        let solve = |seed| {
            let solution =
                run(&graphs::two_hamiltonian_cycles(vertices, seed), Algorithm::Search, |_| {});
            (solution.cost, solution.runtime.as_secs_f64())
        };
        let ((costs, seconds), memory): ((Vec<_>, Vec<_>), _) =
            with_peak_memory(|| (0..5).map(solve).unzip());
        let worst = costs.into_iter().fold(0, u64::max);
        println!("| {vertices} vertices | {worst} | {} | {memory} MB |", show(median(seconds)));
    }

    table(&["longest delay in stopping", "algorithm", "time limit", "cancel"]);
    for vertices in [1_000_000, 5_000_000] {
        let network = graphs::tree_with_extra_edges(vertices, 1);
        for algorithm in [Algorithm::Auto, Algorithm::MultiStartIr] {
            let mut settings = Settings::default();
            (settings.algorithm, settings.threads) = (algorithm, 2);
            let longest = |stop: fn(f64) -> Stop| {
                let delays =
                    [0.4, 0.8, 1.5, 3.0, 6.0].map(|after| delay(&network, &settings, stop(after)));
                show(delays.into_iter().fold(0.0, f64::max))
            };
            println!(
                "| {vertices} vertices | `{}` | {} | {} |",
                algorithm.name(),
                longest(Stop::TimeLimit),
                longest(Stop::Cancel)
            );
        }
    }
}

/// Multi-start IR gets as many starts as fit in the time that the search took.
pub fn report_families() {
    table(&[
        "family",
        "vertices",
        "`search`",
        "time",
        "lower bound",
        "`ews`",
        "`nch`",
        "`multi-start-ir`",
    ]);
    for (name, family) in graphs::FAMILIES {
        for vertices in [1000, 10_000, 100_000, 1_000_000] {
            let network = family(vertices, 1);
            let ours = run(&network, Algorithm::Search, |_| {});
            let [ews, nch] =
                [Algorithm::Ews, Algorithm::Nch].map(|rival| run(&network, rival, |_| {}).cost);
            let ir = run(&network, Algorithm::MultiStartIr, |settings| {
                (settings.time_limit, settings.starts) = (ours.runtime, u32::MAX);
            });
            let (cost, bound, time) =
                (ours.cost, ours.lower_bound, show(ours.runtime.as_secs_f64()));
            println!(
                "| {name} | {vertices} | {cost} | {time} | {bound} | {ews} | {nch} | {} |",
                ir.cost
            );
        }
    }
}
