//! What the engine needs to know of an integer program: to bound it, and to branch on it.

use std::ops::Range;

use super::row::{Domain, Row};
use crate::solve::engine::{Candidate, Criterion, Guide, Meter, Part, Random, Score};

/// Columns of 0 or 1, with their costs, and the rows and cuts that hold them.
pub trait LinearModel: Send + Sync {
    fn criterion(&self) -> Criterion;

    /// Lengths when length is the criterion, and prices otherwise.
    fn costs(&self) -> Vec<u64>;

    fn domains(&self) -> Vec<Domain>;

    /// The rows that stay in the LP for good.
    fn permanent_rows(&self) -> Vec<Row>;

    fn first_cuts(&self) -> Vec<Row>;

    /// Finds violated rows that hold for every tree that beats `best`. Returns `None` when
    /// interrupted.
    fn separate(
        &self,
        values: &[f64],
        best: Score,
        cuts: &mut Vec<Row>,
        meter: &mut Meter<'_>,
    ) -> Option<()>;
}

/// A model whose first columns are the arcs of a tree directed away from a root.
pub trait Formulation: LinearModel {
    fn part(&self) -> &Part;

    fn splitters(&self) -> Range<u32>;

    /// The columns to branch on before any other.
    fn decisions(&self) -> Range<u32> {
        self.splitters()
    }

    /// Whether the rows let no two of the open splitters be bought together.
    fn are_splitters_exclusive(&self, _domains: &[Domain]) -> bool {
        false
    }

    /// The LP's solution as the searchers can use it, if they can.
    fn guide(&self, _values: &[f64]) -> Option<Guide> {
        None
    }

    /// A tree near the LP's solution, annealed for `effort` steps.
    fn round(
        &self,
        values: &[f64],
        effort: u64,
        random: &mut Random,
        meter: &mut Meter<'_>,
    ) -> Option<Candidate>;

    /// A tree that beats `base` by taking some of `donor`'s edges, if it finds one.
    fn cross(&self, _base: &Candidate, _donor: &Candidate, _: &mut Meter<'_>) -> Option<Candidate> {
        None
    }

    /// The tree of these edges if they are an allowed one, and otherwise any.
    fn tree_of(&self, edges: &[u32], meter: &mut Meter<'_>) -> Option<Candidate>;
}
