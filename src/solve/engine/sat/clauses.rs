//! Clauses, each watched by two of its literals (Moskewicz and others, 2001). Learnt ones are kept
//! by their glue: how many decision levels they span (Audemard and Simon, 2009).

use super::trail::{Conflict, Literal, Reason, Trail};

/// A learnt clause with no more glue than this is among the last to go.
const TIGHT_GLUE: u32 = 3;

#[derive(Clone, Copy)]
struct Clause {
    start: u32,
    len: u32,
    /// The glue is 0 for a clause that was given and not learnt.
    glue: u32,
    /// Whether it took part in a conflict since the last reduction.
    is_used: bool,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another of its literals. While that is true, the clause need not be read.
    blocker: Literal,
}

#[derive(Default)]
pub(super) struct Clauses {
    /// A clause's first two literals are the watched ones, and the first is the one it implied.
    literals: Vec<Literal>,
    clauses: Vec<Clause>,
    /// Both lists are indexed by the literal that has become true.
    watches: Vec<Vec<Watch>>,
    implications: Vec<Vec<Literal>>,
    learnt_count: usize,
}

impl Clauses {
    pub fn add_variable(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
        self.implications.extend([Vec::new(), Vec::new()]);
    }

    pub fn learnt_count(&self) -> usize {
        self.learnt_count
    }

    pub fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// Takes two literals or more, and returns the reason that it would be for the first.
    pub fn add(&mut self, literals: &[Literal], glue: u32) -> Reason {
        if let [first, second] = *literals {
            self.implications[(!first).index()].push(second);
            self.implications[(!second).index()].push(first);
            return Reason::Binary(second);
        }
        let (clause, start) = (self.clauses.len() as u32, self.literals.len() as u32);
        self.clauses.push(Clause { start, len: literals.len() as u32, glue, is_used: true });
        self.literals.extend(literals);
        self.watches[(!literals[0]).index()].push(Watch { clause, blocker: literals[1] });
        self.watches[(!literals[1]).index()].push(Watch { clause, blocker: literals[0] });
        self.learnt_count += usize::from(glue > 0);
        Reason::Clause(clause)
    }

    /// The false literals that made the clause imply its first.
    #[inline]
    pub fn antecedents(&self, clause: u32) -> &[Literal] {
        let Clause { start, len, .. } = self.clauses[clause as usize];
        &self.literals[start as usize + 1..(start + len) as usize]
    }

    #[inline]
    pub fn mark_used(&mut self, clause: u32) {
        self.clauses[clause as usize].is_used = true;
    }

    #[inline]
    pub fn propagate(
        &mut self,
        literal: Literal,
        trail: &mut Trail,
        steps: &mut u64,
    ) -> Result<(), Conflict> {
        for &implied in &self.implications[literal.index()] {
            trail.enqueue(implied, Reason::Binary(!literal))?;
        }
        let mut watches = std::mem::take(&mut self.watches[literal.index()]);
        *steps += 8 + (watches.len() + self.implications[literal.index()].len() / 4) as u64;
        let mut outcome = Ok(());
        watches.retain_mut(|watch| {
            if trail.is_true(watch.blocker) || outcome.is_err() {
                return true;
            }
            *steps += 6;
            let Clause { start, len, .. } = self.clauses[watch.clause as usize];
            let clause = &mut self.literals[start as usize..(start + len) as usize];
            let other = Literal(clause[0].0 ^ clause[1].0 ^ (!literal).0);
            watch.blocker = other;
            if trail.is_true(other) {
                return true;
            }
            (clause[0], clause[1]) = (other, !literal);
            let next = (2..clause.len()).find(|&at| !trail.is_false(clause[at]));
            *steps += next.unwrap_or(clause.len()) as u64 / 4;
            let Some(next) = next else {
                outcome = trail.enqueue(other, Reason::Clause(watch.clause));
                return true;
            };
            clause.swap(1, next);
            self.watches[(!clause[1]).index()].push(*watch);
            false
        });
        self.watches[literal.index()] = watches;
        outcome
    }

    /// Forgets the worse half of the learnt clauses, and what the facts have settled. Clauses are
    /// renumbered, so the trail must hold only facts, fully propagated.
    pub fn reduce(&mut self, trail: &Trail) {
        let rank = |clause: &Clause| {
            (clause.glue > TIGHT_GLUE && !clause.is_used, clause.glue, clause.len)
        };
        let mut clauses = std::mem::take(&mut self.clauses);
        clauses.sort_by_key(|clause| (clause.glue > 0, rank(clause)));
        clauses.truncate(clauses.len() - std::mem::take(&mut self.learnt_count) / 2);
        let literals = std::mem::take(&mut self.literals);
        self.watches.iter_mut().for_each(Vec::clear);
        let mut open = Vec::new();
        for Clause { start, len, glue, .. } in clauses {
            let clause = &literals[start as usize..(start + len) as usize];
            if !clause.iter().any(|&literal| trail.is_true(literal)) {
                open.clear();
                open.extend(clause.iter().filter(|&&literal| trail.is_open(literal)));
                self.add(&open, glue);
            }
        }
        self.clauses.iter_mut().for_each(|clause| clause.is_used = false);
    }
}
