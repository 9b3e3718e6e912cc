//! What was written against release 1264ad5 still works. `.ci/compatibility.sh` builds that release
//! and names its binary in RELEASED_MBV. Needs PostgreSQL's server tools and nginx.

#![cfg(unix)]

mod essence;
mod library;
mod requests;
mod stored;
#[path = "../support/service/mod.rs"]
mod support;

use std::path::PathBuf;

fn released() -> PathBuf {
    std::env::var_os("RELEASED_MBV").expect("RELEASED_MBV names the release's binary").into()
}

fn here(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/compatibility", name].iter().collect()
}
