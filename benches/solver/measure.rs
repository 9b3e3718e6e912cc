//! Clocks, memory and tables.

use std::process::Command;
use std::time::Instant;

use mbv_solver::graph::Network;
use mbv_solver::output::graph_json;
use serde_json::{Value, json};

pub fn table(headings: &[&str]) {
    println!("\n| {} |\n|{}", headings.join(" | "), "---|".repeat(headings.len()));
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn geometric_mean(values: Vec<f64>) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

pub fn median_seconds<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let once = |_| {
        let began = Instant::now();
        std::hint::black_box(work());
        began.elapsed().as_secs_f64()
    };
    median((0..runs).map(once).collect())
}

/// The solving time of `mbv solve`, as the median of three processes. A peer is timed on its first
/// solve in a process too. `None` when there is no tree.
pub fn cold_seconds(network: &Network, options: &Value) -> Option<f64> {
    let (file, mut document) =
        (tempfile::NamedTempFile::new().unwrap(), json!(graph_json(network)));
    document["options"] = options.clone();
    std::fs::write(&file, document.to_string()).unwrap();
    let once = |_| {
        let mut mbv = Command::new(env!("CARGO_BIN_EXE_mbv"));
        let output = mbv.args(["solve", "--threads", "2"]).arg(file.path()).output().unwrap();
        Some(serde_json::from_slice::<Value>(&output.stdout).ok()?["runtime_ms"].as_f64()? / 1e3)
    };
    (0..3).map(once).collect::<Option<_>>().map(median)
}

pub fn show(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{:.2} ms", seconds * 1e3),
        ..0.01 => format!("{:.1} ms", seconds * 1e3),
        ..1.0 => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{seconds:.1} s"),
    }
}

/// The cells "median | slowest | total".
pub fn spread(seconds: &[f64]) -> String {
    let slowest = seconds.iter().copied().fold(0.0, f64::max);
    [median(seconds.to_vec()), slowest, seconds.iter().sum()].map(show).join(" | ")
}

/// The whole process's peak resident memory during the work, in MB. Linux only.
pub fn with_peak_memory<T>(work: impl FnOnce() -> T) -> (T, u64) {
    std::fs::write("/proc/self/clear_refs", "5").expect("the peak can be reset");
    let outcome = work();
    let status = std::fs::read_to_string("/proc/self/status").expect("the peak can be read");
    let kibibytes =
        status.split_once("VmHWM:").and_then(|(_, rest)| rest.split_whitespace().next());
    let kibibytes: u64 = kibibytes.and_then(|word| word.parse().ok()).expect("a number follows");
    (outcome, kibibytes * 1024 / 1_000_000)
}
