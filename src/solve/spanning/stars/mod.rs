//! Two methods for parts of any size, whose rounds take linear time. With the tree directed away
//! from a root, each vertex picks its own *star*: one arc in, and any arcs out that its cap or its
//! splitter allows, never one edge both ways. Each method brings the stars to agree.
//!
//! Neither sees cycles. So both do best where short cycles are rare, which is not in the plane.

mod beliefs;
mod bound;
mod lagrangian;
mod slices;
mod star_costs;
#[cfg(test)]
mod tests;

pub use beliefs::BeliefPropagation;
pub use lagrangian::Lagrangian;
