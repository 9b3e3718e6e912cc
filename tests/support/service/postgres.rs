use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use tempfile::TempDir;

use super::{free_port, output_of, until};

/// PostgreSQL refuses to run as root.
const NOBODY: u32 = 65534;

/// A throwaway cluster.
pub struct Postgres {
    home: TempDir,
    pub port: u16,
    user: Option<u32>,
}

impl Postgres {
    pub const PASSWORD: &str = "s3cret-of-the-database";

    pub fn start() -> Arc<Self> {
        Self::with_encoding("UTF8")
    }

    pub fn with_encoding(encoding: &str) -> Arc<Self> {
        let options = ["-U", "mbv", "-A", "trust", "-E", encoding, "--no-locale"];
        Self::made_by("initdb", &options)
    }

    /// A copy that follows this one.
    pub fn standby(&self) -> Arc<Self> {
        Self::made_by("pg_basebackup", &["-d", &self.url(), "-R", "--checkpoint=fast"])
    }

    fn made_by(tool: &str, options: &[&str]) -> Arc<Self> {
        let home = TempDir::new().unwrap();
        let user = (home.path().metadata().unwrap().uid() == 0).then_some(NOBODY);
        chown(&home, user, user).unwrap();
        let cluster = Self { home, port: free_port(), user };
        output_of(cluster.tool(tool).args(["-D", "data", "--no-sync"]).args(options));
        cluster.resume();
        Arc::new(cluster)
    }

    pub fn url(&self) -> String {
        Self::url_at(self.port)
    }

    pub fn url_at(port: u16) -> String {
        format!("postgres://mbv:{}@127.0.0.1:{port}/postgres", Self::PASSWORD)
    }

    pub fn home(&self) -> &Path {
        self.home.path()
    }

    /// Turns read-only with its connections open, and waits until the standby has every write.
    pub fn step_down(&self, standby: &Self) {
        self.query("ALTER SYSTEM SET default_transaction_read_only = on");
        self.query("SELECT pg_reload_conf()");
        until("it is read-only", || self.query("SHOW transaction_read_only") == "on");
        let now = self.query("SELECT now()");
        let earlier = format!("SELECT count(*) FROM pg_stat_activity WHERE xact_start < '{now}'");
        until("the last writes end", || self.query(&earlier) == "0");
        let end = self.query("SELECT pg_current_wal_flush_lsn()");
        let has_all = format!("SELECT pg_last_wal_replay_lsn() >= '{end}'");
        until("the standby has them", || standby.query(&has_all) == "t");
    }

    pub fn promote(&self) {
        output_of(self.tool("pg_ctl").args(["promote", "-D", "data"]));
    }

    pub fn resume(&self) {
        let options = format!("-h 127.0.0.1 -p {} -k ''", self.port);
        output_of(self.tool("pg_ctl").args(["start", "-D", "data", "-l", "log", "-o", &options]));
    }

    /// With no checkpoint, as in a crash.
    pub fn crash(&self) {
        output_of(&mut self.stop());
    }

    #[track_caller]
    pub fn query(&self, sql: &str) -> String {
        output_of(self.tool("psql").args(["-XAtqc", sql, &self.url()])).trim().to_owned()
    }

    /// Of the jobs, those that meet an SQL condition.
    #[track_caller]
    pub fn count(&self, condition: &str) -> usize {
        self.query(&format!("SELECT count(*) FROM mbv.jobs WHERE {condition}")).parse().unwrap()
    }

    fn stop(&self) -> Command {
        let mut command = self.tool("pg_ctl");
        command.args(["stop", "-D", "data", "-m", "immediate"]);
        command
    }

    pub fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(debian_tools().unwrap_or_default().join(name));
        self.as_owner(&mut command);
        command
    }

    /// In the cluster's directory.
    pub fn as_owner<'c>(&self, command: &'c mut Command) -> &'c mut Command {
        if let Some(user) = self.user {
            command.uid(user).gid(user);
        }
        command.current_dir(&self.home)
    }
}

impl Drop for Postgres {
    fn drop(&mut self) {
        let _ = self.stop().output();
    }
}

/// Debian keeps the server's tools off the path.
fn debian_tools() -> Option<PathBuf> {
    let versions = Path::new("/usr/lib/postgresql").read_dir().ok()?.flatten();
    versions
        .map(|version| version.path().join("bin"))
        .filter(|bin| bin.join("initdb").exists())
        .max()
}
