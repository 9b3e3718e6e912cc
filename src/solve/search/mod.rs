//! Heuristics that find good trees for a part.

mod anneal;
mod augment;
mod cover;
mod crossover;
mod exhaust;
mod greedy;
mod regional;
mod round;
mod sequences;
mod sizes;
mod swaps;
mod walk;
mod window;

pub(super) use anneal::Annealer;
pub(super) use crossover::cross;
pub(super) use exhaust::best_of_few;
pub(super) use greedy::{first_tree, grow_tree, shortest_tree, tree_along, tree_near};
pub(super) use regional::RegionalSolver;
pub(super) use walk::Walker;
pub(super) use window::Window;
