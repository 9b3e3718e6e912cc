//! The HTTP service: its routes, and what every request passes through.

mod answer;
mod body;
mod callers;
mod config;
mod docs;
mod events;
mod health;
mod inspect;
mod jobs;
mod negotiation;
mod observe;
mod page;
mod problem;
mod query;
mod results;
mod server;
mod spec;
mod submit;
mod submitter;
mod upload;

use std::sync::Arc;

use axum::Router;
use axum::http::{HeaderName, Method, StatusCode, Uri, header};
use axum::middleware::{from_fn, from_fn_with_state};
use axum::response::IntoResponse;
use mbv_solver::options::mistakes::excerpt;
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::cors::{AllowHeaders, CorsLayer};
use tower_http::csrf::CsrfLayer;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

pub use callers::Callers;
pub use config::{Config, Listen};
pub use server::Server;

use crate::jobs::Jobs;
use crate::jobs::threads::CONVERTING;
use observe::Observer;
use problem::Problem;

pub struct App {
    config: Config,
    callers: Callers,
    jobs: Arc<Jobs>,
    observer: Observer,
}

type State = axum::extract::State<Arc<App>>;

impl App {
    pub fn new(config: Config, callers: Callers, jobs: Arc<Jobs>) -> Arc<Self> {
        Arc::new(Self { config, callers, observer: Observer::new(&jobs.metrics), jobs })
    }

    /// Runs work that grows with a graph, away from the async threads.
    async fn off_thread<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&Self) -> problem::Result<T> + Send + 'static,
    ) -> problem::Result<T> {
        let app = self.clone();
        CONVERTING.spawn_blocking(move || work(&app)).await.map_err(Problem::internal)?
    }
}

/// The routes that the spec describes.
fn api() -> OpenApiRouter<Arc<App>> {
    OpenApiRouter::new()
        .routes(routes!(submit::solve))
        .routes(routes!(submit::submit, jobs::list))
        .routes(routes!(jobs::poll, jobs::delete))
        .routes(routes!(results::result))
        .routes(routes!(results::result_dot))
        .routes(routes!(results::graph))
        .routes(routes!(events::events))
        .routes(routes!(jobs::cancel))
        .routes(routes!(inspect::inspect))
        .routes(routes!(health::live))
        .routes(routes!(health::ready))
        .routes(routes!(health::metrics))
}

fn router(app: &Arc<App>) -> Router {
    let layers = tower::ServiceBuilder::new()
        .layer(from_fn_with_state(app.clone(), observe::observe))
        .option_layer(cors(&app.config))
        .map_response(IntoResponse::into_response)
        .layer(from_fn(negotiation::compress))
        .layer(CatchPanicLayer::custom(|_| Problem::internal("a panic").into_response()))
        .layer(
            trusted_origins(&app.config).with_rejection_response(|_| cross_site().into_response()),
        );
    Router::from(api())
        .merge(docs::routes(app))
        .merge(page::routes())
        .fallback(no_such_route)
        .method_not_allowed_fallback(no_such_method)
        .layer(layers)
        .with_state(app.clone())
}

fn cors(config: &Config) -> Option<CorsLayer> {
    let origins = config.cors_origins.iter().filter_map(|origin| origin.parse().ok());
    let exposed: [HeaderName; 3] = [header::LOCATION, header::RETRY_AFTER, observe::REQUEST_ID];
    let layer = CorsLayer::new()
        .allow_origin(origins.collect::<Vec<_>>())
        .allow_methods([Method::GET, Method::POST, Method::DELETE])
        .allow_headers(AllowHeaders::mirror_request())
        .expose_headers(exposed);
    (!config.cors_origins.is_empty()).then_some(layer)
}

fn trusted_origins(config: &Config) -> CsrfLayer {
    let mut origins = config.cors_origins.iter();
    origins.try_fold(CsrfLayer::new(), CsrfLayer::add_trusted_origin).expect("checked as flags")
}

fn cross_site() -> Problem {
    let detail = "a page of another site may not write here; name its origin in --cors-origins";
    Problem::new(StatusCode::FORBIDDEN, "cross_site_request", detail)
}

async fn no_such_route(uri: Uri) -> Problem {
    let detail = format!("there is no route {}; /docs lists them", excerpt(uri.path()));
    Problem::new(StatusCode::NOT_FOUND, "not_found", detail)
}

async fn no_such_method(method: Method) -> Problem {
    let method = excerpt(method.as_str());
    let detail = format!("this route does not take {method}; the Allow header lists what it takes");
    Problem::new(StatusCode::METHOD_NOT_ALLOWED, "method_not_allowed", detail)
}
