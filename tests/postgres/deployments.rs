//! PostgreSQL as it is really run: with standbys, backups, poolers and other people's settings.

use std::io::Read;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::support::graphs::{STAR, assert_spans};
use crate::support::{PgBouncer, Postgres, Router, Server, eventually, output_of, until};

#[test]
fn replicas_follow_a_switchover() {
    let old = Postgres::start();
    let (new, router) = (old.standby(), Router::to(old.port));
    let [front, worker] = ["--workers 0", "--workers 1"]
        .map(|flags| Server::start(&format!("{flags} --database-url {}", router.url())));
    let (ended, running) = (front.submit("", STAR), front.start_endless_job());
    front.ended(&ended);

    old.step_down(&new);
    until("readiness is off", || front.get("/readyz").status == 503);
    front.post("/v1/jobs", STAR).problem(503, "database_unavailable");
    new.promote();
    router.switch_to(new.port);

    until("readiness is on", || [&front, &worker].iter().all(|s| s.get("/readyz").status == 200));
    let accepted = eventually("a job is accepted", || {
        Some(front.post("/v1/jobs", STAR)).filter(|answer| answer.status != 503)
    });
    assert_spans(STAR, &front.result(&accepted.job_path()));
    assert_spans(STAR, &front.result(&ended));
    front.cancel(&running);
    assert_eq!(front.ended(&running)["status"], "cancelled");
    assert_eq!([old.count("true"), new.count("finished_at IS NOT NULL")], [2, 3]);
}

#[test]
fn a_replica_starts_and_migrates_during_a_backup() {
    let database = Postgres::start();
    drop(Server::on(&database, ""));
    database.query(
        "DROP FUNCTION mbv.admit, mbv.claim; DROP INDEX mbv.jobs_unfinished;
         DELETE FROM mbv._sqlx_migrations WHERE version > 1;
         CREATE TABLE ballast AS SELECT generate_series(1, 1000000)",
    );
    // It holds its locks for as long as its output is not read.
    let mut dump =
        database.tool("pg_dump").arg(database.url()).stdout(Stdio::piped()).spawn().unwrap();
    dump.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();

    assert_spans(STAR, &Server::on(&database, "").post("/v1/solve", STAR).ok());
    assert!(dump.try_wait().unwrap().is_none());
    assert!(dump.wait_with_output().unwrap().status.success());
}

#[test]
fn another_applications_pgmq_is_shared() {
    let database = Postgres::start();
    drop(Server::on(&database, ""));
    // As the extension or the plain script leaves it.
    database.query(
        "DROP SCHEMA mbv CASCADE; DROP TABLE pgmq.__pgmq_migrations;
         SELECT pgmq.drop_queue('mbv_main'), pgmq.drop_queue('mbv_express');
         SELECT pgmq.create('theirs'); SELECT pgmq.send('theirs', '7')",
    );
    assert_spans(STAR, &Server::on(&database, "").post("/v1/solve", STAR).ok());
    assert_eq!(database.query("SELECT message FROM pgmq.read('theirs', 1, 1)"), "7");
}

#[test]
fn pgbouncer_needs_no_settings() {
    let database = Postgres::start();
    let pooler = PgBouncer::before(&database);
    let server = Server::start(&format!("--database-url {}", pooler.url));
    assert_spans(STAR, &server.post("/v1/solve", STAR).ok());
}

#[test]
fn retries_and_limits_hold_under_any_default_isolation() {
    for isolation in ["repeatable read", "serializable"] {
        let database = Postgres::start();
        database
            .query(&format!("ALTER ROLE mbv SET default_transaction_isolation = '{isolation}'"));
        let server = Server::on(&database, "--workers 0 --max-queued 5");
        for key in 0..8 {
            let keyed = server.with("idempotency-key", &key.to_string());
            let statuses = std::thread::scope(|scope| {
                [(); 8]
                    .map(|()| scope.spawn(|| keyed.post("/v1/jobs", STAR).status))
                    .map(|post| post.join().unwrap())
            });
            assert_eq!(statuses, [if key < 5 { 202 } else { 429 }; 8]);
        }
        assert_eq!(database.count("true"), 5);
    }
}

#[test]
fn a_latin1_database_holds_any_name() {
    let database = Postgres::with_encoding("LATIN1");
    let server = Server::on(&database, "--identity-header x-user");
    let (ann, star) = (server.with("x-user", "ann"), STAR.replace('b', "Łódź🗼"));
    let job = ann.submit("name=%E6%9D%B1%F0%9F%97%BC", &star);
    assert_eq!(ann.ended(&job)["name"], "東🗼");
    assert_spans(&star, &ann.result(&job));
    let barred = ann.post("/v1/solve?forbidden=%C5%81%C3%B3d%C5%BA%F0%9F%97%BC", &star);
    assert!(barred.problem(422, "infeasible").contains("Łódź🗼"));

    // The tests' own client sends only ASCII headers.
    for name in ["José", "李", "王"] {
        let curl = |path: &str, more: &[&str]| -> Value {
            let (header, url) = (format!("x-user: {name}"), format!("{}{path}", server.url));
            let mut curl = Command::new("curl");
            let answer =
                output_of(curl.args(["-fsS", "--noproxy", "*", "-H", &header, &url]).args(more));
            serde_json::from_str(&answer).unwrap()
        };
        assert_spans(STAR, &curl("/v1/solve", &["-d", STAR]));
        assert_eq!(curl("/v1/jobs", &[])["jobs"].as_array().unwrap().len(), 1);
    }
    assert_eq!(database.count("owner = 'Jos' || chr(233)"), 1);
}
