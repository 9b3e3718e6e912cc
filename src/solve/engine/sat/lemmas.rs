//! Clauses that one solver has learnt, on their way to another (Hamadi, Jabbour and Sais, 2009).
//! Without them, two solvers on one problem would each refute the same dead ends.

use super::trail::Literal;
use super::{Solver, Theory};

/// A clause with more glue or more literals seldom helps another solver.
const MOST_GLUE: u32 = 20;
const MOST_LITERALS: usize = 100;

#[derive(Default)]
pub struct Lemmas {
    /// They hold for the solutions that cost no more than this.
    ceiling: u64,
    /// Each clause's glue, and how many of the `literals` are its own.
    clauses: Vec<(u32, u32)>,
    literals: Vec<Literal>,
}

/// Collects the learnt clauses that another solver can read.
#[derive(Default)]
pub(super) struct Outbox {
    /// The variables before this one mean the same to both solvers.
    common_variables: u32,
    most_literals: usize,
    lemmas: Lemmas,
}

impl Outbox {
    pub fn offer(&mut self, clause: &[Literal], glue: u32) {
        let Lemmas { clauses, literals, .. } = &mut self.lemmas;
        if glue <= MOST_GLUE
            && clause.len() <= MOST_LITERALS
            && literals.len() + clause.len() <= self.most_literals
            && clause.iter().all(|literal| literal.variable() < self.common_variables)
        {
            clauses.push((glue, clause.len() as u32));
            literals.extend(clause);
        }
    }
}

impl<T: Theory> Solver<T> {
    /// Starts to collect lemmas on the variables so far, which the other solver must have too.
    pub fn collect_lemmas(&mut self) {
        self.outbox.common_variables = self.marks.len() as u32;
        self.outbox.most_literals = self.most_literals / 8;
    }

    /// Returns the lemmas since the last call. The solver must not have ruled out any solution that
    /// is within the `ceiling`, unless the other solver may rule it out too.
    pub fn take_lemmas(&mut self, ceiling: u64) -> Lemmas {
        Lemmas { ceiling, ..std::mem::take(&mut self.outbox.lemmas) }
    }

    /// Learns the lemmas, if they hold for every solution within this `ceiling`.
    pub fn adopt(&mut self, lemmas: &Lemmas, ceiling: u64) {
        if ceiling > lemmas.ceiling {
            return;
        }
        let mut first = 0;
        for &(glue, length) in &lemmas.clauses {
            self.add_clause_with_glue(lemmas.literals[first..][..length as usize].to_vec(), glue);
            first += length as usize;
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;
    use std::time::Duration;

    use super::*;
    use crate::solve::engine::Clock;
    use crate::solve::engine::sat::Answer;

    const PIGEONS: u32 = 7;

    /// Each pigeon needs a hole of its own, and only so many of the holes may be used.
    fn pigeons(holes: u32) -> Solver<()> {
        let mut solver = Solver::new((), 1 << 24);
        let sits = |pigeon: u32, hole: u32| Literal::of(PIGEONS * pigeon + hole);
        (0..PIGEONS * PIGEONS).for_each(|_| _ = solver.add_variable());
        for at in 0..PIGEONS {
            solver.add_clause((0..PIGEONS).map(|hole| sits(at, hole)));
            solver.add_sum((0..PIGEONS).map(|pigeon| (sits(pigeon, at), 1)), (at < holes).into());
        }
        solver.collect_lemmas();
        solver
    }

    fn solve(solver: &mut Solver<()>) -> (bool, u64) {
        let is_cancelled = AtomicBool::new(false);
        let mut meter = Clock::start(Duration::MAX, &is_cancelled).meter(u64::MAX);
        (solver.solve(&[], &mut meter) == Answer::Satisfied, meter.spent())
    }

    #[test]
    fn lemmas_shorten_a_refutation_and_do_not_apply_above_their_ceiling() {
        let mut first = pigeons(6);
        let (fits, steps_alone) = solve(&mut first);
        assert!(!fits);
        let lemmas = first.take_lemmas(6);
        let [(fits_in_six, steps), (fits_in_seven, _)] = [6, 7].map(|holes| {
            let mut second = pigeons(holes);
            second.adopt(&lemmas, holes.into());
            solve(&mut second)
        });
        assert!(!fits_in_six && fits_in_seven);
        assert!(4 * steps < steps_alone, "{steps} steps, and {steps_alone} alone");
    }
}
