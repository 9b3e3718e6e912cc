//! Conflict-driven clause learning under assumptions (Eén and Sörensson, 2003), with weighted sums
//! and a theory that explain what they imply on demand (Ohrimenko, Stuckey and Codish, 2009).

mod analyze;
mod clauses;
mod lemmas;
mod linear;
mod oll;
mod order;
mod totalizer;
mod trail;

pub use lemmas::Lemmas;
pub use oll::{Oll, Step};
pub use trail::{Conflict, Literal, Trail};

use super::meter::Meter;
use analyze::Mark;
use clauses::Clauses;
use lemmas::Outbox;
use linear::Linears;
use order::Order;
use trail::Reason;

/// A restart comes after this many conflicts, times the next term of Luby's sequence.
const RESTART_UNIT: u64 = 50;
const RESTARTS_PER_TARGET: u64 = 15;
const FIRST_REDUCTION: usize = 2000;
const REDUCTION_STEP: usize = 600;
/// Fewer learnt clauses than this are kept whatever memory they take.
const FEWEST_TO_REDUCE: usize = 200;
/// This covers a literal, and its share of the watches, of the copy that a reduction makes, and of
/// the lemmas on their way to another solver.
const BYTES_PER_LITERAL: usize = 26;

/// Propagation and analysis report to the meter once they have gathered this many steps.
pub const LONGEST_BURST: u64 = 1 << 20;

/// A constraint that is too large to state in clauses.
pub trait Theory {
    /// Reads the trail on from where it stopped, and adds what follows. It may stop early once
    /// `steps` is above `LONGEST_BURST`, and is then called again.
    fn propagate(&mut self, trail: &mut Trail, steps: &mut u64) -> Result<(), Conflict>;

    /// Adds literals that were false `before` that length of the trail, one of which must be true
    /// unless `implied` is. Returns the steps that took.
    fn explain(
        &mut self,
        implied: Literal,
        note: u32,
        trail: &Trail,
        before: u32,
        antecedents: &mut Vec<Literal>,
    ) -> u64;

    /// The trail has been cut back to a length at which `propagate` had nothing to add.
    fn backtrack(&mut self, length: u32);
}

/// With this theory, the solver has clauses and sums alone.
impl Theory for () {
    fn propagate(&mut self, _: &mut Trail, _: &mut u64) -> Result<(), Conflict> {
        Ok(())
    }

    fn explain(&mut self, _: Literal, _: u32, _: &Trail, _: u32, _: &mut Vec<Literal>) -> u64 {
        unreachable!("it implies nothing")
    }

    fn backtrack(&mut self, _: u32) {}
}

#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    /// The trail holds a solution.
    Satisfied,
    /// These assumptions cannot all hold. If there are none, nothing can.
    Refuted(Vec<Literal>),
    /// The meter ran out. The same call goes on from there.
    Paused,
}

/// A weighted sum whose limit can be lowered.
pub struct Budget {
    index: u32,
    limit: i64,
}

pub struct Solver<T> {
    trail: Trail,
    clauses: Clauses,
    linears: Linears,
    theory: T,
    order: Order,
    /// How much of the trail the clauses and sums have seen.
    propagated: usize,
    /// All are made on level 1, so that they count as one in a clause's glue.
    assumptions: Vec<Literal>,
    assumed: usize,
    is_refuted: bool,
    marks: Vec<Mark>,
    marked: Vec<u32>,
    explanations: Vec<Vec<Literal>>,
    outbox: Outbox,
    conflicts_left: u64,
    /// Knuth's pair of counters for Luby's sequence.
    luby: (u64, u64),
    restarts: u64,
    most_learnt: usize,
    most_literals: usize,
    /// The steps that have not yet been charged to a meter.
    steps: u64,
}

impl<T: Theory> Solver<T> {
    /// Learnt clauses are kept within about `memory` bytes.
    pub fn new(theory: T, memory: usize) -> Self {
        Self {
            trail: Trail::default(),
            clauses: Clauses::default(),
            linears: Linears::default(),
            theory,
            order: Order::new(),
            propagated: 0,
            assumptions: Vec::new(),
            assumed: 0,
            is_refuted: false,
            marks: Vec::new(),
            marked: Vec::new(),
            explanations: Vec::new(),
            outbox: Outbox::default(),
            conflicts_left: RESTART_UNIT,
            luby: (1, 1),
            restarts: 0,
            most_learnt: FIRST_REDUCTION,
            most_literals: memory / BYTES_PER_LITERAL,
            steps: 0,
        }
    }

    pub fn trail(&self) -> &Trail {
        &self.trail
    }

    pub fn theory(&self) -> &T {
        &self.theory
    }

    /// The search starts over. The theory may be made stricter, never weaker.
    pub fn theory_mut(&mut self) -> &mut T {
        self.backtrack(0);
        &mut self.theory
    }

    pub fn add_variable(&mut self) -> Literal {
        let literal = self.trail.add_variable();
        self.clauses.add_variable();
        self.linears.add_variable();
        self.order.add_variable(literal);
        self.marks.push(Mark::Clear);
        self.explanations.push(Vec::new());
        self.steps += 16;
        literal
    }

    /// One of the literals, which are of different variables, is true.
    pub fn add_clause(&mut self, literals: impl IntoIterator<Item = Literal>) {
        self.add_clause_with_glue(literals.into_iter().collect(), 0);
    }

    /// The true literals weigh no more than `limit`. They are of different variables.
    pub fn add_sum(
        &mut self,
        terms: impl IntoIterator<Item = (Literal, i64)>,
        limit: i64,
    ) -> Budget {
        self.backtrack(0);
        let mut terms: Vec<(Literal, i64)> = terms.into_iter().collect();
        self.steps += 16 * terms.len() as u64;
        let settled = terms.iter().filter(|term| self.trail.is_true(term.0)).map(|term| term.1);
        let settled = settled.sum();
        terms.retain(|&(literal, weight)| weight > 0 && self.trail.is_open(literal));
        let index = self.linears.add(terms, limit);
        self.tighten(index, settled);
        Budget { index, limit }
    }

    pub fn lower(&mut self, budget: &mut Budget, limit: i64) {
        if limit < budget.limit {
            self.backtrack(0);
            self.tighten(budget.index, std::mem::replace(&mut budget.limit, limit) - limit);
        }
    }

    /// Starts the search from these values, and from then on favours finding a solution.
    pub fn aim_at(&mut self, literals: impl Iterator<Item = Literal>) {
        self.order.aim_at(literals);
    }

    pub fn solve(&mut self, assumptions: &[Literal], meter: &mut Meter<'_>) -> Answer {
        if self.assumptions != assumptions {
            self.backtrack(0);
            self.assumptions = assumptions.to_vec();
        }
        let answer = loop {
            if self.is_refuted {
                break Answer::Refuted(Vec::new());
            }
            let answer = match self.propagate() {
                Err(conflict) => self.resolve(conflict, meter),
                Ok(()) if self.steps > LONGEST_BURST => {
                    self.report_burst(meter).is_none().then_some(Answer::Paused)
                }
                Ok(()) if !meter.spend(std::mem::take(&mut self.steps)) => Some(Answer::Paused),
                Ok(()) => self.decide(meter),
            };
            if let Some(answer) = answer {
                break answer;
            }
        };
        if matches!(answer, Answer::Refuted(_)) {
            self.backtrack(0);
        }
        meter.spend(std::mem::take(&mut self.steps));
        answer
    }

    /// A clause with any glue counts as learnt, and may be forgotten.
    fn add_clause_with_glue(&mut self, mut clause: Vec<Literal>, glue: u32) {
        self.backtrack(0);
        self.steps += 16 + 4 * clause.len() as u64;
        clause.retain(|&literal| !self.trail.is_false(literal));
        match clause[..] {
            _ if clause.iter().any(|&literal| self.trail.is_true(literal)) => {}
            [] => self.is_refuted = true,
            [unit] => self.trail.assign(unit, Reason::Decision),
            _ => drop(self.clauses.add(&clause, glue)),
        }
    }

    fn tighten(&mut self, sum: u32, by: i64) {
        self.is_refuted |= self.linears.tighten(sum, by) < 0;
        self.linears.exclude_heavy_terms(sum, &mut self.trail);
    }

    /// Charges the steps that were gathered, if they are many. Returns `None` when interrupted.
    #[inline]
    fn report_burst(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        if self.steps > LONGEST_BURST {
            meter.overdraw(std::mem::take(&mut self.steps))
        } else {
            Some(())
        }
    }

    /// Gives up an analysis that was interrupted. The search will come upon its conflict again.
    fn abandon_analysis(&mut self) -> Answer {
        self.clear_marks();
        self.backtrack(0);
        Answer::Paused
    }

    /// This is complete unless it leaves more than `LONGEST_BURST` steps to be charged.
    fn propagate(&mut self) -> Result<(), Conflict> {
        loop {
            while let Some(&literal) = self.trail.literals.get(self.propagated) {
                if self.steps > LONGEST_BURST {
                    return Ok(());
                }
                self.propagated += 1;
                self.linears.propagate(literal, &mut self.trail, &mut self.steps)?;
                self.clauses.propagate(literal, &mut self.trail, &mut self.steps)?;
            }
            self.theory.propagate(&mut self.trail, &mut self.steps)?;
            if self.propagated == self.trail.literals.len() {
                return Ok(());
            }
        }
    }

    fn decide(&mut self, meter: &mut Meter<'_>) -> Option<Answer> {
        if self.trail.level() == 0 {
            if self.is_reduction_due() {
                self.steps += 4 * self.clauses.literal_count() as u64;
                self.clauses.reduce(&self.trail);
                self.most_learnt += REDUCTION_STEP;
                return None;
            }
            self.trail.open_level();
        }
        while let Some(&assumption) = self.assumptions.get(self.assumed) {
            self.assumed += 1;
            if self.trail.is_false(assumption) {
                let Some(mut core) = self.assumptions_behind(vec![assumption], meter) else {
                    return Some(self.abandon_analysis());
                };
                core.push(assumption);
                return Some(Answer::Refuted(core));
            }
            if self.trail.is_open(assumption) {
                self.trail.assign(assumption, Reason::Decision);
                return None;
            }
        }
        if self.is_reduction_due() {
            self.backtrack(0);
            return None;
        }
        if self.conflicts_left == 0 {
            self.restart();
            return None;
        }
        let Some(decision) = self.order.next(&self.trail, &mut self.steps) else {
            return Some(Answer::Satisfied);
        };
        self.trail.open_level();
        self.trail.assign(decision, Reason::Decision);
        None
    }

    fn resolve(&mut self, conflict: Conflict, meter: &mut Meter<'_>) -> Option<Answer> {
        self.conflicts_left = self.conflicts_left.saturating_sub(1);
        let before_decision = self.trail.level_starts.last().map_or(0, |&start| start as usize);
        self.order.offer_target(&self.trail.literals[..before_decision]);
        let conflicting = self.conflicting(conflict);
        let level = conflicting.iter().map(|&literal| self.level_of(literal)).max().unwrap_or(0);
        self.backtrack(level);
        if level <= 1 {
            let Some(core) = self.assumptions_behind(conflicting, meter) else {
                return Some(self.abandon_analysis());
            };
            self.is_refuted = core.is_empty();
            return Some(Answer::Refuted(core));
        }
        let Some(clause) = self.learn(conflicting, meter) else {
            return Some(self.abandon_analysis());
        };
        self.order.decay();
        let glue = clause.chunk_by(|&a, &b| self.level_of(a) == self.level_of(b)).count() as u32;
        self.outbox.offer(&clause, glue);
        self.backtrack(clause.get(1).map_or(0, |&second| self.level_of(second)));
        let reason =
            if clause.len() == 1 { Reason::Decision } else { self.clauses.add(&clause, glue) };
        self.trail.assign(clause[0], reason);
        None
    }

    fn restart(&mut self) {
        let (index, term) = self.luby;
        self.luby =
            if index & index.wrapping_neg() == term { (index + 1, 1) } else { (index, 2 * term) };
        self.conflicts_left = RESTART_UNIT * self.luby.1;
        self.backtrack(1);
        self.restarts += 1;
        if self.restarts.is_multiple_of(RESTARTS_PER_TARGET) {
            self.order.release_target();
        }
    }

    fn is_reduction_due(&self) -> bool {
        let learnt = self.clauses.learnt_count();
        learnt > self.most_learnt
            || (learnt > FEWEST_TO_REDUCE && self.clauses.literal_count() > self.most_literals)
    }

    fn level_of(&self, literal: Literal) -> u32 {
        self.trail.assignment(literal).level
    }

    fn backtrack(&mut self, level: u32) {
        let Some(&length) = self.trail.level_starts.get(level as usize) else { return };
        for &literal in &self.trail.literals[length as usize..self.propagated.max(length as usize)]
        {
            self.linears.uncount(literal);
        }
        for &literal in &self.trail.literals[length as usize..] {
            self.order.release(literal);
        }
        self.steps += 4 * u64::from(self.trail.len() - length);
        self.trail.retract(level);
        self.theory.backtrack(length);
        self.propagated = self.propagated.min(length as usize);
        if level == 0 {
            self.assumed = 0;
        }
    }
}
