//! `auto` with a source, destinations and limits on paths.

use std::time::Duration;

use mbv_solver::graph::{Network, Vertex};
use mbv_solver::solve::{Algorithm, Solution};

use crate::measure::{cold_seconds, geometric_mean, median_seconds, show, spread, table};
use crate::support::multicast::{self, Case};
use crate::support::peers::{Answer, ask_for_light_tree, peer_seconds};
use crate::support::{graphs, reference, run};

pub fn report() {
    report_cases(multicast::cases());
    report_tradeoff();
    report_backbone();
}

pub fn report_cases(cases: Vec<Case>) {
    table(&["cases", "count", "proved", "below the listed tree", "median", "slowest", "total"]);
    let (closed, open): (Vec<Case>, _) =
        cases.into_iter().partition(|case| case.lower == case.upper);
    for (name, cases) in [("listed as proved", closed), ("listed as open", open)] {
        let (mut proved, mut better, mut seconds) = (0, 0, Vec::new());
        for case in &cases {
            let network = reference::read(&case.file);
            seconds.push(median_seconds(1, || {
                let outcome = case.solve(&network);
                proved += usize::from(case.is_proved_by(&outcome));
                better += usize::from(outcome.ok().map(|found| found.cost) < case.upper);
            }));
        }
        println!("| {name} | {} | {proved} | {better} | {} |", cases.len(), spread(&seconds));
    }
}

/// Whether a tree at the bound turns up in time is partly luck, so each case runs with three seeds.
pub fn report_national() {
    table(&[
        "seed",
        "cases",
        "proved",
        "widest gap",
        "median",
        "slowest",
        "total",
        "open (tree and bound)",
    ]);
    let cases = multicast::national_cases();
    for seed in 0..3 {
        let (mut seconds, mut open, mut widest) = (Vec::new(), Vec::new(), 0);
        for (line, case) in (1..).zip(&cases) {
            let found = run(&reference::read(&case.file), Algorithm::Auto, |settings| {
                (settings.planning, settings.seed) = (case.planning(), seed);
            });
            assert!(case.agrees_with(&found));
            seconds.push(found.runtime.as_secs_f64());
            widest = widest.max(found.cost - found.lower_bound);
            if !found.is_optimal() {
                open.push(format!("line {line}: {} and {}", found.cost, found.lower_bound));
            }
        }
        let (count, proved, times) = (cases.len(), cases.len() - open.len(), spread(&seconds));
        println!("| {seed} | {count} | {proved} | {widest} | {times} | {} |", open.join("; "));
    }
}

fn report_tradeoff() {
    table(&["germany50 from Kassel", "splitters and reach", "proved", "time"]);
    let network = reference::read("geographic/germany50.json");
    for seed in 0..3 {
        let solution = run(&network, Algorithm::Auto, |settings| {
            (settings.planning.source, settings.planning.tradeoff) = (Some("Kassel".into()), true);
            settings.seed = seed;
        });
        let (tradeoff, time) = (solution.tradeoff.unwrap(), show(solution.runtime.as_secs_f64()));
        let points = tradeoff.points.iter().map(|point| format!("{}: {}", point.cost, point.reach));
        let points = points.collect::<Vec<_>>().join(", ");
        println!("| seed {seed} | {points} | {} | {time} |", tradeoff.is_optimal);
    }
}

fn report_backbone() {
    table(&["world: reach ÷ least", "first tree", "splitters at 1 s", "at 10 s", "bound at 10 s"]);
    let network = graphs::with_random_lengths(reference::read("networks/world.col"), 0);
    for stretch in [1.0, 1.2, 1.5, 2.0] {
        let reach = stretch * graphs::least_reach(&network, Vertex(0));
        let [first, early, late] = [0, 1, 10].map(|seconds| within(&network, reach, seconds));
        let time = show(first.runtime.as_secs_f64());
        println!(
            "| {stretch} | {} in {time} | {} | {} | {} |",
            first.cost, early.cost, late.cost, late.lower_bound
        );
    }
}

fn within(network: &Network, reach: f64, seconds: u64) -> Solution {
    run(network, Algorithm::Auto, |settings| {
        settings.planning.source = Some(network.id(Vertex(0)).clone());
        (settings.planning.max_reach, settings.time_limit) =
            (Some(reach), Duration::from_secs(seconds));
    })
}

struct Race {
    ours: f64,
    peer: Answer,
    is_proved: bool,
}

pub fn report_peer() {
    report_races(&multicast::cases());
}

/// Geometric means. Needs Python with OR-Tools.
pub fn report_races(cases: &[Case]) {
    let races: Vec<Race> = cases.iter().map(race).collect();
    let [ours, theirs] = [|race: &&Race| race.is_proved, |race: &&Race| race.peer.is_proved]
        .map(|is_proved| races.iter().filter(is_proved).count());
    println!("\nOf {} cases we proved {ours}, and CP-SAT {theirs}.", races.len());
    table(&[
        "cases that both proved",
        "count",
        "ours",
        "CP-SAT",
        "CP-SAT ÷ ours",
        "cases where it was faster",
    ]);
    for (name, least) in [("all", 0.0), ("where CP-SAT took over 1 s", 1.0)] {
        let both = races.iter().filter(|race| race.is_proved && race.peer.is_proved);
        let (ours, theirs): (Vec<f64>, Vec<f64>) = both
            .filter(|race| race.peer.seconds > least)
            .map(|race| (race.ours, race.peer.seconds))
            .unzip();
        let (count, lost) =
            (ours.len(), ours.iter().zip(&theirs).filter(|(us, them)| us > them).count());
        let [ours, theirs] = [ours, theirs].map(geometric_mean);
        println!(
            "| {name} | {count} | {} | {} | {:.0} | {lost} |",
            show(ours),
            show(theirs),
            theirs / ours
        );
    }
}

fn race(case: &Case) -> Race {
    let network = reference::read(&case.file);
    let outcome = case.solve(&network);
    // A refusal states no time, so that of a proof that there is no tree is taken in this process.
    let ours = cold_seconds(&network, &case.options)
        .unwrap_or_else(|| median_seconds(3, || case.solve(&network)));
    let (is_proved, peer) = (case.is_proved_by(&outcome), ask_for_light_tree(case, peer_seconds()));
    let cost = outcome.ok().map(|found| found.cost as f64);
    assert!(!(is_proved && peer.is_proved) || peer.optimum == cost, "{}", case.options);
    eprintln!("{}: {}, {}", case.file, show(ours), show(peer.seconds));
    Race { ours, peer, is_proved }
}
