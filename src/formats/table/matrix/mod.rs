//! A square table of distances, where 0 or a blank is no link.

mod entries;
mod numbered;
mod shape;

use super::row::{Row, Rows, is_blank, is_number};
use crate::formats::attributes::Site;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, plural, quote, quote_all};
use crate::formats::{Builder, ReadOptions};
use entries::Entries;
use numbered::FirstRow;

#[derive(Default)]
pub struct Matrix {
    /// The names of the columns.
    names: Vec<String>,
    /// The header's line, if there is one, and else the first row's.
    top_line: usize,
    first_line: usize,
    /// The first column that holds entries.
    first_column: usize,
    /// Whether the rows are matched to the columns by name, and not by their order.
    has_row_names: bool,
    /// If it could be either names or distances.
    first_row: Option<FirstRow>,
    is_doubtful: bool,
    /// What stands above it.
    counts: Vec<usize>,
    titles: Vec<String>,
}

impl Matrix {
    pub fn find<'t>(
        rows: &impl Rows<'t>,
        sample: &[Row<'_>],
        options: &ReadOptions,
    ) -> Result<Option<Self>> {
        shape::find(rows, sample, options)
    }

    pub fn read<'t>(
        rows: impl Rows<'t>,
        sample: &[Row<'_>],
        builder: &mut Builder<'_>,
    ) -> Result<()> {
        let matrix = Self::find(&rows, sample, builder.options)?.ok_or_else(|| {
            invalid!(
                "a matrix needs the same names in its first row and its first column, or as many \
                 rows of numbers as it has columns"
            )
        })?;
        matrix.entries(rows, builder)?.link(builder)?;
        matrix.warn(builder);
        Ok(())
    }

    fn entries<'t>(&self, rows: impl Rows<'t>, builder: &mut Builder<'_>) -> Result<Entries> {
        let (size, start, is_spaced) = (self.names.len(), self.first_column, rows.is_spaced());
        // "1.0" and "1.1" are names as they stand.
        let are_whole = self.names.iter().all(|name| text::whole_number(name).is_some());
        let name = |cell| if are_whole { numbered::name(cell) } else { cell.into() };
        for cell in &self.names {
            let site = builder.site(&name(cell), &Site::default());
            site.map_err(|error| error.and("See the matrix's header"))?;
        }
        let (mut entries, mut count) = (Entries::new(size), 0);
        rows.visit_from(self.first_line, |row| {
            let site = match self.has_row_names {
                true if are_whole => builder.find(&numbered::name(row.cell(start - 1))),
                true => builder.find(row.cell(start - 1)),
                false => Some(count).filter(|&site| (site as usize) < size),
            };
            count += 1;
            let site = site
                .ok_or_else(|| invalid!("the matrix has no column for the row {}", row.quoted()))?;
            if row.width() > start + size || is_spaced && row.width() < start + size {
                return Err(invalid!("the row {} needs {size} entries", row.quoted()));
            }
            entries.add_row(site, row, start, builder)
        })?;
        match entries.missing_row() {
            Some(missing) => {
                let name = quote(&self.names[missing]);
                Err(invalid!("the matrix has no row for {name}: it may have been cut off"))
            }
            None => Ok(entries),
        }
    }

    fn warn(&self, builder: &mut Builder<'_>) {
        let assumption = match self.first_row {
            Some(FirstRow::LikelyNames) => Some(("the sites' numbers", "distances", false)),
            Some(FirstRow::LikelyDistances) => Some(("distances", "the sites' numbers", true)),
            _ => None,
        };
        if let Some((taken, other, header)) = assumption {
            let detail = format!(
                "took the first row for {taken}: if it holds {other}, set `header` to `{header}`"
            );
            builder.warn("columns_assumed", detail);
        }
        if !self.titles.is_empty() && !self.has_row_names {
            builder.warn("rows_skipped", format!("took {} for a title", quote_all(&self.titles)));
        }
        let (sites, links) = (self.names.len(), builder.link_count());
        if let Some(count) = self.counts.iter().find(|n| ![sites, links, 2 * links].contains(n)) {
            let (sites, links) = (plural(sites, "site"), plural(links, "link"));
            let detail =
                format!("{count} looks like a count, but the matrix has {sites} and {links}");
            builder.warn("count_mismatch", detail);
        }
    }
}

fn is_entry(cell: &str) -> bool {
    is_blank(cell) || is_number(cell)
}

/// Programs often write -1.
fn is_no_link(cell: &str) -> bool {
    is_blank(cell) || text::number(cell).is_some_and(|number| number == 0.0 || number == -1.0)
}
