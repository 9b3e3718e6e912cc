//! Tables, in text or in a workbook's sheet: lists of links, and distance matrices.

mod delimited;
mod headings;
mod layout;
mod list;
mod matrix;
mod row;

pub use headings::is_length;
pub use row::{Row, Rows, is_spreadsheet_error};

use super::error::Result;
use super::{Builder, Format, ReadOptions};
use delimited::Delimited;
use matrix::Matrix;

pub fn read_text(text: &str, builder: &mut Builder<'_>) -> Result<Format> {
    read(Delimited::new(text), builder)
}

pub fn read<'t>(rows: impl Rows<'t>, builder: &mut Builder<'_>) -> Result<Format> {
    let sample = rows.sample()?;
    match find_matrix(&sample, rows.is_spaced(), builder.options)? {
        Some(matrix) => matrix.read(rows, builder).map(|()| Format::Matrix),
        None => list::read(rows, &sample, builder).map(|()| Format::EdgeList),
    }
}

/// Whether the table's own headings show it to be a network.
pub fn is_headed<'t>(rows: &impl Rows<'t>, options: &ReadOptions) -> Result<bool> {
    let sample = rows.sample()?;
    Ok(layout::find_header(&sample, false, options).is_some()
        || matches!(find_matrix(&sample, false, options), Ok(Some(_))))
}

fn find_matrix(
    sample: &[Row<'_>],
    is_spaced: bool,
    options: &ReadOptions,
) -> Result<Option<Matrix>> {
    let is_list = match options.format {
        Some(format) => format == Format::EdgeList,
        None => options.names_ends(),
    };
    let is_headed_list =
        || options.format.is_none() && layout::find_header(sample, is_spaced, options).is_some();
    if is_list || is_headed_list() { Ok(None) } else { Matrix::find(sample, options.format) }
}
