//! 1,000 jobs through nginx, while replicas die and freeze and the database crashes and
//! switches over.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::graphs::{STAR, assert_spans, lopsided};
use super::{Client, MBV, Nginx, Postgres, Router, Server, eventually, free_port, until};

const JOBS: usize = 1000;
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

pub struct Deployment {
    pub gateway: Nginx,
    pub replicas: [Server; 2],
    binaries: [PathBuf; 2],
    router: Router,
    database: Arc<Postgres>,
}

fn replica(binary: &Path, router: &Router, address: &str) -> Server {
    let flags = "--path-prefix /mbv --workers 3 --lease 2 --max-attempts 10";
    Server::of(binary, None, &format!("--listen {address} --database-url {} {flags}", router.url()))
}

impl Deployment {
    pub fn start() -> Self {
        Self::beside(MBV.into())
    }

    /// With another build as the first replica.
    pub fn beside(other: PathBuf) -> Self {
        let (database, binaries) = (Postgres::start(), [other, MBV.into()]);
        let router = Router::to(database.port);
        let replicas = binaries
            .each_ref()
            .map(|binary| replica(binary, &router, &format!("127.0.0.1:{}", free_port())));
        let gateway = Nginx::before(replicas.each_ref().map(Server::address));
        Self { gateway, replicas, binaries, router, database }
    }

    fn until_busy(&self, index: usize) {
        until("the replica is busy", || self.replicas[index].metric("mbv_workers_busy") >= 2.0);
    }

    fn kill_and_restart(&mut self, indices: Range<usize>) {
        self.until_busy(indices.start);
        self.replicas[indices.clone()].iter_mut().for_each(Server::kill);
        for index in indices {
            let address = self.replicas[index].address();
            self.replicas[index] = replica(&self.binaries[index], &self.router, address);
        }
    }

    fn freeze_past_the_lease(&mut self) {
        self.until_busy(0);
        self.replicas[0].signal("STOP");
        let now = self.database.query("SELECT now()");
        let taken_over =
            format!("lost_workers > 0 AND started_at > '{now}'::timestamptz + interval '1s'");
        until("its jobs are taken over", || self.database.count(&taken_over) > 0);
        self.replicas[0].signal("CONT");
    }

    fn crash_the_database(&mut self) {
        self.until_busy(0);
        self.database.crash();
        self.gateway.post("/v1/jobs", STAR).problem(503, "database_unavailable");
        self.database.resume();
    }

    /// The old primary stays up, read-only, until this build has left it.
    fn switch_over_to(&mut self, standby: &Arc<Postgres>) {
        self.until_busy(1);
        self.database.step_down(standby);
        standby.promote();
        self.router.switch_to(standby.port);
        until("the replica is ready", || self.replicas[1].get("/readyz").status == 200);
        self.database = standby.clone();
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

pub fn assert_each_job_ends_with_one_valid_result(mut deployment: Deployment) {
    let gateway = deployment.gateway.clone();
    deployment.database.query(AUDIT);
    // Copying the database can outlast a batch of jobs, so the standby is made before the first.
    let standby = deployment.database.standby();
    let faults: [&dyn Fn(&mut Deployment); 6] = [
        &|deployment| deployment.switch_over_to(&standby),
        &|deployment| deployment.kill_and_restart(0..1),
        &|deployment| deployment.kill_and_restart(1..2),
        &Deployment::freeze_past_the_lease,
        &Deployment::crash_the_database,
        &|deployment| deployment.kill_and_restart(0..2),
    ];
    let mut jobs = Vec::new();
    for fault in faults {
        let batch = jobs.len()..JOBS.min(jobs.len() + JOBS.div_ceil(faults.len()));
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
        until("the batch ends", || deployment.database.count("finished_at IS NULL") == 0);
    }

    let database = &deployment.database;
    for (number, job) in &jobs {
        let result = gateway.get(&format!("{job}/result")).ok();
        assert_spans(&lopsided(*number), &result);
    }
    assert_eq!(
        [jobs.len(), database.count("true"), database.count("status = 'succeeded'")],
        [JOBS; 3]
    );
    assert_eq!(database.query("SELECT count(*), count(DISTINCT id) FROM endings"), "1000|1000");
    let taken_over = database.count("lost_workers > 0");
    assert!(taken_over >= 3, "the faults struck only {taken_over} jobs");
    println!("{taken_over} jobs were taken over");
}
