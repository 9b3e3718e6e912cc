//! Exact methods that look for a Hamiltonian path, for graphs that defeat the local search.
//!
//! They only offer trees: when one finds that there is no path, no bound is claimed.

mod closure;
mod decomposition;
mod learning;
mod subtours;
mod table;
#[cfg(test)]
mod tests;

use super::search::grow_tree;
use crate::solve::engine::{Candidate, Meter, Part, Score, Worker};
use closure::Closure;
use decomposition::Decomposition;
use learning::Learning;

const BYTES_PER_EDGE: usize = 4 << 10;
const LEAST_BYTES: usize = 4 << 20;
const MOST_BYTES: usize = 64 << 20;

enum Outcome {
    Cycle(Vec<u32>),
    NoCycle,
    GaveUp,
    Paused,
}

trait CycleSearch: Send {
    fn resume(&mut self, meter: &mut Meter<'_>) -> Outcome;
}

/// Starts a search that keeps within so many bytes.
type Method = fn(Closure, usize) -> Box<dyn CycleSearch>;

/// Each takes over when the one before it gives up.
const METHODS: &[Method] = &[
    |graph, memory| Box::new(Decomposition::new(graph, memory)),
    |graph, memory| Box::new(Learning::new(graph, memory)),
];

pub struct PathFinder<'a> {
    part: &'a Part,
    /// A cycle is sought first: it is far more constrained than a path, and so easier to find.
    may_have_cycle: bool,
    /// Which of `METHODS` is at work.
    method: usize,
    search: Option<Box<dyn CycleSearch>>,
}

impl<'a> PathFinder<'a> {
    /// One conflict can take time quadratic in the edges, so larger parts are left to the others.
    const MOST_EDGES: usize = 50_000;

    pub fn suits(part: &Part) -> bool {
        part.ends.len() <= Self::MOST_EDGES && closure::path_ends(part).count() <= 2
    }

    /// The bytes that it may take on a part of so many edges.
    pub fn allowance(edges: usize) -> usize {
        (LEAST_BYTES + BYTES_PER_EDGE * edges).min(MOST_BYTES)
    }

    pub fn new(part: &'a Part) -> Self {
        let may_have_cycle = closure::path_ends(part).next().is_none();
        Self { part, may_have_cycle, method: 0, search: None }
    }

    fn start(&self, meter: &mut Meter<'_>) -> Box<dyn CycleSearch> {
        let (part, edges) = (self.part, self.part.ends.len());
        meter.spend(100 * edges as u64);
        let close = if self.may_have_cycle { Closure::of_cycle } else { Closure::of_path };
        METHODS[self.method](close(part), Self::allowance(edges))
    }

    fn finish(&mut self) {
        self.method = METHODS.len();
    }
}

impl Worker for PathFinder<'_> {
    fn work(&mut self, best: &Candidate, goal: Score, meter: &mut Meter<'_>) -> Option<Candidate> {
        if goal.weight() > 0 {
            self.finish();
        }
        while !self.is_finished() && meter.spend(0) {
            let mut search = self.search.take().unwrap_or_else(|| self.start(meter));
            match search.resume(meter) {
                Outcome::Paused => self.search = Some(search),
                Outcome::GaveUp => self.method += 1,
                Outcome::NoCycle if self.may_have_cycle => self.may_have_cycle = false,
                Outcome::NoCycle => self.finish(),
                Outcome::Cycle(mut edges) => {
                    self.finish();
                    edges.retain(|edge| self.part.edges().contains(edge));
                    let tree = grow_tree(self.part, [], edges, meter)?;
                    return (tree.score < best.score).then_some(tree);
                }
            }
        }
        None
    }

    fn is_finished(&self) -> bool {
        self.method == METHODS.len()
    }
}
