#!/usr/bin/env bash
# The Python package: its generated types, and its tests and examples as installed from an sdist.
set -euo pipefail

root=$PWD
export CARGO_TARGET_DIR=$root/target
# Unoptimised, the wheel builds in a fraction of the time.
export CARGO_PROFILE_RELEASE_{OPT_LEVEL=0,LTO=off,CODEGEN_UNITS=16}

diff python/mbv_solver/_schema.py <(python python/generate_schema.py)
cmp LICENSE python/LICENSE.txt
cargo fmt --check --manifest-path python/Cargo.toml
cargo clippy --locked --manifest-path python/Cargo.toml -- -D warnings

scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
maturin sdist --manifest-path python/Cargo.toml --out "$scratch"
cd "$scratch"
python -m venv fresh
fresh/bin/pip install -q --constraint "$root/.ci/requirements.txt" ./*.tar.gz mypy networkx pandas pytest
fresh/bin/python -m mypy.stubtest mbv_solver._native
ln -s "$root/examples" examples
fresh/bin/pytest -q -p no:cacheprovider -W error "$root/tests/python"
fresh/bin/python -W error -m doctest "$root/python/README.md"
"$root/.ci/blocks" python README.md | fresh/bin/python | grep True
fresh/bin/pytest -q -p no:cacheprovider --doctest-modules --pyargs mbv_solver
