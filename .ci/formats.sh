#!/usr/bin/env bash
# The readers and outputs against ../shared, Graphviz and HiGHS.
set -euo pipefail

cargo test --test graphviz
pytest -q -p no:cacheprovider tests/peers
rustfmt --check --edition 2024 .fuzz/fuzz_targets/*.rs
shellcheck .fuzz/run
