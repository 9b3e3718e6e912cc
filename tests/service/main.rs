//! `http` and `jobs`, as the users of `mbv serve` meet them, with jobs in memory.

#![cfg(unix)]

mod behaviour;
mod gateway;
mod limits;
mod memory;
#[path = "../support/service/mod.rs"]
mod support;
mod uploads;

use support::Server;

/// The store that `behaviour` runs against.
fn start(flags: &str) -> Server {
    Server::start(flags)
}
