//! A set of numbers that gives them up from the highest down, as bits with a summary of their words.

pub(super) struct Descending {
    words: Vec<u64>,
    /// A bit for each word that may have any.
    summary: Vec<u64>,
    /// The summary has no bits from this word on.
    end: usize,
}

impl Descending {
    /// Makes an empty set for numbers below `limit`.
    pub fn new(limit: usize) -> Self {
        Self {
            words: vec![0; limit.div_ceil(64)],
            summary: vec![0; limit.div_ceil(64 * 64)],
            end: 0,
        }
    }

    /// Adds the number, or removes it if it is there.
    #[inline]
    pub fn toggle(&mut self, number: usize) {
        let word = number / 64;
        self.words[word] ^= 1 << (number % 64);
        self.summary[word / 64] |= 1 << (word % 64);
        self.end = self.end.max(word / 64 + 1);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        loop {
            let group = self.end.checked_sub(1)?;
            let Some(place) = self.summary[group].checked_ilog2() else {
                self.end = group;
                continue;
            };
            let word = 64 * group + place as usize;
            let highest = self.words[word].checked_ilog2();
            self.words[word] ^= highest.map_or(0, |bit| 1 << bit);
            self.summary[group] ^= u64::from(self.words[word] == 0) << place;
            if let Some(bit) = highest {
                return Some(64 * word + bit as usize);
            }
        }
    }
}
