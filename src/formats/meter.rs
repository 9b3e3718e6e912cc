//! Asks the caller for memory before a reader takes it. Every figure is an estimate, in bytes.

use std::cell::Cell;

use super::ReadError;
use super::error::Result;

pub const VERTEX: usize = 64;
pub const LINK: usize = 48;
/// What a link takes besides if it has an id, and if it has a status, figures, risks or a route.
pub const LINK_ID: usize = 128;
pub const LINK_DETAILS: usize = 160;
/// A matrix's entry, which is held until its mirror image has been read.
pub const ENTRY: usize = 32;
/// A map's point or line, or an inventory's node or link, which is held with all its text.
pub const FEATURE: usize = 320;
/// A position on a line, with its place in the index.
pub const POSITION: usize = 96;
/// Each byte of JSON that is parsed into values takes this many bytes.
pub const JSON_VALUE: usize = 80;
/// Each unpacked byte of a workbook takes this many bytes.
pub const XLSX: usize = 8;
pub const XLS: usize = 40;

pub struct Meter<'a> {
    reserve: &'a dyn Fn(usize) -> bool,
    /// Reserved and not yet charged.
    credit: Cell<usize>,
}

impl<'a> Meter<'a> {
    pub fn new(reserve: &'a dyn Fn(usize) -> bool) -> Self {
        Self { reserve, credit: Cell::new(0) }
    }

    /// Charges for a copy of the text, and reserves what a usual graph of its size will take.
    pub fn charge_text(&self, bytes: usize) -> Result<()> {
        self.add_credit(bytes.saturating_mul(5))?;
        self.charge(bytes)
    }

    #[inline]
    pub fn charge(&self, bytes: usize) -> Result<()> {
        /// So that a large graph asks seldom.
        const LEAST: usize = 16 << 10;
        if bytes > self.credit.get() {
            self.add_credit((bytes - self.credit.get()).max(LEAST))?;
        }
        self.credit.set(self.credit.get() - bytes);
        Ok(())
    }

    #[cold]
    fn add_credit(&self, bytes: usize) -> Result<()> {
        if !(self.reserve)(bytes) {
            return Err(ReadError::too_large("there is not enough memory to read the file"));
        }
        self.credit.set(self.credit.get().saturating_add(bytes));
        Ok(())
    }
}
