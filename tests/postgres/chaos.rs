//! Two replicas behind nginx.

use crate::support::Server;
use crate::support::faults::{Deployment, assert_each_job_ends_with_one_valid_result};
use crate::support::graphs::STAR;

#[test]
fn no_fault_loses_a_job() {
    assert_each_job_ends_with_one_valid_result(Deployment::start());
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
