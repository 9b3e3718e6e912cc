use clap::Parser;
use mbv_solver::formats::Limits;
use mbv_solver::solve;

use super::job::Status;
use super::options::Options;
use super::request::Request;
use super::*;

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    config: Config,
}

async fn run(jobs: &Jobs, file: &str) -> Job {
    let request = Request::read(file.as_bytes(), Options::default(), &Limits::default()).unwrap();
    let mut new = jobs.admit(request, Owner::default(), None).unwrap();
    new.solved = jobs.solve_at_once(&new);
    let id = jobs.submit(new).await.unwrap().id;
    jobs.wait(&Owner::default(), id, Duration::from_secs(60)).await.unwrap().unwrap()
}

#[tokio::test]
async fn a_panic_in_the_solver_fails_that_job_alone() {
    let mut config = Flags::parse_from(["mbv", "--workers=1"]).config;
    config.database_url = None;
    config.solver = |network, settings, monitor| {
        assert_ne!(settings.seed, 13, "a bug");
        solve::solve(network, settings, monitor)
    };
    let jobs = Jobs::open(config, false).await.unwrap();
    let _pool = Pool::start(jobs.clone());

    let crashed = run(&jobs, r#"{"edges": [[1, 2]], "options": {"seed": 13}}"#).await;
    assert_eq!((crashed.status, &*crashed.error.unwrap().code), (Status::Failed, "internal_error"));
    assert_eq!(run(&jobs, "[[1, 2]]").await.status, Status::Succeeded);
    jobs.store.sweep(Duration::ZERO).await.unwrap();
    assert_eq!(jobs.budget.used(), 0);
}
