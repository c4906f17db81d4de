#!/usr/bin/env bash
# Checks that the command installs and works outside the checkout. The crate is packaged from a clone of the last commit,
# so one build shows that both the commit and the package hold all that it needs.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"

work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cd "$work"
printf 'source,target,sign\nAda,Bo,1\nAda,Cy,-1\nBo,Cy,-1\n' >edges.csv

git clone --quiet --depth 1 "file://$FRENEMY_ROOT" clone
cargo package --quiet --no-verify --locked --manifest-path clone/Cargo.toml --target-dir packaged
tar -xzf packaged/package/frenemy-*.crate

# The tests' own build folder already holds every dependency, and the crate itself need not be fast here.
cargo install --config profile.dev.package.frenemy.opt-level=0 \
  --quiet --debug --locked --target-dir "$FRENEMY_ROOT/target" --root installed --path frenemy-*/
installed/bin/frenemy report edges.csv --only triangles >report.json
grep -q '"+--": 1' report.json
echo "test install_from_the_last_commit ... ok"
