//! The spec, and its browser. All addresses are relative, so both work under a path prefix.

use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::Path;
use axum::extract::rejection::PathRejection;
use axum::http::{Uri, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::get;

use super::{App, no_such_route, spec};

const BROWSER: &str = r##"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>mbv-solver API</title>
<link rel="icon" href="docs/favicon-32x32.png">
<link rel="stylesheet" href="docs/swagger-ui.css">
<div id="api"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({url: "openapi.yaml", dom_id: "#api", validatorUrl: null});</script>
"##;
const ASSETS: [&str; 3] = ["favicon-32x32.png", "swagger-ui.css", "swagger-ui-bundle.js"];

pub fn routes(app: &App) -> Router<Arc<App>> {
    let yaml = Bytes::from(spec::yaml(&app.config.path_prefix));
    Router::new()
        .route("/openapi.yaml", get(([(header::CONTENT_TYPE, "application/yaml")], yaml)))
        .route("/docs", get(Html(BROWSER)))
        .route("/docs/", get(Redirect::permanent("../docs")))
        .route("/docs/{file}", get(asset))
}

async fn asset(name: Result<Path<String>, PathRejection>, uri: Uri) -> Response {
    let name = name.ok().filter(|name| ASSETS.contains(&name.as_str()));
    let config = Arc::new(utoipa_swagger_ui::Config::default());
    match name.and_then(|name| utoipa_swagger_ui::serve(&name, config).ok()?) {
        Some(file) => {
            ([(header::CONTENT_TYPE, file.content_type)], file.bytes.into_owned()).into_response()
        }
        None => no_such_route(uri).await.into_response(),
    }
}
