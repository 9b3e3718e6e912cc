//! Spanning trees: every site is reached, and only prices, degrees and links are constrained.

mod degree_cuts;
mod formulation;
mod hamilton;
mod lagrangian;
mod reduce;
mod regional;
mod search;

pub use formulation::SpanningFormulation;
pub use hamilton::PathFinder;
pub use lagrangian::Lagrangian;
pub use reduce::{reduce, reduced_problem};
pub use regional::RegionalSolver;
pub use search::{Annealer, Walker, best_of_few, first_tree, grow_tree, shortest_tree, tree_near};
