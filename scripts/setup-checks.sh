#!/usr/bin/env bash
# Installs what the tests ("test") or the benchmarks ("bench") need beyond the build.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"
cd "$FRENEMY_ROOT"

can_be_root() { [ "$(id -u)" = 0 ] || sudo -n true 2>/dev/null; }

# Takes the browser's name for scripts/browsers.ts, then its Debian packages.
ensure_browser() {
  local name="$1"
  shift
  if tsx scripts/browsers.ts "$name" >/dev/null; then return; fi
  if is_debian && can_be_root; then
    apt_install "$@"
  else
    say "Downloading $name into $FRENEMY_TOOLS"
    browsers install "$name@stable" --path "$FRENEMY_TOOLS/browsers"
  fi
}

find_python() {
  for python in python3 python3.14 python3.13 python3.12 python3.11; do
    if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

ensure_python_packages() {
  local environment="$FRENEMY_TOOLS/python-$1" wanted="$2"
  if cmp -s "$wanted" "$environment/installed.txt"; then return; fi
  say "Installing the Python packages of $wanted into $environment"
  local python
  python="$(find_python)" || { say "The tests and benchmarks need Python 3.11 or later."; exit 1; }
  if ! "$python" -m venv --clear "$environment" >/dev/null 2>&1; then
    is_debian || { say "Python lacks its venv module. On Ubuntu, install python3-venv."; exit 1; }
    apt_install python3-venv
    "$python" -m venv --clear "$environment"
  fi
  "$environment/bin/pip" install --quiet --disable-pip-version-check -r "$wanted"
  cp "$wanted" "$environment/installed.txt"
}

ensure_browser chrome chromium fonts-dejavu-core
if [ "$1" = bench ]; then
  ensure_python_packages bench benches/requirements.txt
  exit
fi

ensure_browser firefox firefox-esr
# WebKit's driver comes only as a system package, so its tests are skipped where there is none.
if ! { tsx scripts/browsers.ts webkit >/dev/null && have xvfb-run; } && is_debian && can_be_root; then
  apt_install webkit2gtk-driver xvfb xauth
fi
ensure_python_packages test tests/requirements.txt
if ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
  say "Adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt
fi
