//! A job's changes, as server-sent events.

use std::sync::Arc;

use axum::response::sse::{Event, KeepAlive, Sse};
use axum::response::{IntoResponse, Response};
use futures_util::stream::{self, StreamExt};
use utoipa::ToSchema;

use super::jobs::{JobBody, JobRef};
use super::problem::Result;
use super::query::{Nothing, Query};
use super::{App, State};
use crate::jobs::budget::Allowance;
use crate::jobs::job::{Job, Owner};
use crate::jobs::signals::Watch;
use crate::jobs::store::StoreError;

struct Follower {
    app: Arc<App>,
    owner: Owner,
    watch: Watch,
    shown: Job,
    _memory: Allowance,
}

/// One event of the stream.
#[derive(ToSchema)]
struct JobEvent {
    /// The job.
    #[schema(content_media_type = "application/json")]
    data: String,
}

/// Follow a job
///
/// Each event's `data` is the job as JSON: at once, then on each change, until the job ends.
#[utoipa::path(
    get, path = "/v1/jobs/{id}/events", tag = "Jobs",
    params(JobRef),
    responses((status = 200, description = "Server-sent events", body = JobEvent, content_type = "text/event-stream")),
)]
pub async fn events(app: State, job: JobRef, _: Query<Nothing>) -> Result<Response> {
    let watch = app.jobs.signals.watch(job.id);
    let first = job.find(&app).await?;
    let _memory = app.jobs.reserve_to_show(&first.description)?;
    let follower = Follower { app: app.0, owner: job.owner, watch, shown: first.clone(), _memory };
    let jobs = stream::iter([first]).chain(stream::unfold(follower, Follower::next_change));
    let events = jobs.map(|job| JobEvent::of(&job).map(|event| Event::default().data(event.data)));
    // nginx holds a response back unless it is told not to.
    Ok(([("x-accel-buffering", "no")], Sse::new(events).keep_alive(KeepAlive::default()))
        .into_response())
}

impl JobEvent {
    fn of(job: &Job) -> serde_json::Result<Self> {
        Ok(Self { data: serde_json::to_string(&JobBody::of(job))? })
    }
}

impl Follower {
    /// Ends with the job or the server, and waits out a database that is down.
    async fn next_change(mut self) -> Option<(Job, Self)> {
        let jobs = self.app.jobs.clone();
        while !self.shown.status.has_ended() {
            let is_last_look =
                jobs.closed.run_until_cancelled(self.watch.may_have_changed()).await.is_none();
            match jobs.store.job(&self.owner, self.shown.id).await {
                Ok(Some(job))
                    if (job.status, job.progress) != (self.shown.status, self.shown.progress) =>
                {
                    self.shown = job.clone();
                    return Some((job, self));
                }
                Ok(Some(_)) | Err(StoreError::Unavailable(_)) if !is_last_look => {}
                _ => break,
            }
        }
        None
    }
}
