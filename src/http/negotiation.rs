//! `Accept` and `Accept-Encoding`, as RFC 9110 has them.

use std::cmp::Reverse;
use std::convert::Infallible;

use axum::extract::{FromRequestParts, Request};
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use mbv_solver::output::Output;
use tower::ServiceExt;
use tower_http::CompressionLevel;
use tower_http::compression::predicate::{NotForContentType, SizeAbove};
use tower_http::compression::{Compression, Predicate};

use super::problem::Problem;

/// The output that `Accept` ranks first, or else JSON.
pub struct Accepted(pub Output);

impl<S: Sync> FromRequestParts<S> for Accepted {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        let rank = |&output: &Output| {
            let own = output.media_type();
            let family = format!("{}/*", own.split('/').next().unwrap_or_default());
            let rank = Rank::of(&parts.headers, &header::ACCEPT, &[own, &family, "*/*"])?;
            (rank.quality > 0).then_some((Reverse(rank), output))
        };
        let best = Output::ALL.iter().filter_map(rank).min_by_key(|&(rank, _)| rank);
        Ok(Self(best.map_or(Output::Json, |(_, output)| output)))
    }
}

/// The greater is preferred.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// The entry's weight, in thousandths.
    quality: u16,
    vagueness: Reverse<usize>,
    place: Reverse<usize>,
}

impl Rank {
    /// Reads the header's entry for the first of `names` that has one.
    fn of(headers: &HeaderMap, header: &HeaderName, names: &[&str]) -> Option<Self> {
        names.iter().enumerate().find_map(|(vagueness, name)| {
            let values = headers.get_all(header).iter().filter_map(|value| value.to_str().ok());
            values.flat_map(|value| value.split(',')).enumerate().find_map(|(place, entry)| {
                let mut fields = entry.split(';').map(str::trim);
                fields.next().filter(|own| own.eq_ignore_ascii_case(name))?;
                let weight =
                    |field: &str| field.strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok();
                let quality = (fields.find_map(weight).unwrap_or(1.0_f32) * 1e3).round() as u16;
                Some(Self { quality, vagueness: Reverse(vagueness), place: Reverse(place) })
            })
        })
    }
}

/// Gzips the answer if the client likes that. The encoding is settled first, so that no work is
/// done for a request that is then refused.
pub async fn compress(mut request: Request, next: Next) -> Response {
    const WORTH_COMPRESSING: u64 = 1024;
    let [gzip, plain] = [&["gzip", "x-gzip", "*"][..], &["identity", "*"]].map(|names| {
        Rank::of(request.headers(), &header::ACCEPT_ENCODING, names).map(|rank| rank.quality)
    });
    request.headers_mut().remove(header::ACCEPT_ENCODING);
    if gzip > Some(0) && gzip >= plain {
        request.headers_mut().insert(header::ACCEPT_ENCODING, HeaderValue::from_static("gzip"));
    } else if plain == Some(0) {
        let detail = "`Accept-Encoding` rules out both gzip and identity; allow one";
        return Problem::new(StatusCode::NOT_ACCEPTABLE, "not_acceptable", detail).into_response();
    }
    let least = if plain == Some(0) { 1 } else { WORTH_COMPRESSING };
    let compression = Compression::new(next)
        .quality(CompressionLevel::Fastest)
        .compress_when(SizeAbove::new(least).and(NotForContentType::SSE));
    compression.oneshot(request).await.into_response()
}
