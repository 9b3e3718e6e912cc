//! The memory budget.

use serde_json::json;

use crate::limits::begin_upload;
use crate::support::graphs::{ENDLESS, STAR, path};
use crate::support::{Client, Server, until};
use crate::uploads::post_form;

const RESERVED: &str = "mbv_memory_reserved_bytes";

/// The jobs that were accepted before the first refusal, all ended.
fn fill(client: &Client) -> Vec<String> {
    let answers = std::iter::repeat_with(|| client.post("/v1/jobs?algorithm=ews", path(1000)));
    let jobs =
        answers.take(100).map_while(|answer| (answer.status == 202).then(|| answer.job_path()));
    let jobs: Vec<_> = jobs.inspect(|job| drop(client.ended(job))).collect();
    client.post("/v1/jobs", path(1000)).problem(429, "memory_full");
    jobs
}

fn kept(client: &Client, jobs: &[String]) -> Vec<bool> {
    jobs.iter().map(|job| client.get(job).status == 200).collect()
}

#[test]
fn an_upload_holds_memory_until_it_ends() {
    let server = Server::start("--memory-budget 1MB");
    let stalled = begin_upload(&server, 1_000_000, 990_000);
    until("the bytes count", || server.metric(RESERVED) == 990_000.0);
    server.post("/v1/inspect", path(1000)).problem(429, "memory_full");
    drop(stalled);
    until("the bytes are freed", || server.metric(RESERVED) == 0.0);
    server.post("/v1/inspect", path(1000)).ok();
    let too_large = server.post("/v1/jobs", path(30_000));
    assert!(too_large.problem(413, "too_large").contains("--memory-budget"));
}

#[test]
fn a_running_solve_holds_memory() {
    let server = Server::start("");
    let job = server.start_endless_job();
    let while_running = server.metric(RESERVED);
    server.cancel(&job);
    server.ended(&job);
    assert!(server.metric(RESERVED) < while_running);
}

#[test]
fn unfetched_results_stay_and_only_an_accepted_job_makes_fetched_ones_go() {
    let server = Server::start("--memory-budget 1MB");
    let jobs = fill(&server);
    let (unfetched, fetched) = jobs.split_at(2);
    fetched.iter().for_each(|job| drop(server.result(job)));
    server.post("/v1/jobs", "junk ".repeat(20_000)).problem(422, "invalid_graph");
    server.post("/v1/jobs?installed=nowhere", path(2000)).problem(400, "invalid_option");
    server.post("/v1/inspect", path(2000)).ok();
    assert!(!kept(&server, &jobs).contains(&false));

    fill(&server);
    assert!(!kept(&server, unfetched).contains(&false) && !kept(&server, fetched).contains(&true));
}

#[test]
fn a_result_that_was_not_sent_is_not_fetched() {
    let server = Server::start("--memory-budget 1MB");
    for job in fill(&server) {
        assert_eq!(server.send("HEAD", &format!("{job}/result")).status, 200);
    }
    server.post("/v1/jobs", path(1000)).problem(429, "memory_full");
}

#[test]
fn the_options_that_a_job_repeats_are_counted() {
    let server = Server::start("--workers 1 --express-time 0");
    server.start_endless_job();
    let name = "a".repeat(100_000);
    let file = json!({"edges": [[name, "b"]], "options": {"installed": [name]}});
    let job = server.submit("", file.to_string());
    let before = server.metric(RESERVED);
    let _following = server.events(&job);
    assert!(server.metric(RESERVED) > before + 50_000.0);
}

#[test]
fn an_unfetched_result_may_go_after_its_time() {
    let server = Server::start("--memory-budget 1MB --keep-unfetched 0");
    let first = server.submit("algorithm=ews", path(1000));
    until("the oldest goes", || {
        server.ended(&server.submit("algorithm=ews", path(1000)));
        server.get(&first).status == 404
    });
}

#[test]
fn one_caller_cannot_take_it_all() {
    let server = Server::start("--memory-budget 1MB --identity-header x-user");
    let [ann, bob] = ["ann", "bob"].map(|name| server.with("x-user", name));
    fill(&ann);
    until("Ann has all that she may", || ann.post("/v1/jobs", STAR).status == 429);
    bob.post("/v1/solve", path(100)).ok();
}

#[test]
fn a_solve_past_the_budget_shuts_nobody_out() {
    let server = Server::start("--memory-budget 4MB --workers 2 --threads 28");
    let edges = (0..1000).flat_map(|u| (0..3).map(move |k| [u, 1000 + (u + k * k) % 400]));
    let query = ENDLESS.replace("threads=1", "threads=28&degree_limit=2");
    server.submit(&query, json!(edges.collect::<Vec<_>>()).to_string());
    until("it overdraws", || server.metric(RESERVED) > 4e6);
    server.post("/v1/solve", STAR).ok();
}

#[test]
fn what_a_small_body_grows_to_is_counted() {
    let server = Server::start("--memory-budget 4MB");
    let installed = json!({"installed": vec!["b"; 20_000]});
    let sites: String = (0..400).map(|site| format!("{site} ")).collect();
    for answer in [
        server.post("/v1/jobs", format!(r#"{{"edges": {STAR}, "options": {installed}}}"#)),
        post_form(&server, "/v1/jobs", &[("file", STAR), ("options", &installed.to_string())]),
        post_form(&server, "/v1/jobs", &[("file", &" ".repeat(3_000_000))]),
        server.post("/v1/inspect", format!("graph {{ {{ {sites} }} -- {{ {sites} }} }}")),
        server.post("/v1/inspect", "p edge 90000 1\ne 1 2\n"),
    ] {
        assert!(answer.problem(413, "too_large").contains("--memory-budget"));
    }
    assert_eq!(server.metric(RESERVED), 0.0);
}

#[test]
fn a_long_name_counts_once_for_each_link_that_repeats_it() {
    let server = Server::start("--memory-budget 64MiB");
    let star = |letters| {
        let leaves: String = (0..2000).map(|leaf| format!(" {leaf}")).collect();
        format!("graph {{ {} -- {{{leaves} }} }}", "h".repeat(letters))
    };
    for route in ["/v1/jobs", "/v1/inspect?full=true"] {
        server.post(route, star(100_000)).problem(413, "too_large");
    }
    assert_eq!(server.post("/v1/solve", star(500)).ok()["branch_count"], 1);

    // Its options alone take more than a quarter of the budget.
    let sites = Vec::from_iter((0..4500).map(|site| format!("{site:x>50}")));
    let hub = "h".repeat(70);
    let edges = Vec::from_iter(sites.iter().map(|site| [&hub, site]));
    let job = serde_json::json!({"edges": edges, "options": {"installed": sites}});
    assert_eq!(server.post("/v1/solve", job.to_string()).ok()["cost"], 1);
}
