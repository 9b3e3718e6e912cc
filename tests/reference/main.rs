//! The readers and the solver on the public data. Needs `../shared`, and is slow without `--release`.

mod faults;
mod formats;
mod solve;
#[path = "../support/solve/mod.rs"]
mod support;
mod work;
