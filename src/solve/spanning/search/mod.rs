//! Heuristics that find good trees for a part.

mod anneal;
mod augment;
mod cover;
mod crossover;
mod exhaust;
mod greedy;
mod leaf_walk;
mod link_cut;
mod round;
mod sequences;
mod sizes;
mod swaps;
#[cfg(test)]
mod tests;
mod walk;
mod walked_tree;

pub use anneal::Annealer;
pub use crossover::cross;
pub use exhaust::best_of_few;
pub use greedy::{first_tree, grow_tree, shortest_tree, tree_along, tree_near};
pub use leaf_walk::LeafWalker;
pub use walk::Walker;
