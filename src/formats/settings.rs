//! What the caller decides about reading.

use super::Format;

/// Each choice that is left `None` is detected.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    pub format: Option<Format>,
    /// A Net2Plan layer, or a workbook's sheet.
    pub layer: Option<String>,
    /// A column's heading, or its position from 1.
    pub source_column: Option<String>,
    pub target_column: Option<String>,
    /// As the other columns. Where links have attributes, the name of one.
    pub length_column: Option<String>,
}

impl ReadOptions {
    pub(super) fn names_ends(&self) -> bool {
        self.source_column.is_some() || self.target_column.is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Of the file, after decompression.
    pub bytes: usize,
    pub vertices: usize,
    /// Counted before parallel links merge.
    pub edges: usize,
    /// Of JSON values, XML elements, GML lists and DOT subgraphs.
    pub nesting: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { bytes: 256 << 20, vertices: 5_000_000, edges: 20_000_000, nesting: 64 }
    }
}
