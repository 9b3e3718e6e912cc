//! Receives a request's body within the limits of size, time and memory.

use axum::body::{Body, Bytes, HttpBody};
use axum::http::StatusCode;
use futures_util::StreamExt;
use tokio::time::{Instant, timeout_at};

use super::App;
use super::problem::{Problem, Result};
use crate::jobs::budget::Reservation;

/// Memory is reserved as bytes arrive, so that a mere Content-Length holds none.
pub async fn receive(app: &App, body: Body, memory: &Reservation) -> Result<Bytes> {
    let declared = usize::try_from(body.size_hint().lower()).unwrap_or(usize::MAX);
    check_size(app, declared)?;
    // What does not fit now is refused unread.
    memory.resize(declared).and_then(|()| memory.resize(0))?;
    let deadline = Instant::now() + app.config.upload_timeout;
    let mut bytes = Vec::new();
    let mut chunks = body.into_data_stream();
    loop {
        let next =
            timeout_at(deadline.min(Instant::now() + app.config.stall_timeout), chunks.next());
        let Some(chunk) = next.await.map_err(|_| too_slow(bytes.len()))? else {
            return Ok(bytes.into());
        };
        let chunk = chunk.map_err(|_| Problem::malformed("the body was cut off; send it again"))?;
        let size = bytes.len() + chunk.len();
        check_size(app, size)?;
        memory.resize(size)?;
        if size > bytes.capacity() && size <= declared {
            // Few and long steps leave little freed memory behind.
            bytes.reserve_exact(declared.min(size.saturating_mul(8)) - bytes.len());
        }
        bytes.extend_from_slice(&chunk);
    }
}

pub fn check_size(app: &App, bytes: usize) -> Result<()> {
    let limit = app.config.limits.get().bytes;
    if bytes > limit {
        return Err(Problem::too_large(format!(
            "the body, unpacked, is above the limit of {limit} bytes; send a smaller file or raise --max-body"
        )));
    }
    Ok(app.jobs.budget.check_fits(bytes)?)
}

fn too_slow(received: usize) -> Problem {
    let detail =
        format!("the upload stalled or took too long, after {received} bytes; gzip may help");
    Problem::new(StatusCode::REQUEST_TIMEOUT, "upload_timeout", detail)
}
