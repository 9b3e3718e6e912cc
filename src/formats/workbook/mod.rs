//! Excel workbooks, .xlsx and .xls: GNPy's, and those with a table of links or distances.

mod biff;
mod book;
mod gnpy;
mod sheet;

use std::fmt::Display;

use super::error::{Result, invalid};
use super::text::{is_any, quote, quote_all};
use super::{Builder, Format, ReadError, table};
use book::Book;

/// How many sheets are searched for a table.
const MAX_SHEETS: usize = 100;

pub fn is_it(file: &[u8]) -> bool {
    file.starts_with(b"PK\x03\x04") || file.starts_with(b"\xd0\xcf\x11\xe0")
}

pub fn read(file: &[u8], builder: &mut Builder<'_>) -> Result<Format> {
    let mut book = Book::open(file, builder.limits)?;
    let (names, options) = (book.names(), builder.options);
    let named = |wanted: &str| {
        names.iter().map(|(name, _)| name).find(|name| is_any(name.trim(), &[wanted.trim()]))
    };
    let may_be_gnpy = match options.format {
        None => options.layer.is_none() && !options.names_ends(),
        Some(Format::Gnpy) => true,
        Some(Format::EdgeList | Format::Matrix) => false,
        Some(other) => return Err(invalid!("`format` is `{other}`, but this is a workbook")),
    };
    if let (true, Some(nodes), Some(links)) = (may_be_gnpy, named("Nodes"), named("Links")) {
        let (nodes, links) = (book.sheet(nodes)?, book.sheet(links)?);
        if let Some(workbook) = gnpy::Workbook::new(&nodes, &links) {
            return workbook.read(builder).map(|()| Format::Gnpy);
        }
    }
    if options.format == Some(Format::Gnpy) {
        return Err(invalid!(
            "a GNPy workbook needs a sheet `Nodes` with the heading `City`, and a sheet `Links` \
             with `Node A` and `Node Z`"
        ));
    }
    let all = quote_all(names.iter().map(|(name, _)| name));
    let name = match &options.layer {
        Some(wanted) => named(wanted)
            .ok_or_else(|| invalid!("`layer` is {}, not one of the sheets {all}", quote(wanted)))?,
        None => named("Links")
            .or(named("Edges"))
            .map_or_else(|| only_table(&mut book, &names, builder), Ok)?,
    };
    if names.len() > 1 && options.layer.is_none() {
        builder.warn(
            "layer_chosen",
            format!("read the sheet {}: `layer` chooses among {all}", quote(name)),
        );
    }
    builder.layer = Some(name.clone());
    let sheet = book.sheet(name);
    sheet
        .and_then(|sheet| table::read(sheet.rows(), builder))
        .map_err(|error| in_sheet(name, error))
}

/// The one visible sheet whose headings show a network, or else the one that is not empty.
fn only_table<'n>(
    book: &mut Book<'_>,
    names: &'n [(String, bool)],
    builder: &Builder<'_>,
) -> Result<&'n String> {
    let visible: Vec<&String> =
        names.iter().filter(|(_, is_visible)| *is_visible).map(|(name, _)| name).collect();
    if let [only] = visible[..] {
        return Ok(only);
    }
    if visible.len() > MAX_SHEETS {
        return Err(invalid!("the workbook has more than {MAX_SHEETS} sheets: set `layer` to one"));
    }
    let (mut filled, mut headed) = (Vec::new(), Vec::new());
    for name in visible {
        let sheet = book.sheet(name).map_err(|error| in_sheet(name, error))?;
        filled.extend((!sheet.is_empty()).then_some(name));
        headed.extend(table::is_headed(&sheet.rows(), builder.options)?.then_some(name));
    }
    match &(if headed.is_empty() { filled } else { headed })[..] {
        [] => Err(invalid!("the workbook is empty")),
        [only] => Ok(only),
        several => Err(invalid!(
            "the network may be in any of the sheets {}: set `layer` to one",
            quote_all(several)
        )),
    }
}

fn in_sheet(name: &str, mut error: ReadError) -> ReadError {
    let row = error.line.map(|row| format!(", row {row}")).unwrap_or_default();
    error.detail = format!("sheet {}{row}: {}", quote(name), error.detail);
    error
}

fn damaged(cause: impl Display) -> ReadError {
    invalid!("the workbook or archive is damaged or cut off: {}", quote(&cause.to_string()))
}
