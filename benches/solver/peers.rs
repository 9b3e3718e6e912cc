//! Time to a proof, beside HiGHS and CP-SAT. Needs Python with both.

use mbv_solver::solve::{Algorithm, Settings, reduced_problem};
use serde_json::Value;

use crate::measure::{cold_seconds, geometric_mean, show, table};
use crate::support::peers::{Answer, PEERS, ask, ask_directed, flow_model, peer_seconds};
use crate::support::reference::{self, Instance, SNDLIB_COUNT};
use crate::support::run;

const GRAPHS_OF_EACH_SIZE: usize = 25;
const COLUMNS: [&str; 3] =
    ["HiGHS, flow (proved)", "CP-SAT, flow (proved)", "CP-SAT, directed (proved)"];

pub fn report() {
    compare(&COLUMNS, |instance| {
        let mut answers = on_flow_model(&flow_model(&instance.network, &Settings::default()));
        answers.push(ask_directed(&instance.network, peer_seconds()));
        Some((answers, 0))
    });
}

/// Graphs that the reductions solve outright are left out.
pub fn report_reduced() {
    compare(&COLUMNS[..PEERS.len()], |instance| {
        let (reduced, settings, paid) = reduced_problem(&instance.network)?;
        Some((on_flow_model(&flow_model(&reduced, &settings)), paid))
    });
}

fn on_flow_model(model: &str) -> Vec<Answer> {
    PEERS.map(|peer| ask(peer, model, peer_seconds())).into()
}

/// `ask_all` gives the peers' answers, and the cost outside their model.
fn compare(peers: &[&str], ask_all: impl Fn(&Instance) -> Option<(Vec<Answer>, u64)>) {
    let sndlib = reference::set("networks").into_iter().take(SNDLIB_COUNT).collect();
    let middle_of_each_size = reference::set("carrabs").into_iter().skip(GRAPHS_OF_EACH_SIZE / 2);
    let carrabs = middle_of_each_size.step_by(GRAPHS_OF_EACH_SIZE).collect();
    table(&[&["set", "graphs", "ours"], peers, &["fastest peer ÷ ours"]].concat());
    let mut all = Vec::new();
    for (name, instances) in [("SNDlib", sndlib), ("carrabs", carrabs)] as [(_, Vec<Instance>); 2] {
        let races =
            instances.iter().filter_map(|instance| Some(race(instance, ask_all(instance)?)));
        let races: Vec<Race> = races.collect();
        row(name, &races);
        all.extend(races);
    }
    row("both", &all);
}

struct Race {
    ours: f64,
    peers: Vec<Answer>,
}

fn race(instance: &Instance, (peers, paid): (Vec<Answer>, u64)) -> Race {
    let solution = run(&instance.network, Algorithm::Auto, |_| {});
    let ours = cold_seconds(&instance.network, &Value::Null).expect("there is a tree");
    assert!(solution.is_optimal());
    let mut optima = peers.iter().filter_map(|answer| answer.optimum);
    assert!(optima.all(|rest| paid + rest.round() as u64 == solution.cost));
    let theirs: Vec<String> = peers.iter().map(|answer| show(answer.seconds)).collect();
    eprintln!("{}: {}, {}", instance.name, show(ours), theirs.join(", "));
    Race { ours, peers }
}

/// Geometric means. The fastest peer is chosen graph by graph.
fn row(name: &str, races: &[Race]) {
    let mean = |of: &dyn Fn(&Race) -> f64| geometric_mean(races.iter().map(of).collect());
    let cell = |peer: usize| {
        let proved = races.iter().filter(|race| race.peers[peer].optimum.is_some()).count();
        format!("{} ({proved})", show(mean(&|race| race.peers[peer].seconds)))
    };
    let cells: Vec<String> = (0..races[0].peers.len()).map(cell).collect();
    let fastest = |race: &Race| race.peers.iter().map(|peer| peer.seconds).fold(f64::MAX, f64::min);
    println!(
        "| {name} | {} | {} | {} | {:.0} |",
        races.len(),
        show(mean(&|race| race.ours)),
        cells.join(" | "),
        mean(&|race| fastest(race) / race.ours)
    );
}
