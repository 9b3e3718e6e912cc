//! The service under load, on loopback: `cargo bench --bench service`.
//!
//! Needs wrk, PostgreSQL's server tools, Linux's /proc and ../shared.

#[path = "../tests/support/service/mod.rs"]
mod support;

use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use support::graphs::{ENDLESS, gzip, lopsided, path};
use support::{Client, Postgres, Server, output_of};
use tempfile::NamedTempFile;

const GERMANY50: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/networks/germany50.col");
const CONNECTIONS: &str = "-c32";
const POLLS: usize = 2000;
const JOBS: usize = 100_000;
/// Memory is compared from here on, once expiry has begun.
const WARM_UP_JOBS: usize = 30_000;

fn main() {
    let graph = std::fs::read(GERMANY50).expect("../shared holds the reference graphs");
    println!("| store | measure | figure | target | met |\n|---|---|---|---|---|");
    polling("memory", &Server::start(""));
    rates("memory", Server::start, |solves, health| ("0.2 of `/healthz`", solves >= health / 5.0));
    mixed_load("memory", Server::start, &graph);
    memory_use(&graph);
    let on_postgres = |flags: &str| Server::on(&Postgres::start(), flags);
    polling("PostgreSQL", &on_postgres(""));
    rates("PostgreSQL", on_postgres, |solves, _| ("300/s", solves >= 300.0));
    mixed_load("PostgreSQL", on_postgres, &graph);
}

fn row(store: &str, measure: &str, figure: String, target: Option<(&str, bool)>) {
    let (target, met) =
        target.map_or(("", ""), |(target, met)| (target, if met { "yes" } else { "**no**" }));
    println!("| {store} | {measure} | {figure} | {target} | {met} |");
}

fn polling(store: &str, server: &Server) {
    let job = server.submit("", lopsided(0));
    server.ended(&job);
    let idle = polling_p99_ms(server, &job);
    row(store, "polling p99, idle", format!("{idle:.2} ms"), None);

    let workers = std::thread::available_parallelism().unwrap().get();
    let all_threads = ENDLESS.replace("&threads=1", "");
    let running: Vec<_> = (0..workers).map(|_| server.submit(&all_threads, lopsided(0))).collect();
    support::until("every worker is busy", || server.metric("mbv_workers_busy") == workers as f64);
    let busy = polling_p99_ms(server, &running[0]);
    let target = ("5 × idle, or under 10 ms", busy <= 5.0 * idle || busy < 10.0);
    row(store, "polling p99, every worker busy", format!("{busy:.2} ms"), Some(target));
}

fn polling_p99_ms(server: &Server, job: &str) -> f64 {
    let poll = |_| {
        std::thread::sleep(Duration::from_millis(2));
        let started = Instant::now();
        assert_eq!(server.get(job).status, 200);
        started.elapsed()
    };
    p99_ms((0..POLLS).map(poll).collect())
}

fn p99_ms(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() * 99 / 100].as_secs_f64() * 1e3
}

fn rates(
    store: &str,
    start: impl Fn(&str) -> Server,
    target: fn(f64, f64) -> (&'static str, bool),
) {
    let post = format!("wrk.method = 'POST'\nwrk.body = io.open([[{GERMANY50}]]):read('*a')");
    let health = rate(&start(""), "/healthz", "");
    row(store, "`GET /healthz`", format!("{health:.0}/s"), None);
    let solves = rate(&start(""), "/v1/solve", &post);
    let figure = format!("{solves:.0}/s, {:.3} of `/healthz`", solves / health);
    row(store, "`POST /v1/solve` of germany50", figure, Some(target(solves, health)));
}

/// Nine callers solve small graphs for 40 s. A tenth, on 32 connections, sends long jobs, large
/// graphs, long options and junk without a pause, and fetches nothing.
fn mixed_load(store: &str, start: impl Fn(&str) -> Server, germany50: &[u8]) {
    const BUDGET_MB: f64 = 128.0;
    let server = start(&format!("--identity-header x-user --memory-budget {BUDGET_MB}MB"));
    let long = "algorithm=multi-start-ir&starts=4000000000&time_limit=10";
    let installed = |count| {
        format!(r#"{{"edges": [[1, 2]], "options": {{"installed": {:?}}}}}"#, vec![1; count])
    };
    let floods: [(&str, Vec<u8>); 7] = [
        (long, lopsided(0).into()),
        ("time_limit=3", two_cycles(20_000).into()),
        ("time_limit=3", gzip(two_cycles(200_000))),
        ("algorithm=ews", path(300_000).into()),
        ("", installed(200_000).into()),
        ("", installed(4_000_000).into()),
        ("", "junk ".repeat(2_000_000).into()),
    ];
    let is_over = AtomicBool::new(false);
    let flood = |first: usize| {
        let flooder = server.with("x-user", "flooder");
        for (query, body) in
            floods.iter().cycle().skip(first).take_while(|_| !is_over.load(Relaxed))
        {
            // A refusal can close the connection before the body is sent.
            let answer = flooder.try_send("POST", &format!("/v1/jobs?{query}"), body);
            assert!(answer.is_err() || answer.is_ok_and(|answer| answer.status < 500));
        }
    };
    let small = [germany50.to_vec(), lopsided(0).into(), two_cycles(1000).into()];
    let solve = |client: Client| -> Vec<Duration> {
        let timed = |graph| {
            std::thread::sleep(Duration::from_millis(50));
            let started = Instant::now();
            client.post("/v1/solve", graph).ok();
            started.elapsed()
        };
        small.iter().cycle().take_while(|_| !is_over.load(Relaxed)).map(timed).collect()
    };
    let times: Vec<Duration> = std::thread::scope(|scope| {
        (0..32).for_each(|first| drop(scope.spawn(move || flood(first))));
        let callers = (0..9).map(|caller| server.with("x-user", &caller.to_string()));
        let callers: Vec<_> = callers.map(|client| scope.spawn(|| solve(client))).collect();
        std::thread::sleep(Duration::from_secs(40));
        is_over.store(true, Relaxed);
        callers.into_iter().flat_map(|caller| caller.join().unwrap()).collect()
    });
    let (count, p99, peak) = (times.len(), p99_ms(times), memory_mb(&server, "VmHWM:"));
    let figure = format!("{p99:.0} ms, of {count} jobs");
    row(store, "mixed load: small jobs' p99", figure, Some(("1 s", p99 < 1e3)));
    let target = ("twice the budget", peak <= 2.0 * BUDGET_MB);
    let measure = format!("mixed load: peak resident, with a budget of {BUDGET_MB} MB");
    row(store, &measure, format!("{peak:.0} MB"), Some(target));
}

/// A ring, and chords that make a second one.
fn two_cycles(vertices: usize) -> String {
    let chord = |step: usize| step * 7919 % vertices;
    let edges = (0..vertices).flat_map(|v| [[v, (v + 1) % vertices], [chord(v), chord(v + 1)]]);
    serde_json::to_string(&edges.collect::<Vec<_>>()).unwrap()
}

fn memory_mb(server: &Server, field: &str) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", server.process.id())).unwrap();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().next());
    kilobytes.unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
}

/// Successful requests a second.
fn rate(server: &Server, path: &str, lua: &str) -> f64 {
    let script = NamedTempFile::new().unwrap();
    std::fs::write(&script, lua).unwrap();
    let mut wrk = Command::new("wrk");
    wrk.args(["-t1", CONNECTIONS, "-d5s", "-s"])
        .arg(script.path())
        .arg(format!("{}{path}", server.url));
    let report = output_of(&mut wrk);
    assert!(!report.contains("Non-2xx") && !report.contains("Socket errors"), "{report}");
    assert!(!server.get("/metrics").text().contains(r#"status="202""#), "some jobs had no result");
    report.lines().find_map(|line| line.strip_prefix("Requests/sec:")?.trim().parse().ok()).unwrap()
}

fn memory_use(graph: &[u8]) {
    const CLIENTS: usize = 8;
    let server = Server::start("--retention 250ms");
    let resident_mb_after = |jobs: usize| {
        let solve = || {
            (0..jobs / CLIENTS)
                .for_each(|_| assert_eq!(server.post("/v1/solve", graph).status, 200))
        };
        std::thread::scope(|scope| (0..CLIENTS).for_each(|_| drop(scope.spawn(solve))));
        memory_mb(&server, "VmRSS:")
    };
    let (early, late) = (resident_mb_after(WARM_UP_JOBS), resident_mb_after(JOBS - WARM_UP_JOBS));
    let measure = format!("resident after {WARM_UP_JOBS} and {JOBS} jobs, kept 250 ms");
    row(
        "memory",
        &measure,
        format!("{early:.0} and {late:.0} MB"),
        Some(("flat: within 25%", late <= 1.25 * early)),
    );
}
