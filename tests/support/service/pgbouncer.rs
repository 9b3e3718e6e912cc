use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command};

use super::{Postgres, free_port, until};

/// With only the settings that have no default.
pub struct PgBouncer {
    process: Child,
    pub url: String,
}

impl PgBouncer {
    pub fn before(database: &Postgres) -> Self {
        let port = free_port();
        let config = format!(
            "[databases]\npostgres = host=127.0.0.1 port={} user=mbv\n\
             [pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nauth_type = any\n\
             unix_socket_dir =\n",
            database.port
        );
        std::fs::write(database.home().join("pgbouncer.ini"), config).unwrap();
        let program = ["/usr/sbin/pgbouncer"].into_iter().find(|path| Path::new(path).exists());
        let mut command = Command::new(program.unwrap_or("pgbouncer"));
        let process = database.as_owner(&mut command).args(["-q", "pgbouncer.ini"]).spawn();
        let pooler =
            Self { process: process.expect("PgBouncer is installed"), url: Postgres::url_at(port) };
        until("PgBouncer listens", || TcpStream::connect(("127.0.0.1", port)).is_ok());
        pooler
    }
}

impl Drop for PgBouncer {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
