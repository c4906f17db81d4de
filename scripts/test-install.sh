#!/usr/bin/env bash
# Checks that the command installs and works outside the checkout: from the last commit, and from the packaged crate.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"

work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cd "$work"
printf 'source,target,sign\nAda,Bo,1\nAda,Cy,-1\nBo,Cy,-1\n' >edges.csv

install_and_run() {
  local name="$1"
  shift
  # The tests' own build folder already holds every dependency, and the crate itself need not be fast here.
  cargo install --config profile.dev.package.frenemy.opt-level=0 \
    --quiet --debug --locked --target-dir "$FRENEMY_ROOT/target" --root "$name" "$@"
  "$name/bin/frenemy" report edges.csv --only triangles >report.json
  grep -q '"+--": 1' report.json
  echo "test install_from_$name ... ok"
}

install_and_run git --git "file://$FRENEMY_ROOT" frenemy

cargo package --quiet --no-verify --allow-dirty --manifest-path "$FRENEMY_ROOT/Cargo.toml" --target-dir packaged
tar -xzf packaged/package/frenemy-*.crate
install_and_run crate --path frenemy-*/
