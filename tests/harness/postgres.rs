use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use tempfile::TempDir;

use super::{free_port, output_of};

/// PostgreSQL refuses to run as root.
const NOBODY: u32 = 65534;

/// A throwaway cluster.
pub struct Postgres {
    home: TempDir,
    port: u16,
    user: Option<u32>,
}

impl Postgres {
    pub const PASSWORD: &str = "s3cret-of-the-database";

    pub fn start() -> Arc<Self> {
        let home = TempDir::new().unwrap();
        let user = (home.path().metadata().unwrap().uid() == 0).then_some(NOBODY);
        chown(&home, user, user).unwrap();
        let cluster = Self { home, port: free_port(), user };
        let options =
            ["-D", "data", "-U", "mbv", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync"];
        output_of(cluster.tool("initdb").args(options));
        cluster.resume();
        Arc::new(cluster)
    }

    pub fn url(&self) -> String {
        format!("postgres://mbv:{}@127.0.0.1:{}/postgres", Self::PASSWORD, self.port)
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

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(debian_tools().unwrap_or_default().join(name));
        if let Some(user) = self.user {
            command.uid(user).gid(user);
        }
        command.current_dir(&self.home);
        command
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
