//! The id that a vertex came in with.

use std::fmt;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Ids match by their text, so `1` and `"1"` name one vertex; the variant is only how it is shown.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, ToSchema)]
#[serde(untagged, expecting = "an id: an integer or a string")]
pub enum Id {
    Number(i64),
    Text(Box<str>),
}

impl Id {
    pub(crate) fn make_text(&mut self) {
        if let Self::Number(number) = self {
            *self = Self::Text(number.to_string().into());
        }
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl From<i64> for Id {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Id {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}
