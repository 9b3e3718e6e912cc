//! Covers the part with as few paths as it can, for graphs whose best tree is nearly a path.
//!
//! A path's end takes a neighbour from one of that neighbour's mates, which becomes the new end:
//! the rotation of Pósa (1976). Ends wander until they meet. A step may also pinch off a cycle,
//! as in the stem-and-cycle chains of Glover (1996); that gets through where rotations cannot.

use std::cmp::Ordering;

use super::augment::Augmenter;
use super::cover::{BRIDGE, Cover};
use super::greedy::grow_tree;
use crate::solve::engine::{Candidate, Meter, NONE, Part, Random, Score, Worker};

const LONGEST_WALK: u32 = 100;
const PINCH_CHANCE: f64 = 0.15;
/// A walk is undone unless it takes the cycles it pinched off back in within `LONGEST_EXCURSION`
/// moves.
const MOST_PINCHED: usize = 3;
const LONGEST_EXCURSION: usize = 16;
/// Such a walk is kept all the same with this chance, while the cover is within `MOST_WORSENING` of
/// its best.
const WORSENING_CHANCE: f64 = 0.002;
const MOST_WORSENING: usize = 3;
const DEAD_END_CHANCE: f64 = 0.1;
/// Once phases stop paying, walking gets this many times their steps.
const WALKING_PER_PHASE: u64 = 12;
const STEPS_PER_EDGE_BETWEEN_TREES: u64 = 32;
const SHARE_WHEN_BEHIND: f64 = 0.05;
/// While the best tree costs this many times the bound, a late start may yet win.
const NEAR_A_PATH: i128 = 8;
/// Once its pieces have this many vertices, no other worker is likely to join them.
const LONG_PIECE: usize = 10_000;
const SHARE_ON_LAST_STRETCH: f64 = 30.0;

pub struct Walker<'a> {
    part: &'a Part,
    random: Random,
    cover: Cover,
    augmenter: Augmenter,
    /// Steps of walking to do before the next phase of the augmenter.
    walk_due: u64,
    /// The fewest pieces from which a tree was made, and what the best such tree cost.
    fewest_pieces: usize,
    least_cost: i128,
    since_last_tree: u64,
    /// What the part was last known to cost at least.
    bound: i128,
}

impl<'a> Walker<'a> {
    pub fn new(part: &'a Part, mut random: Random, meter: &mut Meter<'_>) -> Option<Self> {
        Some(Self {
            part,
            cover: Cover::greedy(part, &mut random, meter)?,
            random,
            augmenter: Augmenter::default(),
            walk_due: 0,
            fewest_pieces: usize::MAX,
            least_cost: i128::MAX,
            since_last_tree: 0,
            bound: 0,
        })
    }

    /// Walks one end until it meets another, or for a while. Returns the steps that took.
    fn walk(&mut self) -> u64 {
        let pieces = self.cover.order.count;
        let mut end = self.cover.random_end(&mut self.random);
        let (mut came_from, mut steps) = (NONE, 0);
        // The moves since there were last no more pieces than at the start.
        let mut excursion = Vec::new();
        for _ in 0..LONGEST_WALK {
            steps += 16;
            let links = self.part.adjacency.of(end);
            let pivot = self.random.pick(links).to;
            if self.cover.joins(end, pivot) || (pivot == came_from && links.len() > 2) {
                continue;
            }
            if self.cover.is_end(pivot) {
                self.cover.link(end, pivot);
                excursion.push([end, pivot, NONE]);
                break;
            }
            let may_pinch = self.cover.order.count < pieces + MOST_PINCHED;
            let Some(next) = self.released(end, pivot, may_pinch) else { continue };
            self.cover.cut(pivot, next);
            self.cover.link(end, pivot);
            excursion.push([end, pivot, next]);
            (end, came_from) = (next, pivot);
            match self.cover.order.count.cmp(&pieces) {
                Ordering::Less => break,
                Ordering::Equal => excursion.clear(),
                Ordering::Greater if excursion.len() > LONGEST_EXCURSION => break,
                Ordering::Greater => {}
            }
        }
        let may_worsen = pieces < self.fewest_pieces.saturating_add(MOST_WORSENING)
            && self.random.unit() < WORSENING_CHANCE;
        if self.cover.order.count > pieces && !may_worsen {
            for [end, pivot, next] in excursion.into_iter().rev() {
                self.cover.cut(end, pivot);
                if next != NONE {
                    self.cover.link(pivot, next);
                }
            }
        }
        steps + std::mem::take(&mut self.cover.order.steps)
    }

    /// Which mate the pivot gives up for the end. One with no other way on is seldom worth it.
    fn released(&mut self, end: u32, pivot: u32, may_pinch: bool) -> Option<u32> {
        let mut mates = self.cover.mates(pivot);
        mates.rotate_left(self.random.below(2));
        mates.into_iter().filter(|&mate| mate != BRIDGE).find(|&mate| {
            (self.part.adjacency.degree(mate) > 2 || self.random.unit() < DEAD_END_CHANCE)
                && ((may_pinch && self.random.unit() < PINCH_CHANCE)
                    || !self.cover.order.meets_first(end, pivot, mate))
        })
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Option<()> {
        if self.walk_due > 0 {
            let steps = self.walk();
            self.walk_due = self.walk_due.saturating_sub(steps);
            return meter.overdraw(steps);
        }
        let (pieces, spent) = (self.cover.order.count, meter.spent());
        self.augmenter.phase(self.part, &mut self.cover, &mut self.random, meter)?;
        if self.cover.order.count as f64 > 0.9 * pieces as f64 {
            self.walk_due = WALKING_PER_PHASE * (meter.spent() - spent + 1);
        }
        Some(())
    }
}

impl Worker for Walker<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        let mut found: Option<Candidate> = None;
        self.bound = goal.weight();
        loop {
            let pieces = self.cover.order.count;
            let is_due = self.cover.is_least()
                || self.since_last_tree
                    > STEPS_PER_EDGE_BETWEEN_TREES * self.part.ends.len() as u64;
            if pieces < self.fewest_pieces && is_due {
                let tree = grow_tree(self.part, [], self.cover.edges(self.part), meter)?;
                (self.fewest_pieces, self.since_last_tree) = (pieces, 0);
                self.least_cost = self.least_cost.min(tree.score.weight());
                if tree.score < found.as_ref().unwrap_or(best).score {
                    found = Some(tree);
                }
            }
            let spent = meter.spent();
            let reached = found.as_ref().is_some_and(|tree| tree.score <= goal);
            if self.cover.is_least() || reached || !meter.spend(0) || self.advance(meter).is_none()
            {
                return found;
            }
            self.since_last_tree += meter.spent() - spent;
        }
    }

    fn is_finished(&self) -> bool {
        self.cover.is_least()
    }

    fn priority(&self, best: Score) -> f64 {
        let behind =
            self.least_cost != i128::MAX && self.least_cost > best.weight() + best.weight() / 4 + 1;
        let is_last_stretch = self.cover.order.count * LONG_PIECE < self.part.nodes.len();
        match self.bound > best.weight() / NEAR_A_PATH {
            true if behind => SHARE_WHEN_BEHIND,
            false if is_last_stretch => SHARE_ON_LAST_STRETCH,
            _ => 1.0,
        }
    }
}
