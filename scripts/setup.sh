#!/usr/bin/env bash
# Installs what the build lacks. With "test" or "bench", also what those lack. Quick when nothing is missing.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"
cd "$FRENEMY_ROOT"

target=wasm32-unknown-unknown
trunk_version=0.21.14
bindgen_version="$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)"

for tool in cargo npm; do
  have "$tool" || { say "Frenemy needs Rust (rustup.rs) and Node 20 or later; $tool is missing."; exit 1; }
done
mkdir -p "$FRENEMY_TOOLS/bin"

has_wasm_target() {
  compgen -G "$(rustc --print sysroot)/lib/rustlib/$target/lib/libstd-*.rlib" >/dev/null
}

if ! has_wasm_target; then
  say "Adding the $target target with rustup"
  if ! { have rustup && rustup target add "$target" && has_wasm_target; }; then
    is_debian || { say "rustup could not add $target. Install it, then try again."; exit 1; }
    say "rustup could not add it; using Debian's Rust instead"
    scripts/setup-debian.sh
    # shellcheck source=scripts/env.sh
    source scripts/env.sh
    hash -r
  fi
fi

oldest_rust="$(sed -n 's/^rust-version = "1\.\(.*\)"/\1/p' Cargo.toml)"
if [ "$(rustc --version | cut -d. -f2)" -lt "$oldest_rust" ]; then
  say "Frenemy needs Rust 1.$oldest_rust or later. Run: rustup update"
  exit 1
fi

case "$(uname -s)" in
  Darwin) platform="$(uname -m | sed s/arm64/aarch64/)-apple-darwin" ;;
  *) platform="$(uname -m)-unknown-linux-musl" ;;
esac

if [ "$(wasm-bindgen --version 2>/dev/null | cut -d' ' -f2)" != "$bindgen_version" ]; then
  say "Installing wasm-bindgen $bindgen_version into $FRENEMY_TOOLS"
  archive="https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$bindgen_version/wasm-bindgen-$bindgen_version-$platform.tar.gz"
  if ! scripts/install-binary.sh wasm-bindgen "$archive" "$archive.sha256sum" "$FRENEMY_TOOLS/bin"; then
    say "No published binary could be used; compiling it (about two minutes)"
    cargo install --quiet --debug --force --root "$FRENEMY_TOOLS" wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen
  fi
fi

# The program is linked, not copied, because it finds its libraries beside itself.
trunk_from_conda_forge() {
  local home="$FRENEMY_TOOLS/trunk-$trunk_version"
  have micromamba &&
    micromamba create --yes --quiet --prefix "$home" --override-channels --channel conda-forge "trunk=$trunk_version" &&
    ln -sf "$home/bin/trunk" "$FRENEMY_TOOLS/bin/trunk" &&
    trunk --version >/dev/null
}

if [ "$(trunk --version 2>/dev/null)" != "trunk $trunk_version" ]; then
  say "Installing Trunk $trunk_version into $FRENEMY_TOOLS"
  archive="https://github.com/trunk-rs/trunk/releases/download/v$trunk_version/trunk-${platform/musl/gnu}.tar.gz"
  if ! { trunk_from_conda_forge || scripts/install-binary.sh trunk "$archive" "$archive.sha256" "$FRENEMY_TOOLS/bin"; }; then
    say "No published binary could be used; compiling it (about five minutes)"
    cargo install --quiet --debug --force --locked --root "$FRENEMY_TOOLS" trunk --version "$trunk_version"
  fi
fi

if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
  say "Installing the npm packages"
  npm ci --no-audit --no-fund --loglevel=error
fi

if [ $# -gt 0 ]; then scripts/setup-checks.sh "$1"; fi
