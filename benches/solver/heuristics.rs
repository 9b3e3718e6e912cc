//! The published heuristics beside their literal versions, and on large files.

use mbv_solver::formats::{self, Limits, ReadOptions};
use mbv_solver::solve::Algorithm;

use crate::measure::{median_seconds, show, table, with_peak_memory};
use crate::support::{graphs, literal, reference, run};

pub fn report() {
    let network = reference::read("silva2011/alb4000.hcp");
    table(&["alb4000", "branch vertices", "ours", "literal version", "times faster"]);
    let literal_ir = median_seconds(3, || literal::ir(network.graph(), 0));
    for algorithm in
        [Algorithm::Ews, Algorithm::Nch, Algorithm::Mix, Algorithm::Ir, Algorithm::Search]
    {
        let ours = median_seconds(21, || run(&network, algorithm, |_| {}));
        let (slow, note) = match algorithm {
            Algorithm::Ir => (literal_ir, ""),
            Algorithm::Search => (literal_ir, " (IR)"),
            _ => (median_seconds(3, || literal::constructive(network.graph(), algorithm)), ""),
        };
        let (name, cost) = (algorithm.name(), run(&network, algorithm, |_| {}).cost);
        println!(
            "| `{name}` | {cost} | {} | {}{note} | {:.0} |",
            show(ours),
            show(slow),
            slow / ours
        );
    }

    let [one, two] = [1, 2].map(|threads| {
        median_seconds(3, || {
            run(&network, Algorithm::MultiStartIr, |settings| {
                (settings.threads, settings.starts) = (threads, 20)
            })
        })
    });
    table(&["alb4000, 20 starts", "1 thread", "2 threads", "times faster"]);
    println!("| `multi-start-ir` | {} | {} | {:.2} |", show(one), show(two), one / two);

    table(&[
        "read DIMACS and solve",
        "100,000 vertices",
        "1,000,000 vertices",
        "ratio",
        "peak memory",
    ]);
    let files = [100_000, 1_000_000].map(dimacs);
    for algorithm in [Algorithm::Ews, Algorithm::Nch] {
        let read_and_solve = |file: &String| {
            let parsed =
                formats::read(file.as_bytes(), &ReadOptions::default(), &Limits::default());
            run(&parsed.expect("the file is valid").network, algorithm, |_| {})
        };
        let ([small, large], memory) = with_peak_memory(|| {
            files.each_ref().map(|file| median_seconds(5, || read_and_solve(file)))
        });
        let name = algorithm.name();
        println!(
            "| `{name}` | {} | {} | {:.1} | {memory} MB |",
            show(small),
            show(large),
            large / small
        );
    }
}

fn dimacs(vertices: u32) -> String {
    let network = graphs::random_connected(vertices, vertices, 1);
    let graph = network.graph();
    let lines = graph
        .edges()
        .map(|edge| graph.ends(edge))
        .map(|[u, v]| format!("e {} {}\n", u.0 + 1, v.0 + 1));
    std::iter::once(format!("p edge {vertices} {}\n", graph.edge_count())).chain(lines).collect()
}
