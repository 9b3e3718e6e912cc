//! What a gateway and an operator rely on.

use std::io::Read;

use crate::support::graphs::{ENDLESS, STAR, assert_spans, lopsided, path};
use crate::support::{Client, Server, mbv, until};

#[test]
fn the_committed_spec_is_the_served_one() {
    let served = Server::start("").get("/openapi.yaml").text();
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/openapi.yaml");
    if std::env::var_os("UPDATE_OPENAPI").is_some() {
        std::fs::write(file, &served).unwrap();
    }
    let is_current = std::fs::read_to_string(file).unwrap() == served;
    assert!(
        is_current,
        "openapi.yaml is stale: run `UPDATE_OPENAPI=1 cargo test --test service spec`"
    );
}

#[test]
fn the_path_prefix_may_be_passed_on_or_taken_off() {
    let prefixed = Server::start("--path-prefix tools/mbv/");
    let bare = Client::new(format!("http://{}", prefixed.address()));
    for client in [&*prefixed, &bare] {
        let accepted = client.post("/v1/jobs", STAR);
        assert_eq!(
            accepted.header("location").unwrap(),
            format!("/tools/mbv{}", accepted.job_path())
        );
        assert!(client.get("/openapi.yaml").text().contains("- url: /tools/mbv\n"));
        assert!(client.get("/docs").text().contains(r#"src="docs/swagger-ui-bundle.js""#));
        assert_eq!(client.get("/docs/swagger-ui-bundle.js").status, 200);
    }
    assert_eq!(bare.get("/tools/mbv?job=1").header("location"), Some("/tools/mbv/?job=1"));
    bare.get("/tools/mbvhealthz").problem(404, "not_found");
}

#[test]
fn a_request_id_is_passed_through_and_logged() {
    let server = Server::start("");
    let answer = server.with("x-request-id", r#"trace "7""#).post("/v1/jobs", STAR);
    assert_eq!(answer.header("x-request-id"), Some(r#"trace "7""#));
    let line = server.logged(|line| line["request_id"] == r#"trace "7""#).unwrap();
    assert_eq!((&line["status"], &line["location"]), (&202.into(), &answer.job_path().into()));
    assert_eq!(server.get("/none").header("x-request-id").unwrap().len(), 36);
}

#[test]
fn metrics_count_requests_and_jobs() {
    let server = Server::start("");
    server.ended(&server.submit("", STAR));
    until("the job is counted", || server.metric("mbv_job_solve_seconds_count") == 1.0);
    for series in [
        r#"mbv_http_requests_total{method="GET",route="/v1/jobs/{id}",status="200"}"#,
        r#"mbv_jobs_finished_total{status="succeeded"}"#,
        "mbv_job_wait_seconds_count",
    ] {
        assert_eq!(server.metric(series), 1.0);
    }
}

#[test]
fn a_large_answer_is_gzipped_on_request() {
    let server = Server::start("");
    let graph = format!("{}/graph", server.submit("", path(1000)));
    let packed = server.with("accept-encoding", "gzip").get(&graph);
    assert_eq!(packed.header("content-encoding"), Some("gzip"));
    let mut plain = Vec::new();
    flate2::read::GzDecoder::new(&*packed.body).read_to_end(&mut plain).unwrap();
    assert_eq!(plain, server.get(&graph).body);
}

#[test]
fn the_encoding_is_settled_before_a_job_is_made() {
    let server = Server::start("");
    let post = |encodings| server.with("accept-encoding", encodings).post("/v1/jobs", STAR);
    for encodings in ["identity;q=0", "*;q=0", "br, gzip;q=0, identity;q=0"] {
        post(encodings).problem(406, "not_acceptable");
    }
    assert_eq!(server.get("/v1/jobs").text(), "{\"jobs\":[],\"next\":null}\n");
    for (encodings, expected) in [
        ("gzip, identity;q=0", Some("gzip")),
        ("identity;q=0, *", Some("gzip")),
        ("*;q=0, identity", None),
        ("br", None),
    ] {
        let answer = post(encodings);
        assert_eq!((answer.status, answer.header("content-encoding")), (202, expected));
    }
}

#[test]
fn the_most_specific_range_in_accept_ranks_an_output() {
    let server = Server::start("");
    for (accept, expected) in [
        ("*/*", "application/json"),
        ("text/*", "text/vnd.graphviz"),
        ("text/*, text/vnd.graphviz;Q=0", "text/csv"),
        ("*/*, text/csv", "text/csv"),
        ("text/csv;q=0.5, */*", "application/json"),
        ("application/*;q=0.1, */*", "text/vnd.graphviz"),
        ("text/csv, application/json", "text/csv"),
        ("image/png", "application/json"),
    ] {
        let answer = server.with("accept", accept).post("/v1/solve", STAR);
        assert!(answer.header("content-type").unwrap().starts_with(expected), "{accept}");
    }
}

#[test]
fn a_server_that_could_run_no_job_does_not_start() {
    let output =
        mbv().args(["serve", "--workers", "0", "--listen", "127.0.0.1:0"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("--database-url"));
}

#[test]
fn only_our_own_and_named_origins_may_write() {
    const FRIEND: &str = "https://friend.example";
    const ALLOWED: &str = "access-control-allow-origin";
    let (closed, open) = (Server::start(""), Server::start(&format!("--cors-origins {FRIEND}")));
    let from = |server: &Server, origin| {
        server.with("origin", origin).with("sec-fetch-site", "cross-site")
    };

    from(&closed, FRIEND).post("/v1/jobs", STAR).problem(403, "cross_site_request");
    closed.with("origin", FRIEND).post("/v1/jobs", STAR).problem(403, "cross_site_request");
    assert_eq!(from(&closed, FRIEND).get("/v1/jobs").header(ALLOWED), None);
    closed.with("origin", &closed.url).submit("", STAR);

    let preflight = from(&open, FRIEND)
        .with("access-control-request-method", "POST")
        .send("OPTIONS", "/v1/jobs");
    assert_eq!((preflight.status, preflight.header(ALLOWED)), (200, Some(FRIEND)));
    let accepted = from(&open, FRIEND).post("/v1/jobs", STAR);
    assert_eq!((accepted.status, accepted.header(ALLOWED)), (202, Some(FRIEND)));
    from(&open, "https://other.example").post("/v1/jobs", STAR).problem(403, "cross_site_request");
}

#[test]
fn api_keys_tell_callers_apart_and_stay_out_of_the_log() {
    let server = Server::start("--api-keys ann:secret-1,ann:secret-2,secret-3 --log-level debug");
    let job = server.with("authorization", "Bearer secret-1").submit("", STAR);
    server.with("x-api-key", "secret-2").ended(&job);
    server.with("x-api-key", "secret-3").get(&job).problem(404, "not_found");
    server.with("x-api-key", "secret-4").get(&job).problem(401, "unauthorized");
    server.get("/v1/jobs?key=secret-1").problem(401, "unauthorized");
    server.post("/v1/inspect", STAR).problem(401, "unauthorized");
    server.get("/readyz").ok();
    assert!(!server.log().contains("secret"), "{}", server.log());
}

#[test]
fn a_bad_secret_stops_the_start_and_is_not_shown() {
    for (variable, value) in [
        ("MBV_API_KEYS", "a secret"),
        ("MBV_API_KEYS", ""),
        ("MBV_DATABASE_URL", "pg:secret"),
        ("MBV_DATABASE_URL", "postgres://ann:a?secret@localhost/db?sslmode=require"),
    ] {
        let run = |flag| mbv().args(["serve", flag]).env(variable, value).output().unwrap();
        let (refused, help) = (run("--listen=127.0.0.1:0"), run("--help"));
        assert!(!refused.status.success());
        assert!(
            !String::from_utf8([refused.stderr, help.stdout].concat()).unwrap().contains("secret")
        );
    }
}

#[test]
fn listening_openly_beyond_loopback_logs_a_warning() {
    let warns = |flags| Server::start(flags).log().contains("beyond loopback");
    assert!(warns("--listen 0.0.0.0:0"));
    assert!(!warns("--listen 0.0.0.0:0 --api-keys k") && !warns(""));
}

#[test]
fn sigterm_turns_readiness_off_and_ends_jobs_with_their_best_tree() {
    let mut server =
        Server::start("--workers 1 --express-time 0 --shutdown-grace 0.1 --shutdown-delay 1h");
    let health =
        |address: &str| mbv().args(["health", "--listen", address]).output().unwrap().status.code();
    assert_eq!(health(server.address()), Some(0));
    let jobs = [server.start_endless_job(), server.submit(ENDLESS, lopsided(0))];
    server.signal("TERM");
    until("readiness is off", || server.get("/readyz").status == 503);
    assert_eq!(health(server.address()), Some(1));
    server.get("/healthz").ok();
    server.post("/v1/jobs", STAR).problem(503, "shutting_down");
    for job in jobs {
        assert_spans(&lopsided(0), &server.result(&job));
    }
    until("a second signal ends it", || {
        server.signal("TERM");
        server.process.try_wait().unwrap().is_some()
    });
}

#[test]
fn a_stopping_server_lets_waiting_clients_fetch_their_trees() {
    let mut server = Server::start("--shutdown-grace 0");
    let job = server.start_endless_job();
    let events = server.events(&job);
    server.signal("TERM");
    assert_eq!(events.last().unwrap()["status"], "cancelled");
    assert_spans(&lopsided(0), &server.get(&format!("{job}/result")).ok());
    assert!(server.exit_status().success());
}
