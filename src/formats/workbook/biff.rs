//! Looks over an .xls file's records ([MS-XLS]) before calamine loads them all.
//!
//! calamine copies a shared string or formula into each cell that uses it, and reads a sheet as
//! often as it is listed, so a small file could stand for gigabytes.

use std::collections::HashSet;
use std::io::{Cursor, Read};

use super::damaged;
use super::sheet::text_too_large;
use crate::formats::ReadError;
use crate::formats::error::{Result, invalid};

const FORMULA: usize = 0x0006;
const END_OF_SHEET: usize = 0x000A;
const PASSWORD: usize = 0x002F;
const CONTINUE: usize = 0x003C;
const SHEET_ENTRY: usize = 0x0085;
const STRING_TABLE: usize = 0x00FC;
const STRING_CELL: usize = 0x00FD;
const ARRAY_FORMULA: usize = 0x0221;
const SHARED_FORMULA: usize = 0x04BC;
const START_OF_SHEET: usize = 0x0809;

pub fn check(file: &[u8]) -> Result<()> {
    let stream = workbook_stream(file)?;
    let (mut starts, mut listed, mut strings) = (HashSet::new(), Vec::new(), Vec::new());
    let (mut depth, mut copied, mut formulas, mut longest_formula) = (0_usize, 0, 0_usize, 0);
    let mut records = records(&stream).peekable();
    while let Some((offset, kind, data)) = records.next() {
        match kind {
            PASSWORD => return Err(locked()),
            START_OF_SHEET => {
                starts.extend((depth == 0).then_some(offset));
                depth += 1;
            }
            END_OF_SHEET => depth = depth.saturating_sub(1),
            SHEET_ENTRY => listed.push(number(data, 0, 4)),
            STRING_TABLE if strings.is_empty() => {
                let more = std::iter::from_fn(|| records.next_if(|record| record.1 == CONTINUE));
                let first = data.get(8..).unwrap_or_default();
                strings = string_lengths(first, more.map(|record| record.2));
            }
            STRING_TABLE => return Err(damaged("it has two tables of strings")),
            STRING_CELL => {
                let length = number(data, 6, 4).and_then(|index| strings.get(index));
                copied += usize::from(*length.unwrap_or(&u16::MAX));
            }
            FORMULA => formulas += 1,
            SHARED_FORMULA | ARRAY_FORMULA => longest_formula = longest_formula.max(data.len()),
            _ => {}
        }
    }
    if !listed.into_iter().all(|offset| offset.is_some_and(|offset| starts.remove(&offset))) {
        return Err(damaged("its list of sheets is wrong"));
    }
    if copied + formulas * longest_formula > (1 << 20) + 16 * file.len() {
        return Err(text_too_large());
    }
    Ok(())
}

fn locked() -> ReadError {
    invalid!("the workbook has a password: save a copy without one")
}

fn workbook_stream(file: &[u8]) -> Result<Vec<u8>> {
    let mut container = cfb::CompoundFile::open(Cursor::new(file)).map_err(damaged)?;
    if container.is_stream("EncryptedPackage") {
        return Err(locked());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| container.is_stream(name));
    let name = name.ok_or_else(|| ReadError::no_graph("an Office document of another kind"))?;
    let (stream, mut bytes) = (container.open_stream(name).map_err(damaged)?, Vec::new());
    stream.take(file.len() as u64).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() == file.len() { Err(damaged("its sectors repeat")) } else { Ok(bytes) }
}

/// Each record's offset, kind and data.
fn records(stream: &[u8]) -> impl Iterator<Item = (usize, usize, &[u8])> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let offset = next;
        next += 4 + number(stream, offset + 2, 2)?;
        Some((offset, number(stream, offset, 2)?, stream.get(offset + 4..next)?))
    })
}

fn number(bytes: &[u8], offset: usize, size: usize) -> Option<usize> {
    let digits = bytes.get(offset..offset + size)?.iter().rev();
    Some(digits.fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// The characters in each string of the table, which runs on through `more` records.
fn string_lengths<'s>(mut data: &'s [u8], mut more: impl Iterator<Item = &'s [u8]>) -> Vec<u16> {
    let next_length = || {
        while data.is_empty() {
            data = more.next()?;
        }
        let (length, mut flags) = (number(data, 0, 2)?, number(data, 2, 1)?);
        // The counts of formatting runs and of phonetic bytes are there only when flagged.
        let (runs_size, phonetic_size) = ((flags & 8) / 4, flags & 4);
        let mut trailing =
            4 * number(data, 3, runs_size)? + number(data, 3 + runs_size, phonetic_size)?;
        data = &data[3 + runs_size + phonetic_size..];
        let mut left = length;
        loop {
            let width = 1 + (flags & 1);
            let here = left.min(data.len() / width);
            (left, data) = (left - here, &data[here * width..]);
            if left == 0 {
                break;
            }
            // Each piece of a string says again how wide its characters are.
            let (&again, rest) = more.next()?.split_first()?;
            (flags, data) = (again.into(), rest);
        }
        while trailing > data.len() {
            (trailing, data) = (trailing - data.len(), more.next()?);
        }
        data = &data[trailing..];
        Some(length as u16)
    };
    std::iter::from_fn(next_length).collect()
}
