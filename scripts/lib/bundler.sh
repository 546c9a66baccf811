# shellcheck shell=bash
# Trunk and wasm-bindgen: an installed one if it will do, else its own release, else conda-forge's, else compiled.
# With wasm-opt from npm, Trunk then finds every helper on the path and never needs the network itself.

readonly TRUNK_VERSION=0.21.14
RELEASES=${FIVELEAPER_RELEASES:-https://github.com}

version_of() { "$1" --version 2>/dev/null | cut -d' ' -f2; }

has_trunk() {
  has trunk && [ "$(printf '%s\n' $TRUNK_VERSION "$(version_of trunk)" | sort -V | head -n 1)" = $TRUNK_VERSION ]
}

bindgen_version() { sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' "$ROOT/Cargo.lock"; }

has_bindgen() { [ "$(version_of wasm-bindgen)" = "$(bindgen_version)" ]; }

sha256_of() { if has sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -d' ' -f1; }

# The systems that releases are made for, the likeliest to run here first.
release_targets() {
  local machine
  machine=$(uname -m | sed 's/arm64/aarch64/')
  case $(uname -s) in
    Linux) echo "$machine-unknown-linux-musl $machine-unknown-linux-gnu" ;;
    Darwin) echo "$machine-apple-darwin" ;;
  esac
}

# download_tool NAME PATH ENDING: PATH has TARGET for the system, and ENDING names the checksum beside the archive.
download_tool() {
  local target url scratch=$TOOLS/download
  for target in $(release_targets); do
    url=$RELEASES/${2//TARGET/$target}
    rm -rf "$scratch" && mkdir -p "$scratch" "$TOOLS/bin"
    curl -sfL --connect-timeout 5 -o "$scratch/sum" "$url$3" || continue
    say "Downloading $1"
    curl -sSfL --retry 2 -o "$scratch/archive" "$url" || continue
    [ "$(sha256_of "$scratch/archive")" = "$(awk '{print $1; exit}' "$scratch/sum")" ] ||
      fail "the download of $url does not match its checksum."
    tar -xzf "$scratch/archive" -C "$scratch"
    find "$scratch" -type f -name "$1" -exec install {} "$TOOLS/bin/$1" \;
    rm -rf "$scratch"
    hash -r
    [ -n "$(version_of "$1")" ] && return
  done
  return 1
}

# conda_tool NAME VERSION: only where the user already has micromamba.
conda_tool() {
  has micromamba || return 1
  say "Installing $1 from conda-forge"
  quietly micromamba create --yes --prefix "$TOOLS/conda-$1" --override-channels --channel conda-forge "$1=$2" || return 1
  mkdir -p "$TOOLS/bin"
  ln -sf "$TOOLS/conda-$1/bin/$1" "$TOOLS/bin/$1"
  hash -r
  [ "$(version_of "$1")" = "$2" ]
}

# Unoptimised, because the tools then compile several times faster and still run fast enough.
# The macro stops Trunk's libdeflate from asking for "evex512", which GCC 16 no longer knows.
compile_tool() {
  say "Compiling $1, as no ready-made one is within reach (once, a few minutes)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=256 \
    CARGO_PROFILE_RELEASE_DEBUG=0 CARGO_PROFILE_RELEASE_PANIC=unwind CARGO_TARGET_DIR=$TOOLS/build \
    CFLAGS="${CFLAGS:-} -D__EVEX512__" cargo install --quiet --force --root "$TOOLS" "$@" ||
    fail "compiling $1 failed. What was built is kept in $TOOLS/build, so another try goes on from there."
  hash -r
}

need_bundler() {
  local bindgen
  bindgen=$(bindgen_version)
  has_bindgen ||
    download_tool wasm-bindgen \
      "wasm-bindgen/wasm-bindgen/releases/download/$bindgen/wasm-bindgen-$bindgen-TARGET.tar.gz" .sha256sum ||
    compile_tool "wasm-bindgen-cli@$bindgen" --bin wasm-bindgen --no-default-features
  has_trunk ||
    download_tool trunk "trunk-rs/trunk/releases/download/v$TRUNK_VERSION/trunk-TARGET.tar.gz" .sha256 ||
    conda_tool trunk $TRUNK_VERSION ||
    compile_tool "trunk@$TRUNK_VERSION" --locked --no-default-features
  rm -rf "$TOOLS/build" "$TOOLS/download"
}
