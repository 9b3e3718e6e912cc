//! Matrix Market (Boisvert, Pozo and Remington, 1996): a square matrix, whose entries are links.

use super::{cells, required_count, rows};
use crate::formats::Builder;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, is_any, quote};

pub fn is_it(text: &str) -> bool {
    text.starts_with('%') && text::starts_with(text.trim_start_matches(['%', ' ']), "MatrixMarket")
}

pub fn read(text: &str, builder: &mut Builder<'_>) -> Result<()> {
    let banner = text::lines(text).next().unwrap_or(text);
    let says = |words: &[&str]| banner.split([' ', '\t', ',', ';']).any(|word| is_any(word, words));
    let is_dense = says(&["array"]);
    let mut lines = rows(text);
    let header = lines.next().unwrap_or(banner);
    let mut counts = cells(header);
    let size = required_count(counts.next(), "rows", header)?;
    let columns = required_count(counts.next(), "columns", header)?;
    if columns != size {
        let detail = invalid!("a network's matrix is square, and this one is {size} by {columns}");
        return Err(detail.at(header));
    }
    let numbering = builder.number_vertices(1, size).map_err(|error| error.at(header))?;

    let value = |line| cells(line).nth(if is_dense { 0 } else { 2 });
    let is_negative = |line| value(line).is_some_and(|value: &str| value.starts_with('-'));
    let has_values = !says(&["pattern", "complex"]);
    let has_lengths = has_values && !lines.clone().any(is_negative);
    if has_values && !has_lengths {
        builder.warn("lengths_ignored", "some entries are negative, so none is taken for a length");
    }

    // A dense matrix is stored by columns, and a symmetric one from the diagonal down.
    let below = [&["symmetric", "hermitian"][..], &["skew-symmetric"]].into_iter().position(says);
    let top = move |column: u32| below.map_or(0, |below| column + below as u32);
    let last = size as u32;
    let mut places = (0..last).flat_map(|column| (top(column)..last).map(move |row| [row, column]));
    let promised = match below {
        _ if !is_dense => required_count(counts.next(), "entries", header)?,
        Some(below) => size * (size + 1) / 2 - below * size,
        None => size * size,
    };
    let found = lines.clone().count();
    if found != promised {
        let hint = if found < promised { ": it may have been cut off" } else { "" };
        let error =
            invalid!("the header counts {promised} entries, but the file has {found}{hint}");
        return Err(error.at(header));
    }
    for line in lines {
        let ends = match places.next().filter(|_| is_dense) {
            Some(place) => place,
            None => numbering.ends(&mut cells(line), line)?,
        };
        let value = value(line).filter(|_| has_values || is_dense);
        let no_number = |value| invalid!("expected a number, not {}", quote(value)).at(line);
        let number = value.map(|value| text::number(value).ok_or_else(|| no_number(value)));
        if number.transpose()? != Some(0.0) || !is_dense {
            let length = value.filter(|_| has_lengths).and_then(|value| builder.length(value));
            builder.link(ends, length).map_err(|error| error.at(line))?;
        }
    }
    Ok(())
}
