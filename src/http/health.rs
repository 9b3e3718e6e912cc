//! The routes for probes and Prometheus.

use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Serialize;
use utoipa::ToSchema;

use super::problem::{Problem, Result};
use super::{State, answer};

#[derive(Serialize, ToSchema)]
struct Health {
    /// Always `ok`.
    status: &'static str,
}

/// Liveness
#[utoipa::path(
    get, path = "/healthz", tag = "Operations",
    responses((status = 200, description = "The process answers", body = Health)),
)]
pub async fn live() -> Response {
    answer::json(&Health { status: "ok" })
}

/// Readiness
#[utoipa::path(
    get, path = "/readyz", tag = "Operations",
    responses(
        (status = 200, description = "This replica should get requests", body = Health),
        (status = 503, description = "It is shutting down, or cannot write to the database"),
    ),
)]
pub async fn ready(app: State) -> Result<Response> {
    if app.jobs.draining.is_cancelled() {
        return Err(Problem::shutting_down());
    }
    app.jobs.store.ping().await?;
    Ok(live().await)
}

/// Metrics for Prometheus
#[utoipa::path(
    get, path = "/metrics", tag = "Operations",
    responses((status = 200, description = "OpenMetrics text", body = String, content_type = "application/openmetrics-text")),
)]
pub async fn metrics(app: State) -> Response {
    const MEDIA_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    app.jobs.measure().await;
    ([(header::CONTENT_TYPE, MEDIA_TYPE)], app.observer.exposition()).into_response()
}
