#!/bin/sh
# Gathers the licences that must go with the binary: deploy/notices.sh DIRECTORY
set -eu

mkdir -p "$1/page"
into=$(cd "$1" && pwd)
cd "$(dirname "$0")/.."
cp LICENSE deploy/NOTICE "$into"
cp web/public/vendor/*LICENSE* "$into/page"

host=$(rustc --print host-tuple)
cargo metadata --locked --format-version 1 --filter-platform "$host" |
  grep -o '"manifest_path":"[^"]*' | cut -d '"' -f 4 | grep -vFx "$(pwd -P)/Cargo.toml" |
  while read -r manifest; do
    crate=$(dirname "$manifest")
    copy=$into/crates/$(basename "$crate")
    mkdir -p "$copy"
    cd "$crate"
    find . -maxdepth 5 -type f \( -iname 'licen[cs]e*' -o -name 'COPYING*' -o -name 'NOTICE*' \) \
      ! -name '*.rs' -exec cp --parents -t "$copy" {} +
  done
grep -q 'Apache License' "$into"/crates/utoipa-swagger-ui-vendored-*/LICENSE-APACHE
