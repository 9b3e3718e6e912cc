//! Replicas on a throwaway PostgreSQL cluster. Needs PostgreSQL's server tools, nginx,
//! PgBouncer, curl and openssl.

#[path = "../service/behaviour.rs"]
mod behaviour;
mod chaos;
mod deployments;
mod replicas;
#[path = "../support/service/mod.rs"]
mod support;
mod tls;

use support::{Postgres, Server};

/// The store that `behaviour` runs against.
fn start(flags: &str) -> Server {
    Server::on(&Postgres::start(), flags)
}
