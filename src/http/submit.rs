//! The routes that make a job of an upload.

use std::sync::Arc;
use std::time::Duration;

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use mbv_solver::options::{DEFINITIONS, Definition, Kind};
use mbv_solver::output::Output;
use mbv_solver::request::Request;
use serde::Deserialize;

use super::jobs::{JobBody, shown};
use super::negotiation::Accepted;
use super::problem::{Problem, Result};
use super::query::{Parameter, Parameters, Query};
use super::results::{self, OUTPUT};
use super::spec::{AnyResult, AnyUpload};
use super::submitter::Submitter;
use super::upload::{Unpacked, Upload};
use super::{App, State};
use crate::jobs::budget::Allowance;
use crate::jobs::job::{Job, Status};
use crate::jobs::store::{Idempotency, NewJob};

const DEFAULT_WAIT: Duration = Duration::from_secs(25);

#[derive(Deserialize)]
pub struct JobOptions {}

impl Parameters for JobOptions {
    const OPTIONS: &[Definition] = DEFINITIONS;
}

#[derive(Deserialize)]
pub struct SolveOptions {
    wait: Option<f64>,
    output: Option<Output>,
}

impl Parameters for SolveOptions {
    const OWN: &[Parameter] = &[
        Parameter { name: "wait", kind: Kind::Seconds, help: "Seconds to wait; 25 by default" },
        OUTPUT,
    ];
    const OPTIONS: &[Definition] = DEFINITIONS;
}

/// Queue a job
///
/// Reads and checks the graph and the options, so a mistake is refused here and not later.
#[utoipa::path(
    post, path = "/v1/jobs", tag = "Solving",
    params(Submitter, Query<JobOptions>),
    request_body = AnyUpload,
    responses((status = 202, description = "The job, once it is stored", body = JobBody)),
)]
pub async fn submit(
    app: State,
    submitter: Submitter,
    Query(_, options): Query<JobOptions>,
    upload: Upload,
) -> Result<Response> {
    let admit = |app: &App, request, upload| admit(app, submitter, request, upload);
    let new = upload.read(&app, options, admit).await?;
    let (job, memory) = store(&app, new).await?;
    accepted(&app, job, memory).await
}

/// Solve, and wait for the result
///
/// Queues a job and waits for it. If the wait ends first, the job goes on.
#[utoipa::path(
    post, path = "/v1/solve", tag = "Solving",
    params(Submitter, Query<SolveOptions>),
    request_body = AnyUpload,
    responses(
        (status = 200, response = inline(AnyResult)),
        (status = 202, description = "The job, which has not succeeded so far", body = JobBody),
        (status = 404, description = "The job was deleted during the wait"),
    ),
)]
pub async fn solve(
    app: State,
    submitter: Submitter,
    Query(SolveOptions { wait, output }, options): Query<SolveOptions>,
    Accepted(preferred): Accepted,
    upload: Upload,
) -> Result<Response> {
    let (owner, output) = (submitter.owner.clone(), output.unwrap_or(preferred));
    let prepare = move |app: &App, request, upload| {
        let new = admit(app, submitter, request, upload)?;
        output.check(&new.network)?;
        Ok(new)
    };
    let new = upload.read(&app, options, prepare).await?;
    let (id, watch) = (new.id, app.jobs.signals.watch(new.id));
    let (job, memory) = store(&app, new).await?;
    let patience = wait.map_or(DEFAULT_WAIT, Duration::from_secs_f64);
    let latest = match job.id == id {
        true => app.jobs.wait_from(&owner, job.clone(), watch, patience).await,
        false => app.jobs.wait(&owner, job.id, patience).await,
    };
    // The job is accepted by now, so whatever else goes wrong, the caller must learn its id.
    let job = latest.unwrap_or(Some(job)).ok_or_else(Problem::no_such_job)?;
    match outcome(&app, &job, output).await {
        Some(outcome) => Ok((location(&app, &job), outcome).into_response()),
        None => accepted(&app, job, memory).await,
    }
}

async fn outcome(app: &Arc<App>, job: &Job, output: Output) -> Option<Response> {
    match &job.error {
        Some(failure) if failure.admits_no_tree() => {
            Some(Problem::of_failure(StatusCode::UNPROCESSABLE_ENTITY, failure).into_response())
        }
        Some(failure) if failure.code == "too_large" => {
            Some(Problem::of_failure(StatusCode::PAYLOAD_TOO_LARGE, failure).into_response())
        }
        _ if job.status == Status::Succeeded => results::render(app, job, output).await.ok(),
        _ => None,
    }
}

/// Blocks.
fn admit(
    app: &App,
    Submitter { owner, key }: Submitter,
    request: Request,
    upload: Unpacked,
) -> Result<NewJob> {
    let idempotency = key.map(|key| Idempotency { key, fingerprint: upload.fingerprint() });
    Ok(app.jobs.admit(request, owner, idempotency, upload.memory)?)
}

/// Room to show the job is taken first, since nothing may refuse it once it is stored.
async fn store(app: &App, new: NewJob) -> Result<(Job, Allowance)> {
    if app.jobs.draining.is_cancelled() && !app.jobs.store.is_durable() {
        return Err(Problem::shutting_down());
    }
    let memory = app.jobs.reserve_to_show(&new.description)?;
    Ok((app.jobs.submit(new).await?, memory))
}

async fn accepted(app: &Arc<App>, job: Job, memory: Allowance) -> Result<Response> {
    Ok((StatusCode::ACCEPTED, location(app, &job), shown(app, job, memory).await?).into_response())
}

fn location(app: &App, job: &Job) -> [(header::HeaderName, String); 1] {
    [(header::LOCATION, format!("{}/v1/jobs/{}", app.config.path_prefix, job.id))]
}
