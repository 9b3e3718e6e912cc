//! Replicas on a throwaway PostgreSQL cluster. Needs PostgreSQL's server tools, nginx,
//! PgBouncer, curl and openssl.

#[path = "../service/behaviour.rs"]
mod behaviour;
mod chaos;
mod deployments;
#[path = "../harness/mod.rs"]
mod harness;
mod replicas;
mod tls;

use harness::{Postgres, Server};

/// The store that `behaviour` runs against.
fn start(flags: &str) -> Server {
    Server::on(&Postgres::start(), flags)
}
