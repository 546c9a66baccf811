#!/usr/bin/env bash
# The set-up's choices, against stand-in programs and a stand-in release folder.
set -euo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export FIVELEAPER_TOOLS=$scratch/tools FIVELEAPER_RELEASES=file://$scratch/releases NO_COLOR=1
. scripts/lib/setup.sh

# stand_in PATH BODY
stand_in() { mkdir -p "$(dirname "$1")" && printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod +x "$1" && hash -r; }
expect() { [ "$2" = "$3" ] || fail "$1: expected '$3', got '$2'"; }

expect "NO_COLOR" "$NO_COLOR" true

for case in 0.21.5:old 0.21.14:fine 0.22.0:fine; do
  stand_in "$TOOLS/bin/trunk" "echo trunk ${case%:*}"
  expect "Trunk ${case%:*}" "$(has_trunk && echo fine || echo old)" "${case#*:}"
done

stand_in "$TOOLS/bin/node" "echo 18"
expect "Node 18" "$(has_node || echo old)" old
rm "$TOOLS/bin/node"

stand_in "$scratch/packed/inner/tool" "echo tool 1.0"
archive=$scratch/releases/tool-$(release_targets | awk '{print $NF}').tar.gz
mkdir "$scratch/releases" && tar -czf "$archive" -C "$scratch/packed" inner
echo 0000 >"$archive.sha256"
expect "a wrong checksum" "$( (download_tool tool tool-TARGET.tar.gz .sha256) 2>&1 | grep -c 'not match')" 1
expect "a tool that failed its checksum" "$(version_of tool)" ""
sha256_of "$archive" >"$archive.sha256"
download_tool tool tool-TARGET.tar.gz .sha256 2>/dev/null
expect "a release" "$(version_of tool)" 1.0

stand_in "$TOOLS/bin/cargo" "mkdir -p \$CARGO_TARGET_DIR; exit 1"
(compile_tool tool) 2>/dev/null && fail "a failed compile went unnoticed"
expect "the build folder after a failure" "$([ -d "$TOOLS/build" ] && echo kept)" kept

stand_in "$TOOLS/bin/stub" "echo 'This requires the chromium snap to be installed.' >&2; exit 1"
stand_in "$TOOLS/bin/real" "echo Chromium 150.0"
expect "the browser" "$(first_working 'Chrom.* [0-9]+\.' stub real)" "$TOOLS/bin/real"

stand_in "$TOOLS/bin/micromamba" "echo no such package; exit 1"
conda_tool other 2.0 2>/dev/null && fail "a failed conda install went unnoticed"
stand_in "$TOOLS/conda-other/bin/other" "echo other 2.0"
stand_in "$TOOLS/bin/micromamba" "echo hundreds of lines"
expect "what a conda install prints" "$(conda_tool other 2.0 2>&1)" "==> Installing other from conda-forge"
expect "a tool from conda-forge" "$(version_of other)" 2.0

passes() { echo passed; }
fails_early() { false; echo "went on"; }
expect "steps side by side" "$(side_by_side passes passes | wc -l | xargs)" 2
export -f side_by_side passes fails_early
expect "a failed step" "$(bash -ec 'side_by_side fails_early passes' || echo failed)" $'passed\nfailed'
