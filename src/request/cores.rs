//! How many threads a solve gets by default.

use std::num::NonZero;
use std::sync::LazyLock;

/// The cores that this process may use, which a container's CPU quota lowers.
pub fn cores() -> usize {
    // Finding that out reads several files, which takes as long as a small solve.
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, NonZero::get));
    *CORES
}

pub fn default_threads() -> usize {
    cores().min(8)
}
