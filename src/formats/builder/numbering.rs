//! The vertices of a file whose header counts them.

use crate::formats::error::{Result, invalid};
use crate::formats::text::quote;

#[derive(Clone, Copy)]
pub struct Numbering {
    pub(super) first: usize,
    pub(super) count: usize,
}

impl Numbering {
    pub fn vertex(self, word: &str) -> Result<u32> {
        let Self { first, count } = self;
        let Ok(number) = word.parse::<usize>() else {
            return Err(invalid!("expected a vertex's number, not {}", quote(word)).at(word));
        };
        match number.checked_sub(first).filter(|&index| index < count) {
            Some(index) => Ok(index as u32),
            None => Err(invalid!(
                "vertex {number} is out of range: the header counts {count}, numbered from {first}"
            )
            .at(word)),
        }
    }

    /// The next two words of `line`.
    pub fn ends<'t>(
        self,
        words: &mut impl Iterator<Item = &'t str>,
        line: &str,
    ) -> Result<[u32; 2]> {
        match (words.next(), words.next()) {
            (Some(source), Some(target)) => Ok([self.vertex(source)?, self.vertex(target)?]),
            _ => Err(invalid!("the edge {} needs two vertices", quote(line)).at(line)),
        }
    }
}
