//! What the caller decides about reading.

use serde::Deserialize;

use super::Format;
use super::error::{Result, invalid};

/// Each choice that is left `None` is detected.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// One of a file's layers, networks or sheets, or a file in an archive.
    pub layer: Option<String>,
    /// A column's heading, or its position from 1.
    pub source_column: Option<String>,
    pub target_column: Option<String>,
    /// This is given as the other columns are. Where links have attributes, it is the name of one.
    pub length_column: Option<String>,
    pub id_column: Option<String>,
    pub loss_column: Option<String>,
    pub gsnr_column: Option<String>,
    pub srlg_column: Option<String>,
    /// What several records between the same two sites are.
    pub parallel_links: Option<ParallelLinks>,
    /// Leaves out the links that are planned or out of service.
    pub in_service_only: bool,
    /// Whether a table's first row holds headings, or a matrix's the names of its sites.
    pub header: Option<bool>,
    /// The entry of a matrix that stands for no link, besides 0 and a blank.
    pub no_link: Option<f64>,
    /// The metres within which the lines of a map meet.
    pub snap: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ParallelLinks {
    /// Each record is a link of its own, unless the format lists directions by definition.
    Keep,
    /// All the records between two sites are one link.
    Merge,
}

impl ParallelLinks {
    pub const ALL: &[Self] = &[Self::Keep, Self::Merge];

    pub fn name(self) -> &'static str {
        match self {
            Self::Keep => "keep",
            Self::Merge => "merge",
        }
    }
}

/// `read` refuses options that are not a number.
impl Eq for ReadOptions {}

impl ReadOptions {
    pub(super) fn check(&self) -> Result<()> {
        if self.snap.is_some_and(|snap| !(snap.is_finite() && snap >= 0.0)) {
            return Err(invalid!("`snap` must be a number of metres, 0 or more"));
        }
        if self.no_link.is_some_and(f64::is_nan) {
            return Err(invalid!("`no_link` must be a number"));
        }
        Ok(())
    }

    pub(super) fn names_ends(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most bytes in the file, after decompression.
    pub bytes: usize,
    pub vertices: usize,
    /// The most links, counted as the file lists them.
    pub edges: usize,
    /// The deepest nesting of JSON values, XML elements, GML lists and DOT subgraphs.
    pub nesting: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { bytes: 256 << 20, vertices: 5_000_000, edges: 20_000_000, nesting: 64 }
    }
}
