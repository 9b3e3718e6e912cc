//! Multicast groups, as planners keep them in a CSV file or a workbook.

mod columns;
mod groups;
mod row;
mod sites;

use super::error::{Result, invalid};
use super::table::{Delimited, Table};
use super::text::{is_any, quote, quote_all};
use super::workbook::{self, Book};
use super::{Builder, LengthUnit, Limits, Meter, ReadOptions, Warning, decode};
use crate::graph::Network;
use crate::solve::Scenario;
use columns::Columns;
use row::RowReader;
use sites::Sites;

/// How many of a workbook's sheets are searched.
const MAX_SHEETS: usize = 100;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScenarioTable {
    pub scenarios: Vec<Scenario>,
    pub warnings: Vec<Warning>,
}

/// Reads a table whose headings name a group, its source and its destinations.
///
/// The `network` tells a site such as "Washington, DC" from a list of two, and a reach in km is
/// converted to its `unit`. `reserve` is as for [`read_within`](super::read_within).
pub fn read_scenarios(
    file: &[u8],
    network: &Network,
    unit: Option<LengthUnit>,
    limits: &Limits,
    reserve: &dyn Fn(usize) -> bool,
) -> Result<ScenarioTable> {
    let (meter, options) = (Meter::new(reserve), ReadOptions::default());
    let file = decode::unpack(file, limits, &meter)?;
    let mut builder = Builder::new(&options, limits, &meter, 0);
    let read = if workbook::is_it(&file) { read_workbook } else { read_text };
    let reader = RowReader { sites: Sites::of(network, &meter)?, unit };
    let scenarios = read(&file, &reader, &mut builder)?;
    Ok(ScenarioTable { scenarios, warnings: builder.into_warnings() })
}

/// The headings settle the separator, since the cells of destinations are full of others.
fn read_text(file: &[u8], reader: &RowReader, builder: &mut Builder<'_>) -> Result<Vec<Scenario>> {
    let text = decode::text(file, builder).map_err(|error| match error.foreign_kind() {
        Some(kind) => invalid!("this is {kind}, not a CSV file or a workbook of scenarios"),
        None => error,
    })?;
    if text.trim_start().starts_with(['[', '{']) {
        return Err(invalid!(
            "this is JSON, which is taken only as plain UTF-8: unpack or convert it"
        ));
    }
    let tables = b"|\t;,".map(|separator| Delimited::with_separator(&text, separator));
    let headed = tables.into_iter().filter_map(|rows| Some((Columns::find(&rows)?, rows)));
    let best = headed.max_by_key(|(columns, _)| columns.known());
    let (columns, rows) = best.ok_or_else(columns::not_found)?;
    groups::read(rows, &columns, reader, builder)
}

fn read_workbook(
    file: &[u8],
    reader: &RowReader,
    builder: &mut Builder<'_>,
) -> Result<Vec<Scenario>> {
    let mut book = Book::open(file, builder)?;
    let visible = book.names().into_iter().filter(|(_, is_visible)| *is_visible);
    let mut names: Vec<String> = visible.map(|(name, _)| name).collect();
    let has_several = names.len() > 1;
    if let Some(at) = names.iter().position(|name| is_any(name.trim(), &["scenarios", "groups"])) {
        names = vec![names.swap_remove(at)];
    }
    // A sheet of links has a source and a target too.
    names.retain(|name| !is_any(name.trim(), &["links", "edges"]));
    let mut headed = Vec::new();
    for name in names.iter().take(MAX_SHEETS) {
        let columns = Columns::find(&book.sheet(name)?.rows());
        headed.extend(columns.map(|columns| (name, columns)));
    }
    let (name, columns) = match &headed[..] {
        [] => return Err(columns::not_found()),
        [only] => only,
        several => {
            let names = quote_all(several.iter().map(|(name, _)| name));
            return Err(invalid!(
                "the groups may be in any of the sheets {names}: name one `Scenarios`"
            ));
        }
    };
    if has_several {
        builder.warn("layer_chosen", format!("took the scenarios from the sheet {}", quote(name)));
    }
    groups::read(book.sheet(name)?.rows(), columns, reader, builder)
        .map_err(|error| error.in_part("sheet", name))
}
