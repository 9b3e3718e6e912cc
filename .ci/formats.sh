#!/usr/bin/env bash
# The outputs against Graphviz and HiGHS, and the fuzzer's source.
set -euo pipefail

cargo test --test graphviz
pytest -q -p no:cacheprovider tests/peers
rustfmt --check --edition 2024 .fuzz/fuzz_targets/*.rs
shellcheck .fuzz/run
