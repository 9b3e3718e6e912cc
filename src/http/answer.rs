//! Bodies on their way out.

use std::sync::Arc;

use axum::body::Bytes;
use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde::Serialize;

use super::App;
use super::problem::Result;
use crate::jobs::budget::Allowance;

pub const JSON: &str = "application/json";
/// An answer that needs less memory is written sooner than it could be handed to another thread.
const TINY: usize = 64 << 10;

/// Counts against the budget until the client has read it.
struct Counted {
    bytes: Vec<u8>,
    _memory: Allowance,
}

impl AsRef<[u8]> for Counted {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}

pub fn json_line(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("our answers are JSON");
    line.push(b'\n');
    line
}

/// For a value that is always small.
pub fn json(value: &impl Serialize) -> Response {
    ([(header::CONTENT_TYPE, JSON)], json_line(value)).into_response()
}

/// For an answer that grows with a graph. Slow readers cannot pile such answers up.
pub async fn large(
    app: &Arc<App>,
    media_type: &'static str,
    mut memory: Allowance,
    render: impl FnOnce() -> Result<Vec<u8>> + Send + 'static,
) -> Result<Response> {
    let bytes =
        if memory.bytes() < TINY { render()? } else { app.off_thread(|_| render()).await? };
    memory.correct(bytes.len());
    Ok(of_type(media_type, Bytes::from_owner(Counted { bytes, _memory: memory })))
}

fn of_type(media_type: &'static str, body: Bytes) -> Response {
    let charset = if media_type.starts_with("text/") { "; charset=utf-8" } else { "" };
    ([(header::CONTENT_TYPE, [media_type, charset].concat())], body).into_response()
}
