//! The `mbv` binary as its users meet it, with jobs in memory.

#![cfg(unix)]

mod behaviour;
mod command_line;
mod gateway;
#[path = "../harness/mod.rs"]
mod harness;
mod limits;
mod memory;
mod uploads;

use harness::Server;

/// The store that `behaviour` runs against.
fn start(flags: &str) -> Server {
    Server::start(flags)
}
