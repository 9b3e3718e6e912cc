//! The routes that show, list, cancel and delete jobs.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{FromRequestParts, Path};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use chrono::{DateTime, SubsecRound, Utc};
use mbv_solver::formats::{GraphSummary, Warning};
use mbv_solver::options::{Kind, Options, mistakes};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::ToSchema;
use uuid::Uuid;

use super::answer::{self, Large};
use super::problem::{Problem, Result};
use super::query::{Nothing, Parameter, Parameters, Query};
use super::{App, State};
use crate::jobs::budget::Allowance;
use crate::jobs::job::{Failure, Job, Owner, Progress, Status};
use crate::jobs::store::Filter;

/// How long a cancel waits for the worker, so that its answer is nearly always the ended job.
const CANCEL_WAIT: Duration = Duration::from_secs(2);

#[derive(Serialize, ToSchema)]
#[schema(as = Job)]
pub struct JobBody<'a> {
    id: Uuid,
    status: Status,
    #[schema(required)]
    name: Option<&'a str>,
    /// Those that were given, and the algorithm, seed, time limit and threads in force.
    #[schema(value_type = Options)]
    options: &'a RawValue,
    #[schema(value_type = GraphSummary)]
    graph: &'a GraphSummary,
    /// Null until there is a tree.
    #[schema(required)]
    progress: Option<Progress>,
    created_at: DateTime<Utc>,
    #[schema(required)]
    started_at: Option<DateTime<Utc>>,
    #[schema(required)]
    finished_at: Option<DateTime<Utc>>,
    #[schema(value_type = Option<Failure>, required)]
    error: Option<&'a Failure>,
    #[schema(value_type = Vec<Warning>)]
    warnings: &'a [Warning],
}

impl<'a> JobBody<'a> {
    pub fn of(job: &'a Job) -> Self {
        // Not every client's parser takes nanoseconds.
        let micros = |time: DateTime<Utc>| time.trunc_subsecs(6);
        Self {
            id: job.id,
            status: job.status,
            name: job.description.name.as_deref(),
            options: &job.description.options,
            graph: &job.description.graph,
            progress: job.progress_now(),
            created_at: micros(job.created_at),
            started_at: job.started_at.map(micros),
            finished_at: job.finished_at.map(micros),
            error: job.error.as_ref(),
            warnings: &job.description.warnings,
        }
    }
}

pub async fn shown(app: &Arc<App>, job: Job, memory: Allowance) -> Result<Response> {
    let retry_after = retry_after(job.status);
    let render = move || Ok(answer::json_line(&JobBody::of(&job)));
    Ok((retry_after, Large::render(app, answer::JSON, memory, render).await?).into_response())
}

pub fn retry_after(status: Status) -> Option<[(header::HeaderName, &'static str); 1]> {
    (!status.has_ended()).then_some([(header::RETRY_AFTER, "1")])
}

#[derive(Serialize, ToSchema)]
struct JobList<'a> {
    /// Newest first.
    jobs: Vec<JobBody<'a>>,
    /// The `cursor` of the next page, or null on the last.
    #[schema(required)]
    next: Option<String>,
}

/// The job that the path names, and who asks for it.
pub struct JobRef {
    pub owner: Owner,
    pub id: Uuid,
}

impl FromRequestParts<Arc<App>> for JobRef {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let owner = Owner::from_request_parts(parts, app).await?;
        let Path(id) =
            Path::from_request_parts(parts, app).await.map_err(|_| Problem::no_such_job())?;
        Ok(Self { owner, id })
    }
}

impl JobRef {
    /// Another caller's job looks like none.
    pub async fn find(&self, app: &App) -> Result<Job> {
        app.jobs.show(&self.owner, self.id).await?.ok_or_else(Problem::no_such_job)
    }

    /// The job once it has ended, or as it is after `patience`.
    async fn answer(&self, app: &Arc<App>, patience: Duration) -> Result<Response> {
        let watch = app.jobs.signals.watch(self.id);
        let job = self.find(app).await?;
        let memory = app.jobs.reserve_to_show(&job.description)?;
        let job = app.jobs.wait_from(&self.owner, job, watch, patience).await?;
        shown(app, job.ok_or_else(Problem::no_such_job)?, memory).await
    }
}

#[derive(Deserialize)]
pub struct Poll {
    #[serde(default)]
    wait: f64,
}

impl Parameters for Poll {
    const OWN: &[Parameter] = &[Parameter {
        name: "wait",
        kind: Kind::Seconds,
        help: "Hold the request until the job ends or this many seconds pass",
    }];
}

#[derive(Deserialize)]
pub struct Listing {
    status: Option<Status>,
    limit: Option<usize>,
    cursor: Option<String>,
}

impl Parameters for Listing {
    const OWN: &[Parameter] = &[
        Parameter {
            name: "status",
            kind: Kind::Choice(|| Status::ALL.map(Status::name).into()),
            help: "Only jobs of this status",
        },
        Parameter {
            name: "limit",
            kind: Kind::Integer(1, 1000),
            help: "The most jobs a page; 50 by default",
        },
        Parameter { name: "cursor", kind: Kind::Text, help: "The `next` of the page before" },
    ];
}

/// Show a job
#[utoipa::path(
    get, path = "/v1/jobs/{id}", tag = "Jobs",
    params(JobRef, Query<Poll>),
    responses((status = 200, description = "The job, with `Retry-After` while it is unfinished", body = JobBody)),
)]
pub async fn poll(app: State, job: JobRef, Query(poll, _): Query<Poll>) -> Result<Response> {
    job.answer(&app, Duration::from_secs_f64(poll.wait)).await
}

/// List jobs
#[utoipa::path(
    get, path = "/v1/jobs", tag = "Jobs",
    params(Query<Listing>),
    responses((status = 200, description = "A page of the caller's jobs", body = JobList)),
)]
pub async fn list(app: State, owner: Owner, Query(listing, _): Query<Listing>) -> Result<Large> {
    let before = listing.cursor.map_or(Ok(i64::MAX), |cursor| cursor.parse());
    let before =
        before.map_err(|_| mistakes::invalid_value("cursor", "must be the `next` of a page"))?;
    let filter = Filter { status: listing.status, before, limit: listing.limit.unwrap_or(50) };
    let page = app.jobs.store.list(&owner, filter).await?;
    let memory = app.jobs.budget.answer(page.bytes())?;
    let render = move || {
        let jobs = page.jobs.iter().map(JobBody::of).collect();
        Ok(answer::json_line(&JobList { jobs, next: page.next.map(|next| next.to_string()) }))
    };
    Large::render(&app, answer::JSON, memory, render).await
}

/// Cancel a job
///
/// Stops the job and keeps its best tree. Safe to repeat, and harmless once the job has ended.
#[utoipa::path(
    post, path = "/v1/jobs/{id}/cancel", tag = "Jobs",
    params(JobRef),
    responses((status = 200, description = "The job, once it has stopped or after two seconds", body = JobBody)),
)]
pub async fn cancel(app: State, job: JobRef, _: Query<Nothing>) -> Result<Response> {
    app.jobs.store.cancel(&job.owner, job.id).await?;
    job.answer(&app, CANCEL_WAIT).await
}

/// Cancel a job and forget it
#[utoipa::path(
    delete, path = "/v1/jobs/{id}", tag = "Jobs",
    params(JobRef),
    responses((status = 204, description = "The job is gone")),
)]
pub async fn delete(app: State, job: JobRef, _: Query<Nothing>) -> Result<StatusCode> {
    let existed = app.jobs.store.delete(&job.owner, job.id).await?;
    existed.then_some(StatusCode::NO_CONTENT).ok_or_else(Problem::no_such_job)
}
