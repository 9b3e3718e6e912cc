//! Whose turn is next, by stride scheduling (Waldspurger and Weihl, 1995), and which provers fit
//! in the memory allowed.

use std::collections::{BTreeMap, VecDeque};

use super::crew::Hand;

pub(super) struct Rota<'a> {
    /// Each hand and its part, by virtual time and then by arrival.
    waiting: BTreeMap<(u64, u64), (usize, Hand<'a>)>,
    arrivals: u64,
    /// Provers that wait for memory.
    parked: VecDeque<(usize, Hand<'a>)>,
    proof_memory: usize,
    free_memory: usize,
}

impl<'a> Rota<'a> {
    pub fn new(proof_memory: usize) -> Self {
        let (waiting, parked) = Default::default();
        Self { waiting, arrivals: 0, parked, proof_memory, free_memory: proof_memory }
    }

    pub fn enrol(&mut self, part: usize, hand: Hand<'a>) {
        match hand.memory {
            0 => self.requeue(part, hand),
            needed if needed <= self.proof_memory => self.parked.push_back((part, hand)),
            _ => {}
        }
    }

    pub fn requeue(&mut self, part: usize, hand: Hand<'a>) {
        self.arrivals += 1;
        // Positive floats are ordered like their bits.
        self.waiting.insert((hand.virtual_time.to_bits(), self.arrivals), (part, hand));
    }

    pub fn dismiss(&mut self, hand: Hand<'a>) {
        self.free_memory += hand.memory;
    }

    pub fn next(&mut self) -> Option<(usize, Hand<'a>)> {
        while let Some((_, hand)) = self.parked.front() {
            let Some(left) = self.free_memory.checked_sub(hand.memory) else { break };
            self.free_memory = left;
            let (part, hand) = self.parked.pop_front()?;
            self.requeue(part, hand);
        }
        self.waiting.pop_first().map(|(_, next)| next)
    }
}
