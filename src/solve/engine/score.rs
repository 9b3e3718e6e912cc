//! How good a tree is, and what a search is to make least.

use std::iter::Sum;
use std::ops::{Add, Sub};

/// Heuristics weigh a violation as this much cost, which is more than all prices together.
pub const VIOLATION_WEIGHT: i128 = 1 << 64;

/// What a search makes least. The further criteria choose among the trees whose cost is within the
/// `budget`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Criterion {
    Cost,
    Reach { budget: u64 },
    Length { budget: u64 },
}

/// Less is better, and an earlier field counts before a later one. A search may pass through trees
/// that break rules, and those score worse than any allowed tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// How often the tree breaks a rule, as by branching at a forbidden site.
    pub violations: u64,
    /// How far its paths go past their limits, so that a search can see itself come nearer.
    pub excess: u64,
    /// The price of its splitters.
    pub cost: u64,
    /// Its reach or its length, where that is the criterion, and otherwise 0.
    pub secondary: u64,
}

impl Score {
    /// The best that a tree can score if it breaks a rule. As a lower bound, this says that no
    /// allowed tree is left to find.
    pub const ONE_VIOLATION: Self = Self::of_violations(1);

    pub const fn of_violations(violations: u64) -> Self {
        Self { violations, excess: 0, cost: 0, secondary: 0 }
    }

    pub fn of_cost(cost: u64) -> Self {
        Self { cost, ..Self::default() }
    }

    /// The worst score of an allowed tree that costs no more than this.
    pub fn at_most(cost: u64) -> Self {
        Self { secondary: u64::MAX, ..Self::of_cost(cost) }
    }

    pub fn is_allowed(self) -> bool {
        self.violations == 0
    }

    pub fn allowed_cost(self) -> Option<u64> {
        self.is_allowed().then_some(self.cost)
    }

    /// The score without its further criterion.
    pub fn primary(self) -> Self {
        Self { secondary: 0, ..self }
    }

    /// The violations and the cost as one number, for heuristics that need differences or ratios.
    pub fn weight(self) -> i128 {
        i128::from(self.violations) * VIOLATION_WEIGHT + i128::from(self.cost)
    }

    #[inline]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        Self {
            violations: combine(self.violations, other.violations),
            excess: combine(self.excess, other.excess),
            cost: combine(self.cost, other.cost),
            secondary: combine(self.secondary, other.secondary),
        }
    }
}

impl Add for Score {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.zip(other, u64::add)
    }
}

/// Takes back what was added.
impl Sub for Score {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, u64::sub)
    }
}

impl Sum for Score {
    fn sum<I: Iterator<Item = Self>>(scores: I) -> Self {
        scores.fold(Self::default(), Self::add)
    }
}
