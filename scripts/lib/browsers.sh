# shellcheck shell=bash
# The browsers that the tests drive. Each is found by running it, because Ubuntu has stubs that only name a snap.

# The first of these programs that tells a version which matches the pattern in $1.
first_working() {
  local pattern=$1 program
  shift
  for program in "$@"; do
    if has "$program" && "$program" --version 2>/dev/null </dev/null | grep -Eq "$pattern"; then
      command -v "$program"
      return
    fi
  done
}

# The headless shell is the same engine without the window around it, and runs the tests in half the time.
find_chromium() {
  first_working 'Chrom.* [0-9]+\.' chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable \
    {,"$HOME"}"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome" \
    /Applications/Chromium.app/Contents/MacOS/Chromium
}

find_firefox() {
  first_working 'Firefox [0-9]+\.' firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

# In a subshell, so that a failure ends only the attempt.
try_packages() { (install_packages "$@") || true; }

need_chromium() {
  local package
  CHROMIUM=${CHROMIUM:-$(find_chromium)}
  for package in chromium-headless-shell chromium; do
    [ -n "$CHROMIUM" ] || try_packages $package fonts-dejavu-core
    CHROMIUM=${CHROMIUM:-$(find_chromium)}
  done
  [ -n "$CHROMIUM" ] || fail "no working Chromium or Chrome was found. Install one, or set CHROMIUM to its program."
  export CHROMIUM
}

# Sets ENGINES to those of firefox and webkit that can be had, and MISSING_ENGINES to the rest.
want_other_engines() {
  ENGINES=() MISSING_ENGINES=()
  FIREFOX=${FIREFOX:-$(find_firefox)}
  [ -n "$FIREFOX" ] || try_packages firefox-esr
  export FIREFOX=${FIREFOX:-$(find_firefox)}
  if [ -n "$FIREFOX" ]; then ENGINES+=(firefox); else MISSING_ENGINES+=(Firefox); fi
  { has WebKitWebDriver && has xvfb-run; } || try_packages webkit2gtk-driver xvfb xauth
  if has WebKitWebDriver && has xvfb-run; then ENGINES+=(webkit); else MISSING_ENGINES+=(WebKit); fi
}
