//! Spanning trees with the fewest branch vertices.

pub mod formats;
pub mod graph;
pub mod output;
pub mod solve;
