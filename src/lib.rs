//! Spanning trees and light-trees with the fewest branch vertices.
//!
//! ```
//! use mbv_solver::formats::{self, Limits, ReadOptions};
//! use mbv_solver::solve::{self, Monitor, Settings};
//!
//! let file = b"from,to\nLyon,Paris\nLyon,Nice\nLyon,Bern\n";
//! let network = formats::read(file, &ReadOptions::default(), &Limits::default())?.network;
//! let solution = solve::solve(&network, &Settings::default(), &Monitor::default())?;
//! assert!(solution.is_optimal());
//! assert_eq!(network.name(solution.branch_vertices[0]), "Lyon");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The default feature `server` builds the `mbv` binary. The library needs none of it, so depend on
//! this crate with `default-features = false`.

pub mod formats;
pub mod graph;
pub mod options;
pub mod output;
/// For this package's own front ends, and no part of the interface.
#[doc(hidden)]
pub mod request;
pub mod solve;
mod summary;
