//! Who is calling: anyone, the holder of an API key, or whom the gateway names.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderName, StatusCode, header};
use clap::Args;
use sha2::{Digest, Sha256};

use super::App;
use super::problem::Problem;
use crate::jobs::job::Owner;

const MAX_IDENTITY_BYTES: usize = 512;

#[derive(Args)]
#[command(next_help_heading = "Access")]
pub struct Access {
    /// API keys, comma-separated, each KEY or NAME:KEY. Keys of one name share their jobs
    #[arg(long, env = "MBV_API_KEYS", hide_env_values = true, allow_hyphen_values = true)]
    api_keys: Vec<String>,
    /// A file of such keys, one a line
    #[arg(long, env = "MBV_API_KEYS_FILE")]
    api_keys_file: Option<PathBuf>,
    /// The header in which the gateway names the caller. The gateway must overwrite a client's own
    #[arg(long, env = "MBV_IDENTITY_HEADER", conflicts_with_all = ["api_keys", "api_keys_file"])]
    identity_header: Option<HeaderName>,
}

pub enum Callers {
    Anyone,
    /// By the key's digest, so that the time of a look-up tells nothing of a key.
    Keys(HashMap<[u8; 32], Owner>),
    NamedBy(HeaderName),
}

impl Callers {
    /// No error quotes a key.
    pub fn new(access: &Access) -> Result<Self, String> {
        let mut entries = access.api_keys.join(",");
        match (&access.identity_header, &access.api_keys_file) {
            (Some(header), _) => return Ok(Self::NamedBy(header.clone())),
            (_, Some(path)) => {
                let file = std::fs::read_to_string(path)
                    .map_err(|error| format!("--api-keys-file: {error}"))?;
                let lines = file.trim_start_matches('\u{feff}').lines();
                entries.extend(
                    lines.filter(|line| !line.trim().starts_with('#')).flat_map(|line| [",", line]),
                );
            }
            _ if access.api_keys.is_empty() => return Ok(Self::Anyone),
            _ => {}
        }
        let entries = entries.split(',').map(str::trim).filter(|entry| !entry.is_empty());
        match entries.map(key_and_owner).collect::<Option<HashMap<_, _>>>() {
            Some(keys) if !keys.is_empty() => Ok(Self::Keys(keys)),
            _ => {
                Err("give at least one API key, each as KEY or NAME:KEY in ASCII without spaces"
                    .into())
            }
        }
    }

    pub fn are_told_apart(&self) -> bool {
        !matches!(self, Self::Anyone)
    }

    fn identify(&self, headers: &HeaderMap) -> Result<Owner, String> {
        match self {
            Self::Anyone => Ok(Owner::default()),
            Self::Keys(keys) => {
                let key = presented_key(headers)
                    .ok_or("send an API key, as `Authorization: Bearer KEY`")?;
                Ok(keys
                    .get(&digest(key))
                    .ok_or("this API key is not known here; check it")?
                    .clone())
            }
            Self::NamedBy(header) => {
                // With two, the gateway has added its header and left the client's in.
                let values: Vec<_> = headers.get_all(header).iter().collect();
                let name = match values[..] {
                    [value] if (1..=MAX_IDENTITY_BYTES).contains(&value.len()) => {
                        str::from_utf8(value.as_bytes()).ok()
                    }
                    _ => None,
                };
                let missing = || format!("the gateway must name the caller in one {header} header");
                name.map(Owner::named).ok_or_else(missing)
            }
        }
    }
}

impl FromRequestParts<Arc<App>> for Owner {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self, Problem> {
        let refuse = |detail| Problem::new(StatusCode::UNAUTHORIZED, "unauthorized", detail);
        app.callers.identify(&parts.headers).map_err(refuse)
    }
}

/// A key without a name is known by its digest. That name is stored, so it must never change.
fn key_and_owner(entry: &str) -> Option<([u8; 32], Owner)> {
    let (name, key) = match entry.split_once(':') {
        Some((name, key)) => (name.to_owned(), key),
        None => (digest(entry).map(|byte| format!("{byte:02x}")).concat(), entry),
    };
    let is_plain =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic());
    (is_plain(&name) && is_plain(key)).then(|| (digest(key), Owner::named(&name)))
}

fn presented_key(headers: &HeaderMap) -> Option<&str> {
    if let Some(key) = headers.get("x-api-key") {
        return key.to_str().ok();
    }
    let (scheme, key) = headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| key.trim())
}

fn digest(key: &str) -> [u8; 32] {
    Sha256::digest(key).into()
}
