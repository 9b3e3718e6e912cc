#!/usr/bin/env bash
# The readers and outputs against ../shared, Graphviz and HiGHS.
set -euo pipefail

cargo test --test formats_reference --test formats_graphviz
pytest -q -p no:cacheprovider tests/formats_lp_test.py
rustfmt --check --edition 2024 .fuzz/fuzz_targets/*.rs
shellcheck .fuzz/run
