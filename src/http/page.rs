//! The planners' web page and its examples, served from the binary.

use std::sync::Arc;

use axum::Router;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, CONTENT_TYPE, ETAG, IF_NONE_MATCH,
};
use axum::http::{HeaderMap, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use rust_embed::Embed;

use super::{App, no_such_route};

#[derive(Embed)]
#[folder = "web/public"]
#[prefix = "/assets/"]
struct Assets;

#[derive(Embed)]
#[folder = "examples"]
#[prefix = "/assets/examples/"]
struct Examples;

/// Nothing inline, and nothing from or to another origin.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
                      connect-src 'self'; base-uri 'none'; form-action 'none'; \
                      frame-ancestors 'none'";

pub fn routes() -> Router<Arc<App>> {
    Router::new().route("/", get(file)).route("/assets/{*path}", get(file))
}

async fn file(uri: Uri, headers: HeaderMap) -> Response {
    let path = if uri.path() == "/" { "/assets/index.html" } else { uri.path() };
    let Some(file) = Assets::get(path).or_else(|| Examples::get(path)) else {
        return no_such_route(uri).await.into_response();
    };
    // Weak, since the same tag stands for the compressed and the plain bytes.
    let digest = file.metadata.sha256_hash().map(|byte| format!("{byte:02x}"));
    let tag = format!("W/\"{}\"", digest[..12].concat());
    // Browsers ask each time, so that no old script meets a new service after an upgrade.
    let always = [(ETAG, &*tag), (CACHE_CONTROL, "no-cache"), (CONTENT_SECURITY_POLICY, POLICY)];
    if headers.get(IF_NONE_MATCH).is_some_and(|known| known == &tag) {
        return (StatusCode::NOT_MODIFIED, always).into_response();
    }
    let media_type = format!("{}; charset=utf-8", file.metadata.mimetype());
    (always, [(CONTENT_TYPE, media_type)], file.data).into_response()
}
