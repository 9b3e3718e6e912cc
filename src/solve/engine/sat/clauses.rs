//! Clauses, each watched by two of its literals (Moskewicz and others, 2001). Learnt ones are kept
//! by their glue: how many decision levels they span (Audemard and Simon, 2009).

use super::trail::{Conflict, Literal, Reason, Trail};

/// A learnt clause with no more glue than this is among the last to go.
const TIGHT_GLUE: u32 = 3;

/// A clause is named by its place in the arena, where these words come before its literals. So a
/// visit to it reads one stretch of memory.
const LENGTH: usize = 0;
/// Where the last search for a literal to watch ended. The next goes on from there (Gent, 2013).
const SEARCHED: usize = 1;
/// The glue is 0 for a clause that was given and not learnt.
const GLUE: usize = 2;
/// Whether it took part in a conflict since the last reduction.
const IS_USED: usize = 3;
const HEADER: usize = 4;

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// Another of its literals. While that is true, the clause need not be read.
    blocker: Literal,
}

#[derive(Default)]
pub(super) struct Clauses {
    /// A clause's first two literals are the watched ones, and the first is the one it implied.
    arena: Vec<u32>,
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

    /// Counts the headers too.
    pub fn literal_count(&self) -> usize {
        self.arena.len()
    }

    /// Takes two literals or more, and returns the reason that it would be for the first.
    pub fn add(&mut self, literals: &[Literal], glue: u32) -> Reason {
        if let [first, second] = *literals {
            self.implications[(!first).index()].push(second);
            self.implications[(!second).index()].push(first);
            return Reason::Binary(second);
        }
        let (clause, mut header) = (self.arena.len() as u32, [0; HEADER]);
        (header[LENGTH], header[SEARCHED]) = (literals.len() as u32, 2);
        (header[GLUE], header[IS_USED]) = (glue, 1);
        self.arena.extend(header.into_iter().chain(literals.iter().map(|literal| literal.0)));
        self.watches[(!literals[0]).index()].push(Watch { clause, blocker: literals[1] });
        self.watches[(!literals[1]).index()].push(Watch { clause, blocker: literals[0] });
        self.learnt_count += usize::from(glue > 0);
        Reason::Clause(clause)
    }

    /// The false literals that made the clause imply its first.
    #[inline]
    pub fn antecedents(&self, clause: u32) -> impl Iterator<Item = Literal> {
        let clause = &self.arena[clause as usize..];
        clause[HEADER..][1..clause[LENGTH] as usize].iter().map(|&code| Literal(code))
    }

    /// The one at this place among the `antecedents`.
    #[inline]
    pub fn antecedent(&self, clause: u32, at: usize) -> Option<Literal> {
        let (start, at) = (clause as usize, at + 1);
        (at < self.arena[start + LENGTH] as usize).then(|| Literal(self.arena[start + HEADER + at]))
    }

    #[inline]
    pub fn mark_used(&mut self, clause: u32) {
        self.arena[clause as usize + IS_USED] = 1;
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
        let (mut outcome, mut read, mut kept) = (Ok(()), 0, 0);
        while let Some(&watch) = watches.get(read) {
            watches[kept] = watch;
            (read, kept) = (read + 1, kept + 1);
            if trail.is_true(watch.blocker) {
                continue;
            }
            *steps += 6;
            let (header, rest) = self.arena[watch.clause as usize..].split_at_mut(HEADER);
            let clause = &mut rest[..header[LENGTH] as usize];
            let other = Literal(clause[0] ^ clause[1] ^ (!literal).0);
            watches[kept - 1].blocker = other;
            if trail.is_true(other) {
                continue;
            }
            let (from, can_watch) =
                (header[SEARCHED] as usize, |&code: &u32| !trail.is_false(Literal(code)));
            let later = clause[from..].iter().position(can_watch).map(|at| from + at);
            let next =
                later.or_else(|| clause[2..from].iter().position(can_watch).map(|at| 2 + at));
            *steps += later.map_or(clause.len(), |at| at - from) as u64 / 4;
            match next {
                Some(at) if trail.is_true(Literal(clause[at])) => {
                    (header[SEARCHED], watches[kept - 1].blocker) =
                        (at as u32, Literal(clause[at]));
                }
                Some(at) => {
                    (header[SEARCHED], kept) = (at as u32, kept - 1);
                    (clause[0], clause[1], clause[at]) = (other.0, clause[at], (!literal).0);
                    self.watches[(!Literal(clause[1])).index()]
                        .push(Watch { blocker: other, ..watch });
                }
                None => {
                    (clause[0], clause[1]) = (other.0, (!literal).0);
                    outcome = trail.enqueue(other, Reason::Clause(watch.clause));
                    if outcome.is_err() {
                        break;
                    }
                }
            }
        }
        watches.drain(kept..read);
        self.watches[literal.index()] = watches;
        outcome
    }

    /// Forgets the worse half of the learnt clauses, and what the facts have settled. Clauses are
    /// moved, so the trail must hold only facts, fully propagated.
    pub fn reduce(&mut self, trail: &Trail) {
        let arena = std::mem::take(&mut self.arena);
        let mut rest = &arena[..];
        let next = || rest.split_off(..HEADER + *rest.get(LENGTH)? as usize);
        let mut clauses = Vec::from_iter(std::iter::from_fn(next));
        clauses.sort_by_key(|clause| {
            let is_idle = clause[GLUE] > TIGHT_GLUE && clause[IS_USED] == 0;
            (clause[GLUE] > 0, is_idle, clause[GLUE], clause[LENGTH])
        });
        clauses.truncate(clauses.len() - std::mem::take(&mut self.learnt_count) / 2);
        self.watches.iter_mut().for_each(Vec::clear);
        let mut open = Vec::new();
        for clause in clauses {
            let literals = clause[HEADER..].iter().copied().map(Literal);
            if !literals.clone().any(|literal| trail.is_true(literal)) {
                open.clear();
                open.extend(literals.filter(|&literal| trail.is_open(literal)));
                if let Reason::Clause(kept) = self.add(&open, clause[GLUE]) {
                    self.arena[kept as usize + IS_USED] = 0;
                }
            }
        }
    }
}
