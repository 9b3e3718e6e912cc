//! Weighted sums of literals with an upper limit, each propagated by keeping its slack.

use std::cmp::Reverse;

use super::trail::{Conflict, Literal, Reason, Trail};

struct Sum {
    /// The terms, with the heaviest first.
    terms: Vec<(Literal, i64)>,
    limit: i64,
    /// The true terms that have been counted, in the order of the trail, and the limit less those.
    counted: Vec<(Literal, i64)>,
    slack: i64,
}

#[derive(Default)]
pub(super) struct Linears {
    sums: Vec<Sum>,
    /// The sums that each literal is in, and its weight there.
    occurrences: Vec<Vec<(u32, i64)>>,
    culprits: Vec<(Literal, i64)>,
}

impl Linears {
    pub fn add_variable(&mut self) {
        self.occurrences.extend([Vec::new(), Vec::new()]);
    }

    /// The literals must be unassigned, and of different variables.
    pub fn add(&mut self, mut terms: Vec<(Literal, i64)>, limit: i64) -> u32 {
        let index = self.sums.len() as u32;
        terms.sort_by_key(|&(_, weight)| Reverse(weight));
        for &(literal, weight) in &terms {
            self.occurrences[literal.index()].push((index, weight));
        }
        self.sums.push(Sum { terms, limit, counted: Vec::new(), slack: limit });
        index
    }

    /// Returns the slack that is left.
    pub fn tighten(&mut self, index: u32, by: i64) -> i64 {
        let sum = &mut self.sums[index as usize];
        sum.limit -= by;
        sum.slack -= by;
        sum.slack
    }

    /// Counts a literal that has become true. It stays counted even if that ends in a conflict.
    #[inline]
    pub fn propagate(
        &mut self,
        literal: Literal,
        trail: &mut Trail,
        steps: &mut u64,
    ) -> Result<(), Conflict> {
        let mut outcome = Ok(());
        for &(index, weight) in &self.occurrences[literal.index()] {
            let sum = &mut self.sums[index as usize];
            sum.slack -= weight;
            sum.counted.push((literal, weight));
            if sum.slack < 0 {
                outcome = Err(Conflict(!literal, Reason::Linear(index)));
            } else if outcome.is_ok() {
                *steps += 2 + self.exclude_heavy_terms(index, trail);
            }
        }
        outcome
    }

    /// Returns how many terms it looked at.
    #[inline]
    pub fn exclude_heavy_terms(&self, index: u32, trail: &mut Trail) -> u64 {
        let sum = &self.sums[index as usize];
        let mut looked_at = 0;
        for &(term, _) in sum.terms.iter().take_while(|term| term.1 > sum.slack) {
            looked_at += 1;
            if trail.is_open(term) {
                trail.assign(!term, Reason::Linear(index));
            }
        }
        looked_at
    }

    /// The literal must be among the last that were counted, all of which are leaving the trail.
    #[inline]
    pub fn uncount(&mut self, literal: Literal) {
        for &(index, weight) in &self.occurrences[literal.index()] {
            let sum = &mut self.sums[index as usize];
            sum.slack += weight;
            sum.counted.pop();
        }
    }

    /// Adds the negations of the heaviest terms that were true, enough to leave no room for the
    /// term that `implied` negates. Returns the steps that took.
    pub fn explain(
        &mut self,
        index: u32,
        implied: Literal,
        trail: &Trail,
        before: u32,
        antecedents: &mut Vec<Literal>,
    ) -> u64 {
        let sum = &self.sums[index as usize];
        let own = self.occurrences[(!implied).index()].iter().find(|place| place.0 == index);
        let mut room = sum.limit - own.map_or(0, |place| place.1);
        self.culprits.clear();
        for &(term, weight) in sum.counted.iter().filter(|term| term.0 != !implied) {
            if trail.is_fact(term) {
                room -= weight;
            } else if trail.was_true(term, before) {
                self.culprits.push((term, weight));
            }
        }
        // The sort is stable, so of equal weights the earliest are named.
        self.culprits.sort_by_key(|&(_, weight)| Reverse(weight));
        for &(term, weight) in &self.culprits {
            if room >= 0 {
                antecedents.push(!term);
                room -= weight;
            }
        }
        debug_assert!(room < 0);
        8 + 6 * sum.counted.len() as u64
    }
}
