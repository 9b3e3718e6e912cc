//! Spanning trees: every site is reached, and only prices, degrees and links are constrained.

mod counting;
mod degree_cuts;
mod formulation;
mod hamilton;
mod reduce;
mod regional;
mod search;
mod stars;
#[cfg(test)]
mod test_parts;

pub use counting::counting_bound;
pub use formulation::SpanningFormulation;
pub use hamilton::PathFinder;
pub use reduce::{reduce, reduced_problem};
pub use regional::RegionalSolver;
pub use search::{
    Annealer, LeafWalker, Walker, best_of_few, first_tree, grow_tree, shortest_tree, tree_near,
};
pub use stars::{BeliefPropagation, Lagrangian};
