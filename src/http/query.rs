//! Query strings. Each route's parameters are defined once, for the parser and the spec.

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use mbv_solver::options::{Definition, Kind, Options, mistakes};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::problem::{Problem, Result};

pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub help: &'static str,
}

/// A struct with a field for each of `OWN`.
pub trait Parameters: DeserializeOwned {
    const OWN: &[Parameter] = &[];
    /// The job's options that the route takes besides.
    const OPTIONS: &[Definition] = &[];
}

pub struct Query<P>(pub P, pub Options);

#[derive(Deserialize)]
pub struct Nothing {}

impl Parameters for Nothing {}

impl<P: Parameters, S: Sync> FromRequestParts<S> for Query<P> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self> {
        let (mut own, mut options) = (Map::new(), Options::default());
        let option_names = || P::OPTIONS.iter().map(|option| option.name);
        for (name, text) in form_urlencoded::parse(parts.uri.query().unwrap_or_default().as_bytes())
        {
            if let Some(&Parameter { name, kind, .. }) = P::OWN.iter().find(|own| own.name == name)
            {
                let value = kind.checked(name, &kind.parse(&text))?;
                if own.insert(name.to_owned(), value).is_some() {
                    return Err(mistakes::repeated(name).into());
                }
            } else if option_names().any(|known| known == name) {
                options.add_with_reason(&name, &text)?;
            } else {
                let known = P::OWN.iter().map(|own| own.name).chain(option_names());
                return Err(mistakes::unknown(&name, known).into());
            }
        }
        Ok(Self(P::deserialize(Value::Object(own)).map_err(Problem::internal)?, options))
    }
}
