//! The trees that no other known tree beats on both cost and reach, and what is proved about them.

use crate::solve::engine::Score;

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
}

impl Front {
    pub fn new(least_reach: u64, most_points: usize) -> Self {
        Self { points: Vec::new(), most_points, bounds: Vec::new(), least_reach }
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

    pub fn is_complete(&self, max_reach: u64) -> bool {
        let shorter = self.points.iter().filter_map(|point| point.reach.checked_sub(1));
        shorter.chain([max_reach]).all(|reach| self.is_settled_within(reach))
    }
}
