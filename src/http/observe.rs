//! Gives each request an id, a line in the log and its place in the metrics.

use std::sync::Arc;
use std::time::Instant;

use axum::extract::{MatchedPath, Request};
use axum::http::{HeaderName, HeaderValue, Method, Uri, header};
use axum::middleware::Next;
use axum::response::Response;
use prometheus_client::encoding::EncodeLabelSet;
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::histogram::Histogram;
use prometheus_client::registry::Registry;
use uuid::Uuid;

use super::problem::Cause;
use super::{App, State};
use crate::jobs::metrics::{Metrics, seconds_histogram};

pub const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
const MAX_ID_BYTES: usize = 200;
/// nginx's status for a client that went away before its answer.
const HUNG_UP: u16 = 499;
const PROBES: [&str; 3] = ["/healthz", "/readyz", "/metrics"];

pub struct Observer {
    registry: Registry,
    requests: Family<Labels, Counter>,
    durations: Family<Labels, Histogram>,
}

/// None is a client's free text, so the series are few.
#[derive(Clone, Debug, PartialEq, Eq, Hash, EncodeLabelSet)]
struct Labels {
    method: &'static str,
    route: String,
    status: u16,
}

impl Observer {
    pub fn new(of_jobs: &Metrics) -> Self {
        let requests = Family::default();
        let durations = Family::new_with_constructor(seconds_histogram as fn() -> Histogram);
        let mut registry = Registry::with_prefix("mbv");
        registry.register("http_requests", "Requests", requests.clone());
        registry.register("http_request_seconds", "Time until the answer began", durations.clone());
        of_jobs.register(&mut registry);
        Self { registry, requests, durations }
    }

    pub fn exposition(&self) -> String {
        let mut text = String::new();
        prometheus_client::encoding::text::encode(&mut text, &self.registry)
            .expect("it writes to memory");
        text
    }
}

/// A request under way. If it is dropped without an answer, its client has hung up.
struct Exchange {
    app: Arc<App>,
    started: Instant,
    id: HeaderValue,
    uri: Uri,
    labels: Labels,
    location: Option<HeaderValue>,
    cause: Option<Cause>,
}

impl Drop for Exchange {
    fn drop(&mut self) {
        let (Labels { method, status, .. }, elapsed) = (&self.labels, self.started.elapsed());
        // The query is left out, since a caller may have put a secret in it.
        let (request_id, path) = (self.id.to_str().unwrap_or_default(), self.uri.path());
        let ms = elapsed.as_micros() as f64 / 1e3;
        let location = self.location.as_ref().and_then(|value| value.to_str().ok());
        if let Some(Cause(cause)) = &self.cause {
            tracing::error!(request_id, method, path, status, ms, cause = &**cause, "request");
        } else if PROBES.contains(&path) {
            tracing::debug!(request_id, method, path, status, ms, "request");
        } else {
            tracing::info!(request_id, method, path, status, ms, location, "request");
        }
        self.app.observer.requests.get_or_create(&self.labels).inc();
        self.app.observer.durations.get_or_create(&self.labels).observe(elapsed.as_secs_f64());
    }
}

pub async fn observe(app: State, request: Request, next: Next) -> Response {
    let id = request_id(&request);
    let route = request.extensions().get().map_or("none", MatchedPath::as_str).to_owned();
    let mut exchange = Exchange {
        app: app.0,
        started: Instant::now(),
        id: id.clone(),
        uri: request.uri().clone(),
        labels: Labels { method: method_label(request.method()), route, status: HUNG_UP },
        location: None,
        cause: None,
    };
    let mut response = next.run(request).await;
    exchange.labels.status = response.status().as_u16();
    exchange.location = response.headers().get(header::LOCATION).cloned();
    exchange.cause = response.extensions_mut().remove();

    let headers = response.headers_mut();
    headers.insert(REQUEST_ID, id);
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    response
}

fn request_id(request: &Request) -> HeaderValue {
    let is_fit = |id: &&HeaderValue| (1..=MAX_ID_BYTES).contains(&id.len()) && id.to_str().is_ok();
    let fresh = || Uuid::new_v4().to_string().try_into().expect("a UUID is ASCII");
    request.headers().get(REQUEST_ID).filter(is_fit).cloned().unwrap_or_else(fresh)
}

fn method_label(method: &Method) -> &'static str {
    let known = ["GET", "POST", "DELETE", "HEAD", "OPTIONS", "PUT", "PATCH"];
    known.into_iter().find(|name| method == name).unwrap_or("other")
}
