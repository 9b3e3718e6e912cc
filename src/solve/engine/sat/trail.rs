//! Literals, and the partial assignment in the order in which it was made.

use std::ops::Not;

/// A variable and a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(pub(super) u32);

impl Literal {
    /// The literal that says the variable is true.
    #[inline]
    pub fn of(variable: u32) -> Self {
        Self(2 * variable)
    }

    #[inline]
    pub fn variable(self) -> u32 {
        self.0 / 2
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// Why a literal is true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    /// The other literal of a binary clause.
    Binary(Literal),
    Clause(u32),
    Linear(u32),
    /// The theory implied it, and left this note on how to explain it.
    Theory(u32),
    /// One of the last two, once its explanation has been asked for and kept.
    Explained,
}

#[derive(Clone, Copy)]
pub(super) struct Assignment {
    pub level: u32,
    pub position: u32,
    pub reason: Reason,
}

/// A literal that is implied, and false.
#[derive(Clone, Copy, Debug)]
pub struct Conflict(pub(super) Literal, pub(super) Reason);

#[derive(Default)]
pub struct Trail {
    /// Whether each literal is true.
    is_true: Vec<bool>,
    /// Each variable's assignment, which is stale while the variable has no value.
    pub(super) assignments: Vec<Assignment>,
    pub(super) literals: Vec<Literal>,
    /// The trail's length before each decision.
    pub(super) level_starts: Vec<u32>,
}

impl Trail {
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    #[inline]
    pub fn is_true(&self, literal: Literal) -> bool {
        self.is_true[literal.index()]
    }

    #[inline]
    pub fn is_false(&self, literal: Literal) -> bool {
        self.is_true(!literal)
    }

    #[inline]
    pub fn is_open(&self, literal: Literal) -> bool {
        !self.is_true(literal) && !self.is_false(literal)
    }

    /// Whether it was true when the trail had this length.
    #[inline]
    pub fn was_true(&self, literal: Literal, length: u32) -> bool {
        self.is_true(literal) && self.assignment(literal).position < length
    }

    /// Whether it is true whatever is decided or assumed.
    #[inline]
    pub fn is_fact(&self, literal: Literal) -> bool {
        self.is_true(literal) && self.assignment(literal).level == 0
    }

    /// Lets a theory imply a literal. The theory gets `note` back when it is asked to explain.
    #[inline]
    pub fn imply(&mut self, literal: Literal, note: u32) -> Result<(), Conflict> {
        self.enqueue(literal, Reason::Theory(note))
    }

    #[inline]
    pub(super) fn enqueue(&mut self, literal: Literal, reason: Reason) -> Result<(), Conflict> {
        if self.is_false(literal) {
            return Err(Conflict(literal, reason));
        }
        if !self.is_true(literal) {
            self.assign(literal, reason);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        self.is_true[literal.index()] = true;
        self.assignments[literal.variable() as usize] =
            Assignment { level: self.level(), position: self.len(), reason };
        self.literals.push(literal);
    }

    #[inline]
    pub(super) fn assignment(&self, literal: Literal) -> &Assignment {
        &self.assignments[literal.variable() as usize]
    }

    #[inline]
    pub(super) fn len(&self) -> u32 {
        self.literals.len() as u32
    }

    #[inline]
    pub(super) fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    pub(super) fn add_variable(&mut self) -> Literal {
        self.is_true.extend([false; 2]);
        self.assignments.push(Assignment { level: 0, position: 0, reason: Reason::Decision });
        Literal::of(self.assignments.len() as u32 - 1)
    }

    pub(super) fn open_level(&mut self) {
        self.level_starts.push(self.len());
    }

    /// Undoes the levels above this one, which must exist.
    pub(super) fn retract(&mut self, level: u32) {
        for literal in self.literals.drain(self.level_starts[level as usize] as usize..) {
            self.is_true[literal.index()] = false;
        }
        self.level_starts.truncate(level as usize);
    }
}
