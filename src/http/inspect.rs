//! The route that reads an upload, and solves nothing.

use axum::response::{IntoResponse, Response};
use mbv_solver::options::{DEFINITIONS, Definition, Kind, Options};
use mbv_solver::output::graph_json;
use mbv_solver::request::{Inspection, Request};
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};
use utoipa::ToSchema;

use super::answer::{self, Large};
use super::problem::{Problem, Result};
use super::query::{Parameter, Parameters, Query};
use super::spec::{AnyUpload, GraphDocument};
use super::upload::Upload;
use super::{App, State};

#[derive(Deserialize)]
pub struct InspectOptions {
    #[serde(default)]
    full: bool,
}

impl Parameters for InspectOptions {
    const OWN: &[Parameter] = &[Parameter {
        name: "full",
        kind: Kind::Switch,
        help: "Also give the `network` and the `options` as they were understood",
    }];
    const OPTIONS: &[Definition] = DEFINITIONS;
}

#[derive(Serialize, ToSchema)]
struct FullInspection {
    #[serde(flatten)]
    inspection: Inspection,
    /// With `full`: the graph, in the JSON input form.
    #[schema(value_type = GraphDocument, required = false)]
    network: Box<RawValue>,
    /// With `full`: the options of the request, of the file and of any tables together.
    #[schema(value_type = Options, required = false)]
    options: Box<RawValue>,
}

/// Show how a file is understood
///
/// Nothing is solved or stored, and a disconnected graph is fine.
#[utoipa::path(
    post, path = "/v1/inspect", tag = "Solving",
    params(Query<InspectOptions>),
    request_body = AnyUpload,
    responses((status = 200, description = "The graph's summary", body = FullInspection)),
)]
pub async fn inspect(
    app: State,
    Query(InspectOptions { full }, options): Query<InspectOptions>,
    upload: Upload,
) -> Result<Response> {
    let answer = move |app: &App, request: Request, _upload| match full {
        true => Ok(in_full(app, request)?.into_response()),
        false => Ok(answer::json(&request.inspection)),
    };
    upload.read(&app, options, answer).await
}

/// Blocks.
fn in_full(app: &App, Request { network, inspection, options }: Request) -> Result<Large> {
    let options = to_raw_value(&options).map_err(Problem::internal)?;
    let memory = app.jobs.reserve_to_inspect(&network, options.get().len())?;
    let network = to_raw_value(&graph_json(&network)).map_err(Problem::internal)?;
    let full = FullInspection { inspection, network, options };
    Ok(Large::new(answer::JSON, memory, answer::json_line(&full)))
}
