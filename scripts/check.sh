#!/usr/bin/env bash
# The quick check while working: formatting, lints and types, and the unit tests whose names hold the argument, if any.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"
cd "$FRENEMY_ROOT"

cargo fmt --check
biome ci --error-on-warnings --colors=off
cargo clippy --quiet --locked --all-targets --all-features -- -D warnings
# The page's types come from its build.
if [ -f www/generated/frenemy.d.ts ]; then tsc; fi
if [ $# -gt 0 ]; then cargo test --locked --lib -- "$@"; fi
