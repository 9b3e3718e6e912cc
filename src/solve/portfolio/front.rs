//! The trees that no other known tree beats on both cost and reach, and what is proved about them.

use crate::solve::engine::Score;
use crate::solve::problem::UNLIMITED;

pub(super) struct Point {
    pub cost: u64,
    pub reach: u64,
    pub edges: Vec<u32>,
}

pub(super) struct Front {
    /// Cost rises and reach falls.
    pub points: Vec<Point>,
    most_points: usize,
    /// Each reach, and the least that a tree within it can score.
    bounds: Vec<(u64, Score)>,
    least_reach: u64,
    /// Every tree's cost is a multiple of this.
    gcd: u64,
}

impl Front {
    pub fn new(least_reach: u64, gcd: u64, most_points: usize) -> Self {
        Self { points: Vec::new(), most_points, bounds: Vec::new(), least_reach, gcd }
    }

    /// When the front is full, the inner point that saves the least reach goes.
    pub fn add_tree(&mut self, new: Point) {
        let covers = |a: &Point, b: &Point| a.cost <= b.cost && a.reach <= b.reach;
        if self.points.iter().any(|point| covers(point, &new)) {
            return;
        }
        self.points.retain(|point| !covers(&new, point));
        self.points.insert(self.points.partition_point(|point| point.cost < new.cost), new);
        let saving = |&at: &usize| self.points[at - 1].reach - self.points[at].reach;
        if self.points.len() > self.most_points
            && let Some(least) = (1..self.points.len() - 1).min_by_key(saving)
        {
            self.points.remove(least);
        }
    }

    pub fn add_bound(&mut self, reach: u64, least: Score) {
        let least = Score { cost: least.cost.next_multiple_of(self.gcd), ..least };
        if least > self.bound_within(reach) {
            self.bounds.retain(|bound| bound.0 > reach || bound.1 > least);
            self.bounds.push((reach, least));
        }
    }

    pub fn cheapest_within(&self, reach: u64) -> Option<&Point> {
        self.points.iter().find(|point| point.reach <= reach)
    }

    pub fn bound_within(&self, reach: u64) -> Score {
        let valid = self.bounds.iter().filter(|bound| bound.0 >= reach).map(|bound| bound.1);
        if reach < self.least_reach {
            Score::ONE_VIOLATION
        } else {
            valid.max().unwrap_or_default()
        }
    }

    /// The reach at which to look for a cheaper tree than the cheapest within `reach`. If no cost
    /// lies between that point and the one before, shortening the one before asks the same question.
    /// It is then enough to look within the point's own reach, which is far easier to settle.
    pub fn reach_to_settle(&self, reach: u64) -> u64 {
        let is_around = |pair: &&[Point]| pair[0].reach > reach && pair[1].reach <= reach;
        match self.points.windows(2).find(is_around) {
            Some([before, point]) if point.cost - before.cost == self.gcd => point.reach,
            _ => reach,
        }
    }

    /// Whether it is proved that no tree within this reach is cheaper than those known.
    pub fn is_settled_within(&self, reach: u64) -> bool {
        self.bound_within(reach)
            >= self
                .cheapest_within(reach)
                .map_or(Score::ONE_VIOLATION, |point| Score::of_cost(point.cost))
    }

    /// Whether it is proved that every tree of shorter reach costs more.
    pub fn is_nearest(&self, point: &Point) -> bool {
        point
            .reach
            .checked_sub(1)
            .is_none_or(|shorter| self.bound_within(shorter) > Score::of_cost(point.cost))
    }

    pub fn is_optimal(&self, point: &Point) -> bool {
        self.is_settled_within(point.reach) && self.is_nearest(point)
    }

    /// A complete front has a proof for its least cost, and one for just below each point's reach.
    pub fn missing_proofs(&self) -> usize {
        let shorter = self.points.iter().filter_map(|point| point.reach.checked_sub(1));
        shorter.chain([UNLIMITED]).filter(|&reach| !self.is_settled_within(reach)).count()
    }
}
