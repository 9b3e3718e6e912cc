//! The commands of `mbv`, run as a user runs them.

#![cfg(unix)]

mod experiment;
mod running;
mod solve;
#[path = "../support/service/mod.rs"]
mod support;
mod terminal;
