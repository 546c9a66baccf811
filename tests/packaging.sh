#!/usr/bin/env bash
# The main job must run outside the checkout: installed from git (the last commit), and from the packaged crate.
set -euo pipefail
cd "$(dirname "$0")/.."

checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The dependencies are those of the tests' build. The crate itself is unoptimised, which compiles in a fraction of the time.
export CARGO_TARGET_DIR=$checkout/target
install() { cargo install --quiet --locked --debug --config profile.dev.opt-level=0 "$@"; }

cargo package --quiet --locked --allow-dirty --no-verify
tar -xzf "$CARGO_TARGET_DIR/package/fiveleaper-$(cargo pkgid | sed 's/.*[#@]//').crate" -C "$scratch"
cd "$scratch"
install --root from-git --git "file://$checkout" fiveleaper
install --root from-crate --path fiveleaper-*

for program in from-git/bin/fiveleaper from-crate/bin/fiveleaper; do
  verdict=$("$program" check "$("$program" solve 6x9 --format url)")
  if [[ $verdict != "A valid closed fiveleaper tour of 6×9"* ]]; then
    echo "$program said: $verdict" >&2
    exit 1
  fi
done
