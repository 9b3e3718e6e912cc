//! Bodies on their way out.

use std::convert::Infallible;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use serde::Serialize;

use super::App;
use super::problem::Result;
use crate::jobs::budget::Allowance;

pub const JSON: &str = "application/json";
/// An answer that needs less memory is written sooner than it could be handed to another thread.
const TINY: usize = 64 << 10;
const CHUNK: usize = 64 << 10;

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

/// Answers with a value that is always small.
pub fn json(value: &impl Serialize) -> Response {
    ([(header::CONTENT_TYPE, JSON)], json_line(value)).into_response()
}

/// An answer that grows with a graph or its options. Slow readers cannot pile such answers up.
pub struct Large {
    media_type: &'static str,
    body: Bytes,
}

impl Large {
    pub async fn render(
        app: &Arc<App>,
        media_type: &'static str,
        memory: Allowance,
        render: impl FnOnce() -> Result<Vec<u8>> + Send + 'static,
    ) -> Result<Self> {
        let bytes =
            if memory.bytes() < TINY { render()? } else { app.off_thread(|_| render()).await? };
        Ok(Self::new(media_type, memory, bytes))
    }

    pub fn new(media_type: &'static str, mut memory: Allowance, bytes: Vec<u8>) -> Self {
        memory.correct(bytes.len());
        Self { media_type, body: Bytes::from_owner(Counted { bytes, _memory: memory }) }
    }

    /// `sent` is called as the connection takes the last chunk: never for HEAD, nor for a download
    /// that is cut before.
    pub fn when_sent(self, sent: impl Fn() + Send + 'static) -> Response {
        let (media_type, length) = (self.content_type(), self.body.len());
        let chunks = (0..length).step_by(CHUNK).map(move |start| {
            let end = length.min(start + CHUNK);
            if end == length {
                sent();
            }
            Ok::<_, Infallible>(self.body.slice(start..end))
        });
        let body = Body::from_stream(stream::iter(chunks));
        (media_type, [(header::CONTENT_LENGTH, length)], body).into_response()
    }

    fn content_type(&self) -> [(header::HeaderName, String); 1] {
        let charset = if self.media_type.starts_with("text/") { "; charset=utf-8" } else { "" };
        [(header::CONTENT_TYPE, [self.media_type, charset].concat())]
    }
}

impl IntoResponse for Large {
    fn into_response(self) -> Response {
        (self.content_type(), self.body).into_response()
    }
}
