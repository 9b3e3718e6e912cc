//! The text formats whose headers count the vertices, which then go by number.

pub mod counted;
pub mod dimacs;
pub mod matrix_market;
pub mod metis;
pub mod pajek;
pub mod properties;
pub mod steinlib;
pub mod tsplib;

use super::error::{Result, invalid};
use super::{Builder, text};

/// The lines that are neither blank nor comments.
fn rows(text: &str) -> impl Iterator<Item = &str> + Clone {
    text::statements(text).filter(|line| !line.starts_with('%'))
}

/// The count of `what` that `line` must hold.
fn required_count(word: Option<&str>, what: &str, line: &str) -> Result<usize> {
    word.and_then(text::count)
        .ok_or_else(|| invalid!("expected the number of {what} in {}", text::quote(line)).at(line))
}

/// The numbers on a line, whatever parts them, up to a comment.
fn cells(line: &str) -> impl Iterator<Item = &str> + Clone {
    // Anywhere else, a comma is a decimal mark.
    let has_commas = line.bytes().find(|b| !b.is_ascii_digit() && *b != b'"') == Some(b',');
    let gaps =
        if has_commas { &const { table(b" \t;|\",") } } else { &const { table(b" \t;|\"") } };
    let is_gap = move |byte: u8| gaps[usize::from(byte)];
    let mut rest = line;
    std::iter::from_fn(move || {
        rest = &rest[rest.bytes().position(|byte| !is_gap(byte))?..];
        let cell;
        (cell, rest) = rest.split_at(rest.bytes().position(is_gap).unwrap_or(rest.len()));
        (!cell.starts_with('#')).then_some(cell)
    })
}

/// Returns, for each byte, whether it is one of `bytes`.
const fn table(mut bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    while let [byte, rest @ ..] = bytes {
        (table[*byte as usize], bytes) = (true, rest);
    }
    table
}

/// Some formats' weights need not be lengths, and count only if `length_column` is `weight`.
fn weight(value: Option<&str>, builder: &mut Builder<'_>) -> Option<f64> {
    let value = value?;
    if builder.is_length("weight") {
        return builder.named_length("weight", value);
    }
    if text::number(value) != Some(1.0) {
        builder.pass_over("weight");
    }
    None
}
