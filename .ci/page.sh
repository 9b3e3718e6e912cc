#!/usr/bin/env bash
# The web page's linters and browser tests, and the table in docs/experiments.md.
set -euo pipefail

(
  cd web
  npm ci --no-audit --no-fund
  npm run lint
  # The vendored files must be the pinned versions.
  npm run vendor
  git diff --exit-code --stat -- public/vendor
)
pytest -q -p no:cacheprovider tests/page

# One graph of each family: the whole table takes minutes.
rows=$(python3 benches/thesis.py p-1 alb1000 steind11 le450_5a)
diff <(echo "$rows") <(grep -Fx "$rows" docs/experiments.md)
