//! The service under load, on loopback: `cargo bench --bench service`.
//!
//! Needs wrk, PostgreSQL's server tools, Linux's /proc and ../shared.

#[path = "../tests/harness/mod.rs"]
mod harness;

use std::process::Command;
use std::time::{Duration, Instant};

use harness::graphs::{ENDLESS, lopsided};
use harness::{Postgres, Server, output_of};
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
    rates("memory", Server::start, true);
    memory_use(&graph);
    let on_postgres = |flags: &str| Server::on(&Postgres::start(), flags);
    polling("PostgreSQL", &on_postgres(""));
    rates("PostgreSQL", on_postgres, false);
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
    harness::until("every worker is busy", || server.metric("mbv_workers_busy") == workers as f64);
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
    let mut times: Vec<_> = (0..POLLS).map(poll).collect();
    times.sort();
    times[POLLS * 99 / 100].as_secs_f64() * 1e3
}

fn rates(store: &str, start: impl Fn(&str) -> Server, has_target: bool) {
    let post = format!("wrk.method = 'POST'\nwrk.body = io.open([[{GERMANY50}]]):read('*a')");
    let health = rate(&start(""), "/healthz", "");
    row(store, "`GET /healthz`", format!("{health:.0}/s"), None);
    for (flags, how, has_target) in
        [("", "", has_target), ("--express-time 0", ", all through the queue", false)]
    {
        let solve = rate(&start(flags), "/v1/solve", &post);
        let figure = format!("{solve:.0}/s, {:.3} of `/healthz`", solve / health);
        let target = has_target.then_some(("0.2 of `/healthz`", solve >= health / 5.0));
        row(store, &format!("`POST /v1/solve` of germany50{how}"), figure, target);
    }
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
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", server.process.id())).unwrap();
        let kilobytes =
            status.lines().find_map(|line| line.strip_prefix("VmRSS:")?.split_whitespace().next());
        kilobytes.unwrap().parse::<f64>().unwrap() * 1024.0 / 1e6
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
