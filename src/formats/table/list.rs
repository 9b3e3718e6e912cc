//! A table with a link to a row.

use super::headings;
use super::layout::{Layout, WAY_OUT};
use super::row::{Row, Rows, is_blank, is_spreadsheet_error};
use crate::formats::Builder;
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::names::Name;
use crate::formats::text::{self, quote, quote_all};

pub fn read<'t, R: Rows<'t>>(rows: R, sample: &[Row<'t>], builder: &mut Builder<'_>) -> Result<()> {
    let is_spaced = rows.is_spaced();
    let layout = Layout::find(sample, is_spaced, builder.options)?;
    let Some(first) = layout.body.first() else { return Ok(()) };
    if !layout.skipped.is_empty() {
        let lines = layout.skipped.iter().map(|row| row.filled().collect::<Vec<_>>().join(" "));
        builder.warn("rows_skipped", format!("took {} for a title or a header", quote_all(lines)));
    }
    if layout.is_guessed && layout.header.is_none() && first.filled().count() > 3 {
        let detail = "with no header, took the first three columns for a link's ends and length";
        builder.warn("columns_assumed", detail);
    }
    if let Some(column) = layout.length.filter(|_| R::IS_TEXT) {
        builder.learn_length_marks(layout.body.iter().map(|row| row.cell(column)));
    }
    let is_whole = |cell: &str| text::number(cell).is_some_and(|number| number.fract() == 0.0);
    let reader = Reader {
        layout: &layout,
        is_spaced,
        has_whole_ends: layout
            .body
            .iter()
            .all(|row| layout.ends.iter().all(|&end| is_whole(row.cell(end)))),
        site_columns: layout.ends.map(|end| site_columns(layout.header, end)),
    };
    rows.visit_from(first.line, |row| reader.link(row, builder))
}

struct Reader<'l, 's, 't> {
    layout: &'l Layout<'s, 't>,
    is_spaced: bool,
    /// Data frames write the id 7 as `7.0`.
    has_whole_ends: bool,
    site_columns: [Vec<(usize, String)>; 2],
}

impl Reader<'_, '_, '_> {
    fn link(&self, row: &Row<'_>, builder: &mut Builder<'_>) -> Result<()> {
        let Layout { header, ends, .. } = *self.layout;
        // Tables that were joined repeat their header.
        if header.is_some_and(|header| ends.iter().all(|&end| header.cell(end) == row.cell(end))) {
            return Ok(());
        }
        self.check_width(row)?;
        let ends = [self.site(row, 0, builder)?, self.site(row, 1, builder)?];
        let length = self.length(row, builder)?;
        builder.link(ends, length)
    }

    /// A row of another width has its cells in the wrong columns, or is no link at all.
    fn check_width(&self, row: &Row<'_>) -> Result<()> {
        let (width, usual) = (row.cells.len(), self.layout.body[0].cells.len());
        match self.layout.header {
            Some(header) if row.width() > header.cells.len() => Err(invalid!(
                "the row {} has more cells than the header: put quotes around a name or a number \
                 that holds the separator",
                row.quoted()
            )),
            None if self.layout.is_guessed
                && width != usual
                && row.width().max(self.layout.body[0].width()) > 3 =>
            {
                let detail = invalid!(
                    "the row {} has {width} cells and the first has {usual}: a link is two sites \
                     and perhaps a length, and a name that holds the separator needs quotes",
                    row.quoted()
                );
                Err(detail.and(WAY_OUT))
            }
            _ => Ok(()),
        }
    }

    fn site(&self, row: &Row<'_>, side: usize, builder: &mut Builder<'_>) -> Result<u32> {
        let cell = row.cell(self.layout.ends[side]);
        if cell.is_empty() || is_spreadsheet_error(cell) {
            let end = ["source", "target"][side];
            return Err(invalid!("the link {} has no {end}", row.quoted()));
        }
        let is_float = self.has_whole_ends && cell.contains('.');
        let number = if is_float { text::number(cell) } else { None };
        let vertex = match number.filter(|number| number.fract() == 0.0 && number.abs() < 1e15) {
            Some(number) => builder.vertex(Name::Number(number as i64))?,
            None => builder.vertex(cell)?,
        };
        if !self.site_columns[side].is_empty() {
            let mut site = Site::default();
            self.site_columns[side].iter().for_each(|(at, name)| site.set(name, row.cell(*at)));
            builder.describe(vertex, &site);
        }
        Ok(vertex)
    }

    fn length(&self, row: &Row<'_>, builder: &mut Builder<'_>) -> Result<Option<f64>> {
        let cell = self.layout.length.map_or("", |column| row.cell(column));
        if let Some(dictionary) = cell.strip_prefix('{') {
            let mut entries =
                dictionary.split([',', '}']).filter_map(|entry| entry.split_once(':'));
            let entry =
                entries.find(|(key, _)| builder.is_length(key.trim_matches([' ', '\'', '"'])));
            return Ok(entry.and_then(|(_, value)| builder.length(value)));
        }
        if is_blank(cell) {
            return Ok(None);
        }
        let length = builder.length(cell);
        if length.is_none() && self.is_spaced && text::number(cell).is_none() {
            let (cell, row) = (quote(cell), row.quoted());
            return Err(invalid!(
                "expected a length, not {cell}, in {row}: a name with a space in it needs quotes"
            ));
        }
        Ok(length)
    }
}

/// The columns that describe the site in the column `end`, such as `source_label` and `Source Lat`.
fn site_columns(header: Option<&Row<'_>>, end: usize) -> Vec<(usize, String)> {
    const MOST: usize = 8;
    let Some(header) = header else { return Vec::new() };
    let own = headings::plain(header.cell(end));
    let own = own.strip_suffix("id").unwrap_or(&own);
    let attribute = |(column, heading): (usize, &std::borrow::Cow<'_, str>)| {
        let name = headings::plain(heading).strip_prefix(own)?.to_owned();
        (column != end && !own.is_empty() && !name.is_empty()).then_some((column, name))
    };
    header.cells.iter().enumerate().filter_map(attribute).take(MOST).collect()
}
