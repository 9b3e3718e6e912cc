use std::ops::Deref;
use std::path::Path;
use std::process::{Child, ExitStatus};
use std::sync::Arc;

use serde_json::Value;
use tempfile::NamedTempFile;

use super::{Client, MBV, Postgres, command_for, eventually, signal};

/// An `mbv serve`, killed when this is dropped.
pub struct Server {
    pub process: Child,
    client: Client,
    log: NamedTempFile,
    _database: Option<Arc<Postgres>>,
}

impl Server {
    /// `flags` are separated by spaces.
    pub fn start(flags: &str) -> Self {
        Self::of(MBV.as_ref(), None, flags)
    }

    pub fn on(database: &Arc<Postgres>, flags: &str) -> Self {
        Self::of(MBV.as_ref(), Some(database), flags)
    }

    pub fn of(binary: &Path, database: Option<&Arc<Postgres>>, flags: &str) -> Self {
        let log = NamedTempFile::new().unwrap();
        let mut command = command_for(binary);
        command.arg("serve").args(flags.split_whitespace()).env("MBV_LISTEN", "127.0.0.1:0");
        command.envs(database.map(|database| ("MBV_DATABASE_URL", database.url())));
        let process = command.stderr(log.reopen().unwrap()).spawn().unwrap();
        let mut server =
            Self { process, client: Client::new(String::new()), log, _database: database.cloned() };
        server.client.url = eventually("the server listens", || {
            assert!(server.process.try_wait().unwrap().is_none(), "{}", server.log());
            let line = server.logged(|line| line["message"] == "listening")?;
            Some(line["url"].as_str()?.trim_end_matches('/').to_owned())
        });
        server
    }

    pub fn address(&self) -> &str {
        self.url.split('/').nth(2).unwrap()
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    pub fn logged(&self, matches: impl Fn(&Value) -> bool) -> Option<Value> {
        self.log().lines().filter_map(|line| serde_json::from_str(line).ok()).find(matches)
    }

    pub fn signal(&self, name: &str) {
        signal(&self.process, name);
    }

    pub fn exit_status(&mut self) -> ExitStatus {
        eventually("the server exits", || self.process.try_wait().unwrap())
    }

    pub fn kill(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Deref for Server {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
        if std::thread::panicking() {
            let log = self.log();
            let news: Vec<_> =
                log.lines().filter(|line| !line.contains(r#""level":"INFO""#)).collect();
            eprintln!("{}", news[news.len().saturating_sub(20)..].join("\n"));
        }
    }
}
