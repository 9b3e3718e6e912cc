//! 1,000 jobs through nginx, while replicas die and freeze and the database crashes.

use std::ops::Range;
use std::sync::Arc;

use crate::harness::graphs::{STAR, assert_spans, lopsided};
use crate::harness::{Client, Nginx, Postgres, Server, eventually, free_port, until};

const BATCH: usize = 200;
const CLIENTS: usize = 4;
/// Each job holds its worker for a moment, so that every fault strikes some.
const BRIEF: &str = "algorithm=multi-start-ir&starts=4000000000&time_limit=0.06&threads=1";
/// Records every write that ends a job or touches an ended one.
const AUDIT: &str = "
    CREATE TABLE endings (id uuid);
    CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO endings VALUES (NEW.id); RETURN NULL; END $$;
    CREATE TRIGGER audit AFTER UPDATE ON mbv.jobs FOR EACH ROW
        WHEN (NEW.finished_at IS NOT NULL OR OLD.finished_at IS NOT NULL) EXECUTE FUNCTION note()";

struct Deployment {
    gateway: Nginx,
    replicas: [Server; 2],
    database: Arc<Postgres>,
}

fn replica(database: &Arc<Postgres>, address: &str) -> Server {
    let flags = "--path-prefix /mbv --workers 3 --lease 2 --max-attempts 10";
    Server::on(database, &format!("--listen {address} {flags}"))
}

impl Deployment {
    fn start() -> Self {
        let database = Postgres::start();
        let replicas = [(); 2].map(|()| replica(&database, &format!("127.0.0.1:{}", free_port())));
        Self {
            gateway: Nginx::before(replicas.each_ref().map(Server::address)),
            replicas,
            database,
        }
    }

    fn until_busy(&self, index: usize) {
        until("the replica is busy", || self.replicas[index].metric("mbv_workers_busy") >= 2.0);
    }

    fn kill_and_restart(&mut self, indices: Range<usize>) {
        self.until_busy(indices.start);
        self.replicas[indices.clone()].iter_mut().for_each(Server::kill);
        for dead in &mut self.replicas[indices] {
            *dead = replica(&self.database, dead.address());
        }
    }

    fn freeze_past_the_lease(&mut self) {
        self.until_busy(0);
        self.replicas[0].signal("STOP");
        let now = self.database.query("SELECT now()");
        let taken_over =
            format!("delivery > 1 AND started_at > '{now}'::timestamptz + interval '1s'");
        until("its jobs are taken over", || self.database.count(&taken_over) > 0);
        self.replicas[0].signal("CONT");
    }

    fn crash_the_database(&mut self) {
        self.until_busy(0);
        self.database.crash();
        self.gateway.post("/v1/jobs", STAR).problem(503, "database_unavailable");
        self.database.resume();
    }
}

/// As a careful client does it: again after a 503, under the same key.
fn submit(gateway: &Client, number: usize) -> String {
    let client = gateway.with("idempotency-key", &number.to_string());
    eventually("the job is accepted", || {
        let answer = client.post(&format!("/v1/jobs?{BRIEF}"), lopsided(number));
        (answer.status != 503).then(|| answer.job_path())
    })
}

#[test]
fn every_accepted_job_ends_with_exactly_one_valid_result() {
    let mut deployment = Deployment::start();
    let (gateway, database) = (deployment.gateway.clone(), deployment.database.clone());
    database.query(AUDIT);
    let faults: [fn(&mut Deployment); 5] = [
        |deployment| deployment.kill_and_restart(0..1),
        |deployment| deployment.kill_and_restart(1..2),
        Deployment::freeze_past_the_lease,
        Deployment::crash_the_database,
        |deployment| deployment.kill_and_restart(0..2),
    ];
    let mut jobs = Vec::new();
    for fault in faults {
        let batch = jobs.len()..jobs.len() + BATCH;
        let submit_share = |client: usize| -> Vec<_> {
            batch
                .clone()
                .skip(client)
                .step_by(CLIENTS)
                .map(|number| (number, submit(&gateway, number)))
                .collect()
        };
        std::thread::scope(|scope| {
            let clients: Vec<_> =
                (0..CLIENTS).map(|client| scope.spawn(move || submit_share(client))).collect();
            fault(&mut deployment);
            jobs.extend(clients.into_iter().flat_map(|client| client.join().unwrap()));
        });
        until("the batch ends", || database.count("finished_at IS NULL") == 0);
    }

    for (number, job) in &jobs {
        let result = gateway.get(&format!("{job}/result")).ok();
        assert_spans(&lopsided(*number), &result);
    }
    assert_eq!(
        [jobs.len(), database.count("true"), database.count("status = 'succeeded'")],
        [1000; 3]
    );
    assert_eq!(database.query("SELECT count(*), count(DISTINCT id) FROM endings"), "1000|1000");
    let taken_over = database.count("lost_workers > 0");
    assert!(taken_over >= 3, "the faults struck only {taken_over} jobs");
    println!("{taken_over} jobs were taken over");
}

#[test]
fn the_gateway_passes_paths_ids_and_events() {
    let mut deployment = Deployment::start();
    let gateway = deployment.gateway.with("accept-encoding", "gzip").with("x-request-id", "mine");
    let accepted = gateway.post("/v1/jobs", STAR);
    assert_eq!(accepted.header("location").unwrap(), format!("/mbv{}", accepted.job_path()));
    assert_eq!(accepted.header("x-request-id"), Some("mine"));

    let job = gateway.start_endless_job();
    let mut events = gateway.events(&job);
    assert_eq!(events.next().unwrap()["status"], "running");
    gateway.cancel(&job);
    assert_eq!(events.last().unwrap()["status"], "cancelled");

    deployment.replicas.iter_mut().for_each(Server::kill);
    gateway.get(&job).problem(503, "no_replica");
}
