//! What only a shared, durable store can do.

use serde_json::json;

use crate::support::graphs::{STAR, assert_spans, lopsided};
use crate::support::{Postgres, Server, eventually, until};

const WORKER: &str = "--workers 1 --lease 2 --express-time 0";

#[test]
fn replicas_start_together_on_an_empty_database_and_share_their_jobs() {
    let database = Postgres::start();
    let [front, other_front, _worker] = std::thread::scope(|scope| {
        let starts = ["--workers 0", "--workers 0", WORKER]
            .map(|flags| scope.spawn(|| Server::on(&database, flags)));
        starts.map(|start| start.join().unwrap())
    });
    assert_spans(STAR, &other_front.result(&front.submit("", STAR)));

    let job = front.start_endless_job();
    let events = front.events(&job);
    other_front.cancel(&job);
    assert_eq!(events.last().unwrap()["status"], "cancelled");
    assert_spans(&lopsided(0), &front.result(&job));
    assert_eq!(database.query("SELECT sum(queue_length) FROM pgmq.metrics_all()"), "0");
}

#[test]
fn a_dead_workers_job_is_taken_over_until_it_has_killed_too_many() {
    let database = Postgres::start();
    let flags = format!("{WORKER} --max-attempts 2");
    let first = Server::on(&database, &flags);
    let job = first.start_endless_job();
    drop(first);
    let second = Server::on(&database, &flags);
    until("the job is taken over", || second.metric("mbv_workers_busy") == 1.0);
    drop(second);

    let third = Server::on(&database, &flags);
    assert_eq!(third.ended(&job)["error"]["code"], "worker_lost");
    until("it is counted", || third.get("/metrics").text().contains(r#"total{status="failed"} 1"#));
    third.get(&format!("{job}/result")).problem(409, "worker_lost");
    assert_spans(&lopsided(0), &third.get(&format!("{job}/result?partial=true")).ok());
}

#[test]
fn a_live_worker_keeps_its_job_past_the_lease() {
    let database = Postgres::start();
    let server = Server::on(&database, "--workers 2 --lease 3");
    let job = server.start_endless_job();
    assert_eq!(server.get(&format!("{job}?wait=6")).ok()["status"], "running");
    assert_eq!(database.count("delivery = 1"), 1);
}

#[test]
fn a_worker_that_lost_its_lease_cannot_overwrite() {
    let database = Postgres::start();
    let frozen = Server::on(&database, WORKER);
    let job = frozen
        .submit("algorithm=multi-start-ir&starts=4000000000&time_limit=3&threads=1", lopsided(0));
    frozen.until(&job, |job| job["progress"].is_object());
    frozen.signal("STOP");
    let successor = Server::on(&database, WORKER);
    until("the job is taken over", || database.count("delivery = 2") == 1);

    // The first worker wakes while the job still runs, and must neither save nor end it.
    frozen.signal("CONT");
    eventually("it gives up", || {
        frozen.logged(|line| line["message"] == "job was deleted or taken over")
    });
    assert_eq!(successor.result(&job), frozen.result(&job));
    assert!(frozen.logged(|line| line["message"] == "job ended").is_none());
}

#[test]
fn cancelling_a_dead_workers_job_keeps_its_saved_tree() {
    let database = Postgres::start();
    let front = Server::on(&database, "--workers 0 --lease 2");
    let worker = Server::on(&database, WORKER);
    let job = front.start_endless_job();
    drop(worker);
    front.cancel(&job);
    let result = front.result(&job);
    assert_eq!(result["stop_reason"], "cancelled");
    assert_spans(&lopsided(0), &result);
}

#[test]
fn sigterm_hands_unfinished_jobs_back() {
    let database = Postgres::start();
    let mut leaving = Server::on(&database, "--lease 1h --shutdown-grace 0");
    let job = leaving.start_endless_job();
    leaving.signal("TERM");
    assert!(leaving.exit_status().success());
    assert_eq!(database.count("status = 'queued' AND result IS NOT NULL"), 1);

    Server::on(&database, "").until(&job, |job| job["status"] == "running");
    assert_eq!(database.count("lost_workers = 0"), 1);
}

#[test]
fn callers_get_503_while_the_database_is_down() {
    let database = Postgres::start();
    let server = Server::on(&database, "--log-level debug");
    let job = server.start_endless_job();
    let events = server.events(&job);
    database.crash();
    for answer in [server.post("/v1/jobs", STAR), server.get(&job), server.get("/readyz")] {
        answer.problem(503, "database_unavailable");
    }
    server.get("/healthz").ok();

    database.resume();
    until("service resumes", || server.get("/readyz").status == 200);
    server.cancel(&job);
    assert_eq!(events.last().unwrap()["status"], "cancelled");
    assert!(!server.log().contains(Postgres::PASSWORD));
}

#[test]
fn jobs_stored_in_format_version_1_still_open() {
    let database = Postgres::start();
    let server = Server::on(&database, "");
    database.query(include_str!("version_1.sql"));
    let [ended, waiting] =
        [1, 2].map(|n| format!("/v1/jobs/00000000-0000-4000-8000-00000000000{n}"));

    let result = server.result(&ended);
    assert_eq!(result["tree"], json!([[10, 2], [2, "Lyon"], [2, "b"]]));
    assert_eq!(
        json!([result["branch_vertices"], result["cost"], result["length"]]),
        json!([[2], 3, 7.5])
    );
    assert_eq!(json!([result["seed"], result["labels"]]), json!([5, {"2": "Paris"}]));
    assert_eq!(server.ended(&ended)["warnings"][0]["code"], "links_merged");
    assert_spans(STAR, &server.result(&waiting));
}

#[test]
fn a_job_in_a_newer_format_is_left_for_a_newer_replica() {
    let database = Postgres::start();
    let front = Server::on(&database, "--workers 0");
    let [newer, ours] = [(); 2].map(|()| front.submit("", STAR));
    database.query("UPDATE mbv.jobs SET graph_version = 999 WHERE position = 1");
    Server::on(&database, WORKER).ended(&ours);
    assert_eq!(database.count("status = 'queued'"), 1);
    assert_eq!(front.get(&newer).status, 503);
    let listed = front.get("/v1/jobs").ok()["jobs"].clone();
    assert_eq!(listed, json!([front.ended(&ours)]));
}

#[test]
fn a_lost_workers_job_is_taken_over_though_an_older_replica_hid_its_message() {
    let database = Postgres::start();
    let job = Server::on(&database, "--workers 0").submit("", STAR);
    database.query(
        "UPDATE mbv.jobs SET status = 'running', delivery = 1, lease_until = now();
         UPDATE pgmq.q_mbv_main SET read_ct = 2, vt = now() + interval '1 hour'",
    );
    assert_spans(STAR, &Server::on(&database, WORKER).result(&job));
}
