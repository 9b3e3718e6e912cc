mod model;

use clap::Parser;
use futures_util::FutureExt;
use mbv_solver::formats::Limits;
use mbv_solver::options::Options;
use mbv_solver::request::Request;

use super::job::Status;
use super::*;

fn config(flags: &str) -> Config {
    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        config: Config,
    }
    Flags::parse_from(["mbv"].into_iter().chain(flags.split_whitespace())).config
}

/// As an upload goes through the service. `None` is a refusal.
async fn submit(jobs: &Jobs, owner: &Owner, file: &str) -> Option<Job> {
    let memory = jobs.budget.open(owner.clone());
    let reserve = |bytes| memory.resize(file.len() + bytes).is_ok();
    let request = Request::read(file.as_bytes(), Options::default(), &Limits::default(), &reserve);
    let new = jobs.admit(request.ok()?, owner.clone(), None, memory).ok()?;
    jobs.submit(new).await.ok()
}

#[tokio::test]
async fn a_panic_in_the_solver_fails_that_job_alone() {
    let mut config = config("--workers=1");
    config.solve = |solver, monitor| {
        assert_ne!(solver.settings().seed, 13, "a bug");
        solver.solve_with_reason(monitor)
    };
    let jobs = Jobs::open(config, None, false).await.unwrap();
    let _pool = Pool::start(jobs.clone());
    let run = async |file| {
        let anyone = Owner::default();
        let id = submit(&jobs, &anyone, file).await.unwrap().id;
        jobs.wait(&anyone, id, Duration::from_secs(60)).await.unwrap().unwrap()
    };

    let crashed = run(r#"{"edges": [[1, 2]], "options": {"seed": 13}}"#).await;
    assert_eq!((crashed.status, &*crashed.error.unwrap().code), (Status::Failed, "internal_error"));
    assert_eq!(run("[[1, 2]]").await.status, Status::Succeeded);
    jobs.store.clean_up(Duration::ZERO).await.unwrap();
    assert_eq!(jobs.budget.used(), 0);
}

#[test]
fn large_solves_and_answers_wait_for_each_other_and_small_ones_for_nothing() {
    const MB: usize = 1_000_000;
    let budget = Budget::new(&config("--workers 2 --memory-budget 90MB"), false);
    let try_solve = |bytes| budget.solve(bytes, || false);
    let overdraft = try_solve(170 * MB).unwrap();
    assert!(try_solve(40 * MB).is_none() && try_solve(MB).is_some());
    let [large, small] = [(); 2].map(|()| budget.open(Owner::default()));
    assert!(large.resize(46 * MB).is_err() && large.resize(45 * MB).is_ok());
    assert_eq!(small.resize(MB), Ok(()));
    drop((large, small));
    drop(overdraft);
    let first = std::cell::Cell::new(try_solve(40 * MB));
    let waited = budget.solve(80 * MB, || {
        assert!(try_solve(40 * MB).is_none(), "it fits, but came later");
        first.take().is_some()
    });
    drop(waited.unwrap());
    let solves = [(); 3].map(|()| try_solve(40 * MB));
    assert_eq!(solves.each_ref().map(Option::is_some), [true, true, false]);

    let answer = budget.answer(30 * MB).unwrap();
    assert!(budget.answer(2 * MB).is_err() && budget.answer(MB).is_ok());
    drop((solves, answer));
    assert_eq!(budget.used(), 0);
}

#[test]
fn one_callers_uploads_leave_threads_for_another() {
    let scheduler = Scheduler::new(&config(""), true);
    let try_turn = |name| scheduler.readers.take(&Owner::named(name)).now_or_never();
    let tries = 0..*threads::CONVERTING_THREADS;
    let mut turns: Vec<_> = tries.clone().map_while(|_| try_turn("ann")).collect();
    assert!(turns.len() < tries.len() && try_turn("bob").is_some() && try_turn("ann").is_none());
    turns.pop();
    assert!(try_turn("ann").is_some());
}
