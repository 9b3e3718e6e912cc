//! The best tree and bound of each part, and what they add up to.

use std::sync::Arc;

use crate::graph::Edge;
use crate::solve::engine::{Candidate, FORBIDDEN, Guide, Part, Score, StopReason};
use crate::solve::problem::Claim;
use crate::solve::spanning::Reduction;

pub(super) struct Incumbent {
    pub best: Candidate,
    /// Never above the best tree's score.
    pub bound: Score,
}

pub(super) struct Incumbents<'a> {
    reduction: &'a Reduction,
    of_parts: Vec<Incumbent>,
    pub guides: Vec<Option<Arc<Guide>>>,
    cost: u128,
    lower_bound: u128,
    unsettled: usize,
    /// A bound that is known from elsewhere.
    pub floor: u64,
    pub spent: u64,
    pub threads: usize,
}

impl<'a> Incumbents<'a> {
    pub fn new(reduction: &'a Reduction, parts: Vec<Incumbent>, spent: u64) -> Self {
        let paid = u128::from(reduction.paid);
        Self {
            reduction,
            cost: paid + parts.iter().map(|part| part.best.score.cost).sum::<u128>(),
            lower_bound: paid + parts.iter().map(|part| part.bound.cost).sum::<u128>(),
            unsettled: parts.iter().filter(|part| part.bound < part.best.score).count(),
            guides: vec![None; parts.len()],
            of_parts: parts,
            floor: 0,
            spent,
            threads: 1,
        }
    }

    pub fn parts(&self) -> &'a [Part] {
        &self.reduction.parts
    }

    pub fn into_parts(self) -> Vec<Incumbent> {
        self.of_parts
    }

    pub fn cost(&self) -> u128 {
        self.cost
    }

    pub fn of(&self, part: usize) -> (&'a Part, &Candidate) {
        (&self.reduction.parts[part], &self.of_parts[part].best)
    }

    /// Each part's, in its own units.
    pub fn length_bounds(&self) -> impl Iterator<Item = u64> {
        self.of_parts.iter().map(|part| part.bound.length)
    }

    pub fn is_settled(&self, part: usize) -> bool {
        self.of_parts[part].bound == self.of_parts[part].best.score
    }

    pub fn is_infeasible(&self) -> bool {
        self.lower_bound >= u128::from(FORBIDDEN)
    }

    pub fn has_allowed_tree(&self) -> bool {
        self.cost < u128::from(FORBIDDEN)
    }

    /// The score at which work on this part can stop.
    pub fn goal(&self, part: usize, target: Option<u64>) -> Score {
        let Incumbent { best, bound } = &self.of_parts[part];
        let others = self.cost - best.score.cost;
        let enough = target.and_then(|target| u128::from(target).checked_sub(others));
        enough.map_or(*bound, |cost| Score { cost, length: u64::MAX }.max(*bound))
    }

    /// Returns whether anything improved.
    pub fn record(&mut self, part: usize, found: Option<Candidate>, bound: Score) -> bool {
        let was_settled = self.is_settled(part);
        let incumbent = &mut self.of_parts[part];
        let before = (incumbent.best.score, incumbent.bound);
        if let Some(found) = found.filter(|found| found.score < incumbent.best.score) {
            // Lengths are proved only to a precision; costs exactly.
            assert!(found.score.cost >= incumbent.bound.cost, "a tree costs less than its bound");
            incumbent.best = found;
        }
        // A proof rules out allowed trees, and says nothing of how badly the others break the rules.
        let no_tree = Score { cost: FORBIDDEN.into(), length: 0 };
        incumbent.bound = incumbent.bound.max(bound.min(no_tree)).min(incumbent.best.score);
        self.cost -= before.0.cost - incumbent.best.score.cost;
        self.lower_bound += incumbent.bound.cost - before.1.cost;
        let improved = before != (incumbent.best.score, incumbent.bound);
        self.unsettled -= usize::from(!was_settled && self.is_settled(part));
        improved
    }

    pub fn reason_to_stop(&self, target: Option<u64>) -> Option<StopReason> {
        if self.unsettled == 0 || self.is_infeasible() {
            return Some(StopReason::Optimal);
        }
        target.filter(|&target| self.cost <= target.into()).map(|_| StopReason::Target)
    }

    pub fn claim(&self) -> Claim {
        let in_parts =
            (self.reduction.parts.iter().zip(&self.of_parts)).flat_map(|(part, incumbent)| {
                incumbent.best.edges.iter().map(|&edge| part.origins[edge as usize])
            });
        Claim {
            edges: self.reduction.taken.iter().copied().chain(in_parts).map(Edge).collect(),
            lower_bound: u64::try_from(self.lower_bound).unwrap_or(u64::MAX).max(self.floor),
            threads: self.threads,
            ..Claim::default()
        }
    }
}
