//! The caller and the idempotency key of a request that makes a job.

use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;

use super::App;
use super::problem::{Problem, Result};
use crate::jobs::job::Owner;

pub const MAX_KEY_BYTES: usize = 255;

/// Who submits, and under which idempotency key.
pub struct Submitter {
    pub owner: Owner,
    pub key: Option<String>,
}

impl FromRequestParts<Arc<App>> for Submitter {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &Arc<App>) -> Result<Self> {
        let owner = Owner::from_request_parts(parts, app).await?;
        let key = parts.headers.get("idempotency-key").map(|value| {
            let key = value.to_str().ok().filter(|key| (1..=MAX_KEY_BYTES).contains(&key.len()));
            let rule = || format!("Idempotency-Key must be 1 to {MAX_KEY_BYTES} ASCII characters");
            key.map(str::to_owned).ok_or_else(|| Problem::malformed(rule()))
        });
        Ok(Self { owner, key: key.transpose()? })
    }
}
