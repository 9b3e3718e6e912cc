//! What the commands and the service share as one process: its allocator, its stop signals, and
//! the flags that several commands take.

pub mod allocator;
pub mod read_limits;
pub mod stop_signals;
pub mod units;
