//! `auto` with planning options.

use std::time::Instant;

use mbv_solver::graph::Network;
use mbv_solver::solve::{Algorithm, Planning, SolveError};

use crate::measure::{spread, table};
use crate::support::attempt;
use crate::support::reference::{self, SNDLIB_COUNT};

const CORONET: &str = "formats/gnpy-json/CORONET_Global_Topology.json";

pub fn report() {
    table(&["jobs", "count", "proved optimal", "proved infeasible", "median", "slowest", "total"]);
    let networks = |set| reference::set(set).into_iter().map(|instance| instance.network);
    let real: Vec<Network> =
        networks("networks").take(SNDLIB_COUNT).chain([reference::read(CORONET)]).collect();
    let draws =
        |network| (0..20).map(move |seed| (network, reference::random_planning(network, seed)));
    row("SNDlib and CORONET, 20 draws of prices and forbidden sites", real.iter().flat_map(draws));

    let carrabs: Vec<Network> = networks("carrabs").collect();
    for limit in [3, 4] {
        let mut planning = Planning::default();
        planning.degree_limit = limit;
        row(
            &format!("carrabs, `degree_limit` {limit}"),
            carrabs.iter().map(|network| (network, planning.clone())),
        );
    }

    let measured = [
        CORONET,
        "formats/gnpy-json/Sweden_OpenROADMv5_example_network.json",
        "formats/node-link-json/polska.json",
    ]
    .map(reference::read);
    let mut planning = Planning::default();
    planning.minimize_length = true;
    row(
        "CORONET, Sweden and polska, `minimize_length`",
        measured.iter().map(|network| (network, planning.clone())),
    );
}

fn row<'a>(name: &str, jobs: impl Iterator<Item = (&'a Network, Planning)>) {
    let (mut optimal, mut infeasible, mut seconds) = (0, 0, Vec::new());
    for (network, planning) in jobs {
        let began = Instant::now();
        match attempt(network, Algorithm::Auto, |settings| settings.planning = planning) {
            Ok(found) => {
                optimal += usize::from(found.is_optimal() && found.length_optimal != Some(false))
            }
            Err(error) => infeasible += usize::from(matches!(error, SolveError::Infeasible(_))),
        }
        seconds.push(began.elapsed().as_secs_f64());
    }
    println!("| {name} | {} | {optimal} | {infeasible} | {} |", seconds.len(), spread(&seconds));
}
