//! Other solvers, run through `peer.py` on the model that `mbv export-lp` writes.

use std::process::Command;

use mbv_solver::graph::Network;
use mbv_solver::output;
use mbv_solver::solve::{Model, Settings};

pub const PEERS: [&str; 2] = ["highs", "cp-sat"];

pub struct Answer {
    /// Present when it was proved.
    pub optimum: Option<f64>,
    pub seconds: f64,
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
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/solver_support/peer.py");
    let mut command = Command::new("python3");
    let output =
        command.args([script, peer]).arg(file).arg(time_limit.to_string()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8(output.stdout).unwrap();
    let (proved, best, seconds): (bool, Option<f64>, f64) =
        serde_json::from_str(text.lines().last().unwrap()).unwrap();
    Answer { optimum: best.filter(|_| proved), seconds: if proved { seconds } else { time_limit } }
}
