#!/usr/bin/env bash
# This build against the releases: their requests, commands and stored jobs, and the Rust interface.
set -euo pipefail

# The oldest first. Each one's interface holds that of those before it.
releases=(1264ad5 e2ea92b)
root=$PWD
scratch=$root/target/releases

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
for release in "${releases[@]}"; do
  mkdir -p "$scratch/$release"
  git archive "$release" | tar -xm -C "$scratch/$release"
  (
    cd "$scratch/$release"
    # Another version keeps the builds apart, while they share their dependencies.
    sed -i "0,/^version = .*/s//version = \"0.0.0-r$release\"/" Cargo.toml
    export CARGO_TARGET_DIR=$root/target
    cargo build --quiet --bin mbv
    cp "$root/target/debug/mbv" "$scratch/mbv-$release"
    if [ "$release" = "${releases[-1]}" ]; then describe_interface "$scratch/released.json"; fi
  )
done

RELEASED_BINARIES=$scratch cargo test --test compatibility
describe_interface "$scratch/current.json"
"$tools/bin/cargo-semver-checks" semver-checks --release-type minor \
  --baseline-rustdoc "$scratch/released.json" --current-rustdoc "$scratch/current.json"
