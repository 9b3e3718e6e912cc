//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), in short rounds on one window.
//!
//! A vertex's energy is its price once it branches, and a little more for each further edge. Each
//! round picks on one splitter, whose steeper energy drains its edges to the others, and may waive
//! the price of a vertex nearby. Annealing a large part at once would need luck everywhere at the
//! same moment, so a round touches only the vertices near its centre, and is often undone.

use std::sync::Arc;

use super::round::Round;
use super::sizes::WindowSizes;
use super::swaps::SwapTree;
use crate::solve::engine::{Candidate, Guide, Meter, Part, Random, Score, Window, Worker};

/// A stage makes this many offers for each vertex of the window: few at first, and one more for
/// each `OFFERS_PER_SWEEP` offers that every edge of the part has had.
const FEWEST_SWEEPS: f64 = 0.25;
const MOST_SWEEPS: f64 = 2.0;
const OFFERS_PER_SWEEP: f64 = 32.0;
/// The share of rounds that start where the tree and the guide disagree.
const FOCUS: f64 = 0.8;
/// A round first goes back to the best tree with this chance, which rises with the windows that the
/// part holds.
const UNDO_CHANCE: f64 = 0.3;
const UNDO_CHANCE_PER_WINDOW: f64 = 0.05;

pub struct Annealer<'a> {
    part: &'a Part,
    tree: SwapTree<'a>,
    random: Random,
    window: Window,
    round: Round,
    /// The offers that are left in this stage of the round.
    offers_left: u64,
    /// Rounds lengthen as this grows.
    offers_made: u64,
    steps: u64,
    /// The steps at which the best tree last became better.
    improved_at: u64,
    sizes: WindowSizes,
    guide: Option<Arc<Guide>>,
    doubts_guide: bool,
}

impl<'a> Annealer<'a> {
    /// Returns `None` when interrupted.
    pub fn new(
        part: &'a Part,
        start: &Candidate,
        random: Random,
        meter: &mut Meter<'_>,
    ) -> Option<Self> {
        Some(Self {
            part,
            tree: SwapTree::new(part, start, Round::resting_factors(), meter)?,
            random,
            window: Window::new(part),
            round: Round::default(),
            offers_left: 0,
            offers_made: 0,
            steps: 0,
            improved_at: 0,
            sizes: WindowSizes::new(part.nodes.len(), start.score),
            guide: None,
            doubts_guide: false,
        })
    }

    /// A weak relaxation can point away from the best tree for good. With this, the longer there
    /// is no gain, the more rounds ignore the guide.
    pub fn doubting_guide(self, doubts_guide: bool) -> Self {
        Self { doubts_guide, ..self }
    }

    fn adopt(&mut self, tree: &Candidate, meter: &mut Meter<'_>) -> Option<()> {
        self.tree = SwapTree::new(self.part, tree, Round::resting_factors(), meter)?;
        (self.round, self.offers_left) = (Round::default(), 0);
        (self.sizes.score, self.improved_at) = (tree.score, self.steps);
        Some(())
    }

    /// An edge between two full vertices needs two new splitters, so it has a real chance only
    /// next to a splitter that could move there.
    #[inline]
    fn propose(&mut self) -> Option<u32> {
        let (tree, adjacency) = (&self.tree, &self.part.adjacency);
        let vertex = self.window.pick(&mut self.random, |vertex| tree.excess(vertex) != 0)?;
        let link = self.random.pick(adjacency.of(vertex));
        if !tree.holds(vertex, link) {
            return Some(link.edge);
        }
        let onward = (tree.excess(vertex) == 1).then(|| self.random.pick(adjacency.of(link.to)))?;
        (!tree.holds(link.to, onward)).then_some(onward.edge)
    }

    /// Returns the steps that took.
    fn start_stage(&mut self) -> u64 {
        let steps = if self.round.is_over() { self.start_round() } else { 0 };
        let sweeps = (self.offers_made as f64 / self.part.ends.len() as f64 / OFFERS_PER_SWEEP)
            .clamp(FEWEST_SWEEPS, MOST_SWEEPS);
        self.offers_left = 1 + (sweeps * self.window.vertices.len() as f64) as u64;
        self.offers_made += self.offers_left;
        steps
            + self.round.next_stage(
                self.part,
                self.guide.as_deref(),
                &self.window.vertices,
                &mut self.tree,
            )
    }

    /// Returns the steps that took.
    fn start_round(&mut self) -> u64 {
        let windows = self.part.nodes.len() as f64 / self.window.vertices.len().max(1) as f64;
        if self.random.unit() < UNDO_CHANCE + UNDO_CHANCE_PER_WINDOW * windows {
            self.tree.restore();
        }
        let idleness = (self.steps - self.improved_at) as f64 / (self.steps + 1) as f64;
        let is_guided = !self.doubts_guide || self.random.unit() >= idleness;
        let mut steps = 0;
        let centre = self.pick_centre(is_guided, &mut steps);
        let size = self.sizes.next(self.tree.saved_score, self.steps, &mut self.random);
        steps += self.window.move_to(self.part, centre, size, self.random.below(1 << 30));
        self.round = Round::new(self.part, &self.window.vertices, is_guided, &mut self.random);
        steps
    }

    /// Picks a vertex that pays, if one turns up soon and cost is all that counts. Mostly it is one
    /// that the guide disagrees with: there are about as many of those as splitters still to be
    /// saved.
    fn pick_centre(&mut self, is_guided: bool, steps: &mut u64) -> u32 {
        let (part, tree, random) = (self.part, &self.tree, &mut self.random);
        let guide = self.guide.as_deref().filter(|_| is_guided && random.unit() < FOCUS);
        let count = part.nodes.len();
        let tries = if part.lengths.is_empty() { count.min(1 << 14) } else { 0 };
        let mut draw = |is_wanted: &dyn Fn(u32) -> bool| {
            (0..tries)
                .map(|_| random.below(count) as u32)
                .inspect(|&vertex| *steps += 1 + u64::from(part.adjacency.degree(vertex)) / 4)
                .find(|&vertex| is_wanted(vertex))
        };
        guide
            .and_then(|guide| draw(&|vertex| guide.rules_out(part, vertex, tree.excess(vertex))))
            .or_else(|| draw(&|vertex| tree.excess(vertex) > 0))
            .unwrap_or_else(|| random.below(count) as u32)
    }

    /// Returns any tree that beats `to_beat`.
    pub fn anneal(
        &mut self,
        to_beat: Score,
        goal: Score,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate> {
        let mut steps = 0;
        while self.tree.saved_score > goal && meter.spend(steps) {
            self.steps += std::mem::take(&mut steps);
            if self.offers_left == 0 {
                steps += self.start_stage();
            }
            self.offers_left -= 1;
            steps += 6;
            let Some(added) = self.propose() else { continue };
            let Some(removed) = self.tree.offer(added, &mut self.random, &mut steps) else {
                continue;
            };
            for end in [added, removed].into_iter().flat_map(|edge| self.part.ends[edge as usize]) {
                self.window.activate(end);
            }
            if self.tree.score < self.tree.saved_score {
                self.improved_at = self.steps;
            }
            if self.tree.score <= self.tree.saved_score {
                self.tree.save();
            }
        }
        (self.tree.saved_score < to_beat).then(|| self.tree.saved_tree())
    }
}

impl Worker for Annealer<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        if best.score < self.tree.saved_score {
            self.adopt(best, meter)?;
        }
        self.anneal(best.score, goal, meter)
    }

    fn follow(&mut self, guide: &Arc<Guide>) {
        self.guide = Some(Arc::clone(guide));
    }
}
