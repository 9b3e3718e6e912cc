//! Iterative refinement (Silva, 2011): improve a random spanning tree by edge swaps.

mod multi_start;
mod random_tree;
mod refiner;
mod sides;

pub use multi_start::multi_start;
