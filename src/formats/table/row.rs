//! A table's rows, whether they come from text or from a workbook.

use std::borrow::Cow;
use std::ops::Range;

use crate::formats::error::Result;
use crate::formats::text::{self, is_any, quote};

#[derive(Clone, Default)]
pub struct Row<'t> {
    /// Trimmed, and without the mark of a comment.
    pub cells: Vec<Cow<'t, str>>,
    /// The row's line, counted from 1.
    pub line: usize,
    pub is_comment: bool,
}

impl Row<'_> {
    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty())
    }

    /// Up to the last cell that is filled.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    pub fn find(&self, heading: &str) -> Option<usize> {
        let heading = heading.trim().to_lowercase();
        self.cells.iter().position(|cell| cell.to_lowercase() == heading)
    }

    /// The one or two whole numbers that are all the row holds, whatever parts them.
    pub fn counts(&self) -> Option<Vec<usize>> {
        let words = self.filled().flat_map(str::split_ascii_whitespace);
        words.map(text::count).collect::<Option<Vec<_>>>().filter(|counts| counts.len() < 3)
    }

    /// Enough of it for a message.
    pub fn text(&self) -> String {
        text::shortened(&self.filled().take(30).collect::<Vec<_>>().join(" "))
    }

    pub fn quoted(&self) -> String {
        quote(&self.text())
    }
}

/// The rows that are not comments.
pub fn data<'s, 't>(rows: &'s [Row<'t>]) -> Vec<&'s Row<'t>> {
    rows.iter().filter(|row| !row.is_comment).collect()
}

pub trait Rows<'t>: Clone {
    /// Whether numbers are as a person's locale wrote them.
    const IS_TEXT: bool;

    /// Fills `row` with the next one that is not blank, unless the table has ended.
    fn advance(&mut self, row: &mut Row<'t>) -> Result<bool>;

    /// Whether only spaces part the cells, so that a name with a space in it is two cells.
    fn is_spaced(&self) -> bool {
        false
    }

    /// Whether it was saved where a comma is the decimal mark, and a point may group thousands.
    fn has_semicolons(&self) -> bool {
        false
    }

    /// Visits the rows on `lines` that are not comments. An error gets its row's line.
    fn visit(
        self,
        lines: Range<usize>,
        mut visit: impl FnMut(&Row<'t>) -> Result<()>,
    ) -> Result<()> {
        self.visit_with_comments(lines, |row| if row.is_comment { Ok(()) } else { visit(row) })
    }

    fn visit_with_comments(
        mut self,
        lines: Range<usize>,
        mut visit: impl FnMut(&Row<'t>) -> Result<()>,
    ) -> Result<()> {
        let mut row = Row::default();
        while self.advance(&mut row)? && row.line < lines.end {
            if row.line >= lines.start {
                visit(&row).map_err(|error| error.on_line(row.line))?;
            }
        }
        Ok(())
    }

    fn visit_from(self, line: usize, visit: impl FnMut(&Row<'t>) -> Result<()>) -> Result<()> {
        self.visit(line..usize::MAX, visit)
    }

    /// The rows from `line` on.
    fn skipped_to(mut self, line: usize) -> Result<Self> {
        let (mut ahead, mut row) = (self.clone(), Row::default());
        while ahead.advance(&mut row)? && row.line < line {
            self = ahead.clone();
        }
        Ok(self)
    }

    /// Up to `most` of a column's cells from `line` on, or as many as stand above a faulty row.
    fn column(&self, line: usize, column: usize, most: usize) -> Vec<String> {
        let (mut rows, mut row, mut cells) = (self.clone(), Row::default(), Vec::new());
        while cells.len() < most && rows.advance(&mut row) == Ok(true) {
            cells.extend((row.line >= line && !row.is_comment).then(|| row.cell(column).into()));
        }
        cells
    }

    /// The first rows, and the comment right above each, which may be a header.
    fn sample(&self) -> Result<Vec<Row<'t>>> {
        const ROWS: usize = 100;
        const COMMENTS_ABOVE: usize = 8;
        let (mut rows, mut row, mut sample) = (self.clone(), Row::default(), Vec::new());
        let mut comments = 0;
        while sample.len() < ROWS && rows.advance(&mut row)? {
            comments = if row.is_comment { comments + 1 } else { 0 };
            if comments > COMMENTS_ABOVE {
                sample.remove(sample.len() - COMMENTS_ABOVE);
            }
            sample.push(row.clone());
        }
        Ok(sample)
    }
}

/// What a spreadsheet shows for a formula that failed. It starts like a comment, and is none.
pub fn is_spreadsheet_error(cell: &str) -> bool {
    let errors = ["#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"];
    cell.starts_with('#') && errors.iter().any(|error| text::starts_with(cell, error))
}

/// The ways to write that there is no value.
pub fn is_blank(cell: &str) -> bool {
    is_any(cell, &["", "-", "–", "—", "NA", "N/A", "NaN", "null", "None", "inf", "Infinity", "∞"])
}

pub fn is_number(cell: &str) -> bool {
    text::number(cell).is_some()
}
