//! Results and graphs as JSON, DOT, CSV, GeoJSON and LP files.

mod canvas;
mod csv;
mod dot;
mod geojson;
mod graph;
mod links;
mod lp;
mod report;
mod scenarios;
mod view;

pub use csv::csv_text;
pub use graph::{Coordinates, graph_json};
pub use lp::lp;
pub use report::Report;

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::graph::Network;

/// A form of the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Output {
    #[default]
    Json,
    Dot,
    Csv,
    Geojson,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    #[error(
        "GeoJSON needs latitudes and longitudes, and this network has none: give its nodes `lat` \
         and `lon`, or choose another output"
    )]
    NoCoordinates,
}

impl Output {
    pub const ALL: &[Self] = &[Self::Json, Self::Dot, Self::Csv, Self::Geojson];

    /// Also the extension of such a file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Dot => "dot",
            Self::Csv => "csv",
            Self::Geojson => "geojson",
        }
    }

    /// The output of this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|output| output.name().eq_ignore_ascii_case(name))
    }

    /// Returns the media type without a charset. Every output is UTF-8.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Json => "application/json",
            Self::Dot => "text/vnd.graphviz",
            Self::Csv => "text/csv",
            Self::Geojson => "application/geo+json",
        }
    }

    /// Refuses what `render` would refuse, so that a caller can ask before it solves.
    pub fn check(self, network: &Network) -> Result<(), RenderError> {
        match self {
            Self::Geojson if !network.is_geographic() => Err(RenderError::NoCoordinates),
            _ => Ok(()),
        }
    }

    /// UTF-8 that ends with a line end.
    pub fn render(self, report: &Report<'_>) -> Result<Vec<u8>, RenderError> {
        self.check(report.network)?;
        let mut out = Vec::new();
        let written = match self {
            Self::Json => write_json(report, &mut out),
            Self::Dot => dot::write(report, &mut out),
            Self::Csv => csv::write(report, &mut out),
            Self::Geojson => {
                let views = view::TreeView::all(report.solution);
                write_json(&geojson::collection(report, &views), &mut out)
            }
        };
        written.expect("writing to memory cannot fail");
        Ok(out)
    }
}

fn write_json(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// A sequence that is made as it is written, and never held whole.
struct Streamed<F>(F);

impl<I: Iterator<Item: Serialize>, F: Fn() -> I> Serialize for Streamed<F> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
