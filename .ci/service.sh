#!/usr/bin/env bash
# The PostgreSQL suite, the image's licence notices, the examples of the README and docs/api.md,
# and Schemathesis.
set -euo pipefail

cargo test --test postgres
deploy/notices.sh target/notices

root=$PWD
PATH=${MBV_BIN_DIR:-$root/target/release}:$PATH
scratch=$(mktemp -d)
mbv serve --listen 127.0.0.1:0 2> "$scratch/log" &
server=$!
trap 'kill "$server"; wait "$server"; rm -r "$scratch"' EXIT
cd "$scratch"
ln -s "$root/examples" examples

timeout 30 sh -c 'until grep -q listening log; do sleep 0.1; done'
MBV=$(jq -r 'select(.message == "listening").url | rtrimstr("/")' log)
export MBV

"$root/.ci/blocks" sh docs/api.md > examples.sh
bash -euo pipefail examples.sh > /dev/null
grep -q '<svg' tree.svg
readme=$("$root/.ci/blocks" console README.md)
request=$(sed -n "s|http://127.0.0.1:8080|$MBV|; s/^\$ //p" <<< "$readme")
test "$(bash -c "$request")" = "$(grep -v '^\$ ' <<< "$readme")"
"$root/.ci/blocks" python docs/api.md > client.py
ruff check client.py
mypy --strict client.py
python3 client.py "$MBV" examples/petersen.col | grep -F '0 splitters (optimal)'

SCHEMATHESIS_HOOKS=$root/tests/openapi/schemathesis_hooks.py PYTHONDONTWRITEBYTECODE=1 \
  schemathesis --config-file "$root/tests/openapi/schemathesis.toml" \
  run "$root/openapi.yaml" --url "$MBV" --checks all
# The examples above solve a few jobs. With few more, Schemathesis has seen little but refusals.
solved=$(curl -fsS "$MBV/metrics" | sed -n 's/^mbv_job_solve_seconds_count //p')
echo "$solved jobs were solved"
test "$solved" -ge 10
