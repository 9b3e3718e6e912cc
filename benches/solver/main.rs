//! `cargo bench --bench solver -- [SECTION]...` prints the tables of docs/benchmarks.md.
//!
//! Every tree passes the library's checker before it is returned, so none is checked again here.

mod bounds;
mod heuristics;
mod light_paths;
mod measure;
mod peers;
mod planning;
mod proof;
mod scale;
mod scenarios;
mod search;
mod signal;
mod stopping;
#[path = "../../tests/support/solve/mod.rs"]
mod support;

/// As in the binary.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const SECTIONS: [(&str, fn()); 21] = [
    ("heuristics", heuristics::report),
    ("search", search::report),
    ("scale", scale::report),
    ("stopping", stopping::report),
    ("families", scale::report_families),
    ("proof", proof::report),
    ("backbones", proof::report_backbones),
    ("threads", bounds::report_threads),
    ("large", bounds::report_large),
    ("hamiltonian", bounds::report_hamiltonian),
    ("length", bounds::report_length),
    ("planning", planning::report),
    ("light-paths", light_paths::report),
    ("national", light_paths::report_national),
    ("light-paths-peer", light_paths::report_peer),
    ("signal", signal::report),
    ("signal-peer", signal::report_peer),
    ("scenarios", scenarios::report),
    ("failures", scenarios::report_failures),
    ("peers", peers::report),
    ("peers-reduced", peers::report_reduced),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let names = SECTIONS.map(|(name, _)| name);
    assert!(wanted.iter().all(|word| names.contains(&word.as_str())), "the sections are {names:?}");
    for (name, report) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}");
            report();
        }
    }
}
