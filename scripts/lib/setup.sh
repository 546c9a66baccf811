# shellcheck shell=bash
# Installs what the other scripts need and skips what is there. Source it; do not run it.
# Each `need_*` tries the ordinary way, then one that needs only package registries.

readonly NODE_MAJOR=20
readonly WASM_TARGET=wasm32-unknown-unknown

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# Outside the checkout, so that a clean checkout reuses the tools.
TOOLS=${FIVELEAPER_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/fiveleaper}
export PATH="$TOOLS/bin:$ROOT/node_modules/.bin:$PATH"
export TRUNK_SKIP_VERSION_CHECK=true
# Any value turns colour off by convention, but Trunk accepts only "true" and "false".
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi
# The rustup toolchain that can build wasm; empty when the default one can.
WASM_TOOLCHAIN=

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# Runs the named functions at once. Each one's output comes in one piece when it ends, and any failure fails all.
side_by_side() {
  local step job jobs=() status=0
  for step in "$@"; do
    (
      log=$(mktemp)
      trap 'cat "$log"; rm "$log"' EXIT
      "$step" >"$log" 2>&1 &
      wait $!
    ) &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do wait "$job" || status=1; done
  return $status
}

# Runs a command line as root, or prints it for the user and stops.
as_root() {
  if [ "$(id -u)" -ne 0 ]; then
    fail "this step needs root. Run it, then start again:"$'\n\n'"    sudo sh -c '$1'"$'\n'
  fi
  quietly sh -c "$1"
}

install_packages() {
  has apt-get || fail "please install these with your package manager, then start again: $*"
  say "Installing system packages: $*"
  as_root "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $*"
}

# shellcheck source=scripts/lib/bundler.sh
. "$ROOT/scripts/lib/bundler.sh"
# shellcheck source=scripts/lib/browsers.sh
. "$ROOT/scripts/lib/browsers.sh"

need_rust() {
  has cargo || fail "Rust is missing. Install it from https://rustup.rs, then start again."
}

has_node() { has npm && [ "$(node -p 'parseInt(process.versions.node)' 2>/dev/null || echo 0)" -ge $NODE_MAJOR ]; }

# The system's own Node.js is often too old, but its npm can fetch a newer one, which is a package too.
need_node() {
  has npm || install_packages nodejs npm
  has_node && return
  say "Installing Node.js $NODE_MAJOR beside the tools, as $(node --version) is too old"
  mkdir -p "$TOOLS/node" "$TOOLS/bin"
  npm install --prefix "$TOOLS/node" --no-audit --no-fund --loglevel=error "node@$NODE_MAJOR" >&2 &&
    ln -sf "$TOOLS/node/node_modules/node/bin/node" "$TOOLS/bin/node"
  hash -r
  has_node || fail "Node.js $NODE_MAJOR or later is needed. Install it from https://nodejs.org, then start again."
}

need_node_packages() {
  need_node
  if ! cmp -s "$ROOT/package-lock.json" "$ROOT/node_modules/.installed-lock"; then
    say "Installing npm packages (wasm-opt, linters, browser tests)"
    (cd "$ROOT" && npm ci --no-audit --no-fund --loglevel=error >&2)
    cp "$ROOT/package-lock.json" "$ROOT/node_modules/.installed-lock"
  fi
}

has_wasm_library() {
  compgen -G "$("$1" --print sysroot 2>/dev/null)/lib/rustlib/$WASM_TARGET/lib/libstd-*.rlib" >/dev/null
}

# Debian packages the standard library's source, which rustup cannot fetch without its own server.
build_wasm_library() {
  if ! { [ -x /usr/bin/cargo ] && [ -d /usr/lib/rustlib/src ] && has ld.lld-22; }; then
    install_packages rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web rust-web-llvm lld-22
  fi
  say "Compiling Rust's standard library for wasm (once, about a minute)"
  local crate=$TOOLS/wasm-std
  local built=$crate/target/$WASM_TARGET/release/deps
  rm -rf "$crate"
  /usr/bin/cargo new --quiet --lib --vcs none --name empty "$crate"
  (cd "$crate" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes CARGO_TARGET_DIR=target \
    /usr/bin/cargo build --quiet --release --target $WASM_TARGET -Zbuild-std=std,panic_abort)
  rm "$built"/libempty-*
  as_root "install -D -m644 -t /usr/lib/rustlib/$WASM_TARGET/lib \"$built\"/*.rlib \"$built\"/*.rmeta"
  rm -rf "$crate"
}

need_wasm_target() {
  has_wasm_library rustc && return
  if ! has_wasm_library /usr/bin/rustc; then
    has rustup && rustup target add $WASM_TARGET >&2 && return
    has apt-get || fail "Rust's $WASM_TARGET target is missing, and rustup could not add it."
    say "rustup cannot add the wasm target here, so Debian's Rust will build the page. Your default toolchain stays."
    build_wasm_library
  fi
  if has rustup; then
    rustup toolchain list | grep -q '^debian' || rustup toolchain link debian /usr
    WASM_TOOLCHAIN=debian
  fi
}

# Runs a command with the toolchain that can build wasm.
with_wasm() {
  env ${WASM_TOOLCHAIN:+RUSTUP_TOOLCHAIN=$WASM_TOOLCHAIN} "$@"
}

need_site_tools() {
  need_rust
  need_wasm_target
  need_node_packages
  if has_bindgen; then
    need_bundler
  else
    # Getting wasm-bindgen can mean compiling it, and the page's program does not have to wait for that.
    say "Getting the bundler and compiling the page's program (once, a few minutes)"
    side_by_side need_bundler compile_program
  fi
}

# What Trunk would run, going by index.html.
compile_program() {
  with_wasm cargo build --quiet --locked --target $WASM_TARGET --profile page --no-default-features --features web --bin app
}

need_gnu_parallel() {
  parallel --version 2>/dev/null | grep -q 'GNU parallel' || install_packages parallel
}

need_linters() {
  has shellcheck || install_packages shellcheck
  if ! with_wasm cargo clippy --version >/dev/null 2>&1 || ! with_wasm cargo fmt --version >/dev/null 2>&1; then
    with_wasm rustup component add clippy rustfmt
  fi
}

# The benchmark's peer, with the linter and type checker for the scripts that drive it.
need_python_packages() {
  local venv=$TOOLS/python
  export PYTHON=$venv/bin/python
  cmp -s "$ROOT/benches/requirements.txt" "$venv/installed.txt" && return
  python3 -c 'import ensurepip, venv' 2>/dev/null || install_packages python3 python3-venv
  say "Installing Python packages (OR-Tools, Ruff, mypy)"
  python3 -m venv "$venv"
  "$PYTHON" -m pip install --quiet --disable-pip-version-check -r "$ROOT/benches/requirements.txt" >&2
  cp "$ROOT/benches/requirements.txt" "$venv/installed.txt"
}
