//! The entries of a matrix that stand for links.

use super::super::row::Row;
use super::is_no_link;
use crate::formats::error::{Result, invalid};
use crate::formats::text::{self, plural, quote};
use crate::formats::{Builder, meter};

pub struct Entries {
    has_row: Vec<bool>,
    /// Each with its lower end first.
    list: Vec<([u32; 2], f64)>,
    /// The last row's entry for its own site.
    diagonal: Option<f64>,
}

impl Entries {
    pub fn new(size: usize) -> Self {
        Self { has_row: vec![false; size], list: Vec::new(), diagonal: None }
    }

    pub fn missing_row(&self) -> Option<usize> {
        self.has_row.iter().position(|&has_row| !has_row)
    }

    pub fn add_row(
        &mut self,
        site: u32,
        row: &Row<'_>,
        start: usize,
        builder: &mut Builder<'_>,
    ) -> Result<()> {
        if std::mem::replace(&mut self.has_row[site as usize], true) {
            return Err(invalid!("the matrix has a second row {}", row.quoted()));
        }
        self.diagonal = text::number(row.cell(start + site as usize));
        let (filled, no_link) = (row.width().saturating_sub(start) as u32, builder.options.no_link);
        for other in (0..filled).filter(|&other| other != site) {
            let cell = row.cell(start + other as usize);
            if is_no_link(cell) || no_link.is_some() && text::number(cell) == no_link {
                continue;
            }
            let length = builder.length(cell).ok_or_else(|| {
                let column = start + other as usize + 1;
                invalid!("expected a distance in column {column}, not {}", quote(cell))
            })?;
            builder.check_links(self.list.len() / 2 + 1)?;
            builder.meter.charge(meter::ENTRY)?;
            self.list.push(([site.min(other), site.max(other)], length));
        }
        Ok(())
    }

    pub fn link(mut self, builder: &mut Builder<'_>) -> Result<()> {
        if let Some(mark) = builder.options.no_link.is_none().then(|| self.no_link()).flatten() {
            self.list.retain(|&(_, length)| length != mark);
            let detail =
                format!("took the entry {mark} for no link: `no_link` 0 keeps it a length");
            builder.warn("no_link_assumed", detail);
        }
        self.list.sort_unstable_by_key(|&(ends, _)| ends);
        let (mut one_sided, mut unequal) = (None, None);
        for entries in self.list.chunk_by(|one, other| one.0 == other.0) {
            let ((ends, one), (_, other)) = (entries[0], entries[entries.len() - 1]);
            if entries.len() == 1 {
                one_sided.get_or_insert((0, ends)).0 += 1;
            } else if one != other {
                unequal.get_or_insert((0, ends)).0 += 1;
            }
            builder.link(ends, Some(one.min(other)))?;
        }
        let kinds = [
            (one_sided, "one_sided_entries", "kept", "on only one side of the diagonal"),
            (unequal, "links_merged", "kept the shorter length of", "with two lengths"),
        ];
        for (found, code, action, fault) in kinds {
            if let Some((count, ends)) = found {
                let (links, [u, v]) = (plural(count, "link"), ends.map(|e| quote(&builder.id(e))));
                builder.warn(code, format!("{action} {links} {fault}, such as {u} – {v}"));
            }
        }
        Ok(())
    }

    /// The largest entry, if it is what a program writes for infinity.
    fn no_link(&self) -> Option<f64> {
        let lengths = || self.list.iter().map(|&(_, length)| length);
        let largest = lengths().reduce(f64::max)?;
        let next = lengths().filter(|&length| length < largest).reduce(f64::max)?;
        let digits = largest.to_string();
        let is_nines = digits.bytes().all(|digit| matches!(digit, b'9' | b'.'));
        let is_round = is_nines || digits.trim_end_matches('0') == "1" && largest >= 2.0 * next;
        let is_repeated = lengths().filter(|&length| length == largest).count() > 2;
        // A matrix that has zeros or blanks for no link needs no other mark.
        let size = self.has_row.len();
        let is_complete = self.list.len() == size * (size - 1);
        let stands_out = self.diagonal == Some(largest)
            || largest >= 99.0 && (largest >= 10.0 * next || is_round && is_repeated);
        (is_nines && largest >= 9999.0 || is_complete && stands_out).then_some(largest)
    }
}
