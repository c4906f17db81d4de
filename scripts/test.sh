#!/usr/bin/env bash
# Linters, type checks, Rust tests and browser tests. Tests on real data run if FRENEMY_SHARED names their folder.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"
cd "$FRENEMY_ROOT"
export PATH="$FRENEMY_TOOLS/python-test/bin:$PATH"

check_rust() {
  say "Lints of the Rust"
  cargo clippy --quiet --locked --all-targets --all-features -- -D warnings
  cargo clippy --quiet --locked --target wasm32-unknown-unknown --lib -- -D warnings

  say "Rust tests"
  cargo test --locked -- ${FRENEMY_SHARED:+--include-ignored}

  say "Installing the command"
  scripts/test-install.sh
}

check_page() {
  say "Building the page"
  mkdir -p www/generated
  trunk build
  tsc

  say "Browser tests"
  playwright test
}

say "Formatting and lints"
cargo fmt --check
biome ci --error-on-warnings --colors=off
shellcheck --external-sources scripts/*.sh .ci/run
ruff check --quiet --line-length 120 benches tests
ruff format --quiet --check --line-length 120 benches tests
mypy --strict --ignore-missing-imports benches

# Each half leaves a core idle for long stretches, so they run side by side. The page's output follows the Rust's.
page_log="$(mktemp)"
trap 'rm -f "$page_log"' EXIT
check_page >"$page_log" 2>&1 &
page=$!
check_rust &
rust=$!

failed=0
wait "$rust" || failed=1
say "Waiting for the page's build and tests"
wait "$page" || failed=1
cat "$page_log"
exit "$failed"
