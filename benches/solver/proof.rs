//! `auto` on the reference sets, with no target.

use std::time::Duration;

use mbv_solver::solve::Algorithm;

use crate::measure::{show, spread, table};
use crate::support::reference::{self, SNDLIB_COUNT};
use crate::support::run;

pub fn report() {
    let mut sndlib = reference::set("networks");
    sndlib.truncate(SNDLIB_COUNT);
    table(&["set", "graphs", "proved", "median", "slowest", "total"]);
    for (name, instances) in [("SNDlib", sndlib), ("carrabs", reference::set("carrabs"))] {
        let (mut proved, mut seconds) = (0, Vec::new());
        for instance in &instances {
            let solution = run(&instance.network, Algorithm::Auto, |_| {});
            assert!((solution.lower_bound..=solution.cost).contains(&instance.known()));
            proved += usize::from(solution.is_optimal());
            seconds.push(solution.runtime.as_secs_f64());
        }
        println!("| {name} | {} | {proved} | {} |", instances.len(), spread(&seconds));
    }
}

pub fn report_backbones() {
    table(&["backbone", "sites", "best known before", "our tree", "our bound", "time"]);
    for instance in reference::set("networks").split_off(SNDLIB_COUNT) {
        let solution = run(&instance.network, Algorithm::Auto, |settings| {
            settings.time_limit = Duration::from_secs(60);
        });
        assert!(solution.lower_bound <= instance.known());
        println!(
            "| {} | {} | {}{} | {} | {} | {} |",
            instance.name,
            instance.network.graph().vertex_count(),
            instance.known(),
            if instance.is_proved() { ", proved" } else { "" },
            solution.cost,
            solution.lower_bound,
            show(solution.runtime.as_secs_f64()),
        );
    }
}
