#!/usr/bin/env bash
# The main job must run outside the checkout: installed from git (the last commit), and from the packaged crate.
set -euo pipefail
cd "$(dirname "$0")/.."

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Shared with the tests' own build, whose dependencies then need no compiling again.
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$checkout/target}

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf "$CARGO_TARGET_DIR/package/fiveleaper-$(cargo pkgid | sed 's/.*[#@]//').crate" -C "$scratch"
cd "$scratch"
cargo install --quiet --locked --debug --root from-git --git "file://$checkout" fiveleaper
cargo install --quiet --locked --debug --root from-crate --path fiveleaper-*

for program in from-git/bin/fiveleaper from-crate/bin/fiveleaper; do
  verdict=$("$program" check "$("$program" solve 6x9 --format url)")
  if [[ $verdict != "A valid closed fiveleaper tour of 6×9"* ]]; then
    echo "$program said: $verdict" >&2
    exit 1
  fi
done
