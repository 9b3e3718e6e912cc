//! Spanning trees with the fewest branch vertices.

pub mod graph;
pub mod solve;
