# shellcheck shell=bash
# Sourced by the other scripts: puts the project's tools and toolchain on the path.

FRENEMY_ROOT="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
FRENEMY_TOOLS="${FRENEMY_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/frenemy}"
export FRENEMY_ROOT FRENEMY_TOOLS
export PATH="$FRENEMY_TOOLS/bin:$FRENEMY_ROOT/node_modules/.bin:$PATH"

# Written by setup-debian.sh when Debian's compiler stands in for rustup's.
if [ -f "$FRENEMY_TOOLS/debian-toolchain" ]; then
  export PATH="$FRENEMY_TOOLS/debian-bin:$PATH"
fi

say() { printf '\033[1m==> %s\033[0m\n' "$*" >&2; }
have() { command -v "$1" >/dev/null 2>&1; }

is_debian() { grep -qs '^ID=debian' /etc/os-release; }

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}
