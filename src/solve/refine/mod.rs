//! Iterative refinement (Silva, 2011): improve a random spanning tree by edge swaps.

mod ir;
mod multi_start;
mod random_tree;
mod sides;

pub(super) use multi_start::multi_start;
