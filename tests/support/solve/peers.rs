//! Other solvers, run through Python.

use std::process::Command;

use mbv_solver::graph::Network;
use mbv_solver::output;
use mbv_solver::solve::{Model, Settings};
use serde_json::json;

use super::multicast::Case;
use super::reference;

pub const PEERS: [&str; 2] = ["highs", "cp-sat"];

pub struct Answer {
    pub is_proved: bool,
    /// Present when it was proved, unless there is no tree.
    pub optimum: Option<f64>,
    pub seconds: f64,
}

/// A benchmark's time limit for a peer.
pub fn peer_seconds() -> f64 {
    std::env::var("PEER_SECONDS").map_or(60.0, |text| text.parse().expect("seconds"))
}

pub fn flow_model(network: &Network, settings: &Settings) -> String {
    output::lp(&Model::new(network, settings).unwrap()).to_string()
}

/// The flow model, with its cost as a constraint and the tree's length as its objective.
pub fn length_model(network: &Network, cost: u64) -> String {
    let model = flow_model(network, &Settings::default());
    let (cost_row, rest) =
        model.split_once("Minimize\n").unwrap().1.split_once("Subject To\n").unwrap();
    let term = |edge| {
        let [u, v] = network.graph().ends(edge).map(|end| end.0 + 1);
        format!(" + {} x_{u}_{v}\n", network.length(edge).unwrap())
    };
    let length: String = network.graph().edges().map(term).collect();
    format!("Minimize\n length:{length}Subject To\n{} <= {cost}\n{rest}", cost_row.trim_end())
}

pub fn ask(peer: &str, model: &str, time_limit: f64) -> Answer {
    let directory = tempfile::tempdir().unwrap();
    let file = directory.path().join("model.lp");
    std::fs::write(&file, model).unwrap();
    run_script("peer.py", [peer, file.to_str().unwrap()], time_limit)
}

/// CP-SAT, on a directed model.
pub fn ask_for_light_tree(case: &Case, time_limit: f64) -> Answer {
    let (file, options) = (reference::path(&case.file), case.options.to_string());
    run_script("light_tree_peer.py", [file.to_str().unwrap(), &options], time_limit)
}

/// The same, for a spanning tree.
pub fn ask_directed(network: &Network, time_limit: f64) -> Answer {
    let graph = network.graph();
    let nodes: Vec<_> = graph.vertices().map(|vertex| json!({"id": vertex.0})).collect();
    let edges: Vec<_> = graph.edges().map(|e| graph.ends(e)).map(|[u, v]| [u.0, v.0, 1]).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, json!({"nodes": nodes, "edges": edges}).to_string()).unwrap();
    run_script("light_tree_peer.py", [file.path().to_str().unwrap(), "{}"], time_limit)
}

fn run_script(name: &str, arguments: [&str; 2], time_limit: f64) -> Answer {
    let mut command = Command::new("python3");
    command.arg(format!("{}/tests/support/solve/{name}", env!("CARGO_MANIFEST_DIR")));
    let output = command.args(arguments).arg(time_limit.to_string()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let (proved, best, seconds): (bool, Option<f64>, f64) =
        serde_json::from_str(text.lines().last().unwrap()).unwrap();
    Answer {
        is_proved: proved,
        optimum: best.filter(|_| proved),
        seconds: if proved { seconds } else { time_limit },
    }
}
