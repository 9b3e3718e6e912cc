#!/usr/bin/env bash
# This build against the last release: its requests, commands, stored jobs and Rust interface.
set -euo pipefail

release=1264ad5
root=$PWD
scratch=$root/target/release-$release

# Unoptimised, the checker builds in a fraction of the time.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/mbv-solver
CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet cargo-semver-checks@0.51.0 --locked --debug \
  --config 'profile.dev.package."*".opt-level=0' --root "$tools"

describe_interface() {
  RUSTDOC=$root/.ci/rustdoc-unstable cargo rustdoc --quiet --locked --lib -- \
    -Z unstable-options --output-format json --document-private-items --document-hidden-items
  mv "$root/target/doc/mbv_solver.json" "$1"
}

rm -rf "$scratch"
mkdir -p "$scratch"
git archive "$release" | tar -xm -C "$scratch"
(
  cd "$scratch"
  # Another version keeps the two builds apart, while they share their dependencies.
  sed -i '0,/^version = .*/s//version = "0.0.0"/' Cargo.toml
  export CARGO_TARGET_DIR=$root/target
  cargo build --quiet --bin mbv
  cp "$root/target/debug/mbv" mbv
  describe_interface released.json
)

RELEASED_MBV=$scratch/mbv cargo test --test compatibility
describe_interface "$scratch/current.json"
"$tools/bin/cargo-semver-checks" semver-checks --release-type minor \
  --baseline-rustdoc "$scratch/released.json" --current-rustdoc "$scratch/current.json"
