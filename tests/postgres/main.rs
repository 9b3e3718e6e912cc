//! Replicas on a throwaway PostgreSQL cluster. Needs PostgreSQL's server tools and nginx.

#[path = "../service/behaviour.rs"]
mod behaviour;
mod chaos;
#[path = "../harness/mod.rs"]
mod harness;
mod replicas;

use harness::{Postgres, Server};

/// The store that `behaviour` runs against.
fn start(flags: &str) -> Server {
    Server::on(&Postgres::start(), flags)
}
