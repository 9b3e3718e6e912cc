#!/usr/bin/env bash
# The readers and the solver against ../shared, HiGHS and CP-SAT, counted steps against Valgrind's
# count of instructions, and the commands of docs/planning.md.
set -euo pipefail

cargo test --release --test reference --test peers --test steps

# Each `console` block holds commands after "$ ", and then exactly what they print.
PATH=$PWD/target/release:$PATH
transcript=$(.ci/blocks console docs/planning.md)
test -n "$transcript"
diff <(grep -v '^\$ ' <<< "$transcript") <(sed -n 's/^\$ //p' <<< "$transcript" | bash 2>&1)
