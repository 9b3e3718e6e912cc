//! What was written against a release still works. `.ci/compatibility.sh` builds each release, and
//! names the folder of their binaries in RELEASED_BINARIES. Needs PostgreSQL's server tools and nginx.

#![cfg(unix)]

mod essence;
mod library;
mod requests;
mod stored;
#[path = "../support/service/mod.rs"]
mod support;

use std::path::PathBuf;

/// The commits that were released, the oldest first.
const RELEASES: [&str; 2] = ["1264ad5", "e2ea92b"];
const LATEST: &str = RELEASES[RELEASES.len() - 1];

fn binary_of(release: &str) -> PathBuf {
    let folder = std::env::var_os("RELEASED_BINARIES").expect("RELEASED_BINARIES names a folder");
    PathBuf::from(folder).join(format!("mbv-{release}"))
}

fn here(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/compatibility", name].iter().collect()
}
