#!/usr/bin/env bash
# Linters, type checks, Rust tests and browser tests. Tests on real data run if FRENEMY_SHARED names their folder.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"
cd "$FRENEMY_ROOT"
export PATH="$FRENEMY_TOOLS/python-test/bin:$PATH"

say "Formatting and lints"
cargo fmt --check
cargo clippy --quiet --locked --all-targets --all-features -- -D warnings
cargo clippy --quiet --locked --target wasm32-unknown-unknown --lib -- -D warnings
biome ci --error-on-warnings --colors=off
shellcheck --external-sources scripts/*.sh .ci/run
ruff check --quiet --line-length 120 benches tests
ruff format --quiet --check --line-length 120 benches tests
mypy --strict --ignore-missing-imports benches

say "Rust tests"
if [ -n "${FRENEMY_SHARED:-}" ]; then
  cargo test --locked -- --include-ignored
else
  cargo test --locked
fi

say "Building the page"
mkdir -p www/generated
trunk build
tsc

say "Browser tests"
playwright test

say "Installing the command"
scripts/test-install.sh
