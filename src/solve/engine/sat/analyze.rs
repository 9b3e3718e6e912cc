//! Learns from a conflict: the clause at the first unique implication point (Marques-Silva and
//! Sakallah, 1999), without the literals that the others imply (Sörensson and Biere, 2009).

use super::trail::{Conflict, Literal, Reason};
use super::{Solver, Theory};
use crate::solve::engine::meter::Meter;

const DEEPEST_MINIMISATION: u32 = 24;
/// Keeping longer explanations could take memory that is quadratic in the variables.
const LONGEST_KEPT: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Clear,
    /// The literal is in the clause, or is implied by it.
    Seen,
    NotImplied,
}

impl<T: Theory> Solver<T> {
    /// The false literals that make a conflict, its own first.
    pub(super) fn conflicting(&mut self, Conflict(literal, reason): Conflict) -> Vec<Literal> {
        let mut clause = vec![literal];
        self.explain(literal, reason, self.trail.len(), &mut clause);
        clause
    }

    /// Some literal of `conflicting` must be of the current level. In the clause that is returned,
    /// the first literal is the only such, and the second is of the next highest level. Returns
    /// `None` when interrupted.
    pub(super) fn learn(
        &mut self,
        mut antecedents: Vec<Literal>,
        meter: &mut Meter<'_>,
    ) -> Option<Vec<Literal>> {
        let (level, mut position) = (self.trail.level(), self.trail.literals.len());
        let (mut clause, mut unresolved) = (vec![antecedents[0]], 0);
        clause[0] = loop {
            self.steps += 4 * antecedents.len() as u64;
            for literal in antecedents.drain(..) {
                if self.see(literal) {
                    self.order.bump(literal.variable());
                    if self.trail.assignment(literal).level == level {
                        unresolved += 1;
                    } else {
                        clause.push(literal);
                    }
                }
            }
            let latest = self.latest_seen(&mut position);
            unresolved -= 1;
            if unresolved == 0 {
                break !latest;
            }
            self.report_burst(meter)?;
            self.antecedents_of(latest, &mut antecedents);
        };
        let mut kept = 1;
        for at in 1..clause.len() {
            clause[kept] = clause[at];
            kept += usize::from(!self.is_implied(clause[at], 0));
        }
        clause.truncate(kept);
        self.clear_marks();
        clause[1..].sort_unstable_by_key(|&literal| !self.trail.assignment(literal).position);
        Some(clause)
    }

    /// Returns the assumptions that make all these literals false, or `None` when interrupted.
    /// Nothing else may have been decided.
    pub(super) fn assumptions_behind(
        &mut self,
        mut antecedents: Vec<Literal>,
        meter: &mut Meter<'_>,
    ) -> Option<Vec<Literal>> {
        let (mut core, mut position, mut unresolved) = (Vec::new(), self.trail.literals.len(), 0);
        loop {
            self.steps += 4 * antecedents.len() as u64;
            unresolved += antecedents.drain(..).filter(|&literal| self.see(literal)).count();
            if unresolved == 0 {
                self.clear_marks();
                return Some(core);
            }
            self.report_burst(meter)?;
            let latest = self.latest_seen(&mut position);
            unresolved -= 1;
            match self.trail.assignment(latest).reason {
                Reason::Decision => core.push(latest),
                _ => self.antecedents_of(latest, &mut antecedents),
            }
        }
    }

    /// Returns whether the literal is news: neither seen before, nor settled for good.
    #[inline]
    fn see(&mut self, literal: Literal) -> bool {
        let is_new = self.mark(literal) == Mark::Clear && self.trail.assignment(literal).level > 0;
        if is_new {
            self.set_mark(literal, Mark::Seen);
        }
        is_new
    }

    fn latest_seen(&self, position: &mut usize) -> Literal {
        loop {
            *position -= 1;
            if self.mark(self.trail.literals[*position]) == Mark::Seen {
                return self.trail.literals[*position];
            }
        }
    }

    /// Sums and theories explain themselves only when asked, and a short answer is kept.
    fn antecedents_of(&mut self, literal: Literal, antecedents: &mut Vec<Literal>) {
        let (variable, assignment) = (literal.variable() as usize, *self.trail.assignment(literal));
        self.explain(literal, assignment.reason, assignment.position, antecedents);
        if matches!(assignment.reason, Reason::Linear(_) | Reason::Theory(_))
            && antecedents.len() <= LONGEST_KEPT
        {
            self.explanations[variable].clone_from(antecedents);
            self.trail.assignments[variable].reason = Reason::Explained;
        }
    }

    fn explain(&mut self, literal: Literal, reason: Reason, before: u32, out: &mut Vec<Literal>) {
        match reason {
            Reason::Decision => {}
            Reason::Binary(other) => out.push(other),
            Reason::Clause(clause) => {
                self.clauses.mark_used(clause);
                out.extend(self.clauses.antecedents(clause));
            }
            Reason::Linear(sum) => {
                self.steps += self.linears.explain(sum, literal, &self.trail, before, out);
            }
            Reason::Theory(note) => {
                self.steps += self.theory.explain(literal, note, &self.trail, before, out);
            }
            Reason::Explained => out.extend(&self.explanations[literal.variable() as usize]),
        }
    }

    /// Whether the seen literals make this one false, by reasons that are at hand.
    fn is_implied(&mut self, literal: Literal, depth: u32) -> bool {
        let reason = self.trail.assignment(literal).reason;
        if matches!(reason, Reason::Decision | Reason::Linear(_) | Reason::Theory(_)) {
            return false;
        }
        for at in 0.. {
            let antecedent = match reason {
                Reason::Binary(other) => (at == 0).then_some(other),
                Reason::Clause(clause) => self.clauses.antecedent(clause, at),
                _ => self.explanations[literal.variable() as usize].get(at).copied(),
            };
            let Some(antecedent) = antecedent else { break };
            self.steps += 3;
            if self.mark(antecedent) == Mark::Clear && self.trail.assignment(antecedent).level > 0 {
                let is_implied =
                    depth < DEEPEST_MINIMISATION && self.is_implied(antecedent, depth + 1);
                self.set_mark(antecedent, if is_implied { Mark::Seen } else { Mark::NotImplied });
            }
            if self.mark(antecedent) == Mark::NotImplied {
                return false;
            }
        }
        true
    }

    #[inline]
    fn mark(&self, literal: Literal) -> Mark {
        self.marks[literal.variable() as usize]
    }

    #[inline]
    fn set_mark(&mut self, literal: Literal, mark: Mark) {
        self.marks[literal.variable() as usize] = mark;
        self.marked.push(literal.variable());
    }

    pub(super) fn clear_marks(&mut self) {
        for variable in self.marked.drain(..) {
            self.marks[variable as usize] = Mark::Clear;
        }
    }
}
