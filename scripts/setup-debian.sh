#!/usr/bin/env bash
# Gives Debian's Rust a wasm32 standard library, for machines where rustup cannot download one.
set -euo pipefail
# shellcheck source=scripts/env.sh
source "$(dirname "$0")/env.sh"

target=wasm32-unknown-unknown
apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22

# Only the Rust tools go ahead on the path, so that Debian's other programs shadow nothing.
mkdir -p "$FRENEMY_TOOLS/debian-bin"
for tool in rustc rustdoc cargo cargo-clippy clippy-driver cargo-fmt rustfmt; do
  ln -sf "/usr/bin/$tool" "$FRENEMY_TOOLS/debian-bin/$tool"
done
export PATH="$FRENEMY_TOOLS/debian-bin:$PATH"

say "Building the standard library for $target (about a minute)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
cargo init --quiet --lib --vcs none --name placeholder "$work"
(
  cd "$work"
  RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release --target "$target" --target-dir target -Zbuild-std=std,panic_abort
)

library="/usr/lib/rustlib/$target/lib"
linkers="/usr/lib/rustlib/$(rustc -vV | sed -n 's/^host: //p')/bin"
as_root rm -rf "$library"
as_root mkdir -p "$library" "$linkers"
as_root find "$work/target/$target/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
  ! -name '*placeholder*' -exec cp {} "$library" \;
as_root ln -sf /usr/bin/lld-22 "$linkers/rust-lld"
touch "$FRENEMY_TOOLS/debian-toolchain"
