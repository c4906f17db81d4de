#!/usr/bin/env bash
# Installs one program from a published archive, if it matches the checksum published beside it and runs here.
# Usage: install-binary.sh PROGRAM ARCHIVE_ADDRESS CHECKSUM_ADDRESS FOLDER
set -euo pipefail
program=$1 archive=$2 checksum=$3 folder=$4

scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
fetch() { curl --fail --silent --location --connect-timeout 10 --max-time 300 --output "$2" "$1"; }
sha256() { if command -v sha256sum >/dev/null; then sha256sum "$1"; else shasum -a 256 "$1"; fi; }

fetch "$checksum" "$scratch/checksum"
fetch "$archive" "$scratch/archive"
published="$(grep -oE '[0-9a-f]{64}' "$scratch/checksum" | head -n 1)"
if [ "$(sha256 "$scratch/archive" | cut -d' ' -f1)" != "$published" ]; then
  echo "The download of $program does not match its checksum, and is not used." >&2
  exit 1
fi

tar -xzf "$scratch/archive" -C "$scratch"
found="$(find "$scratch" -type f -name "$program" | head -n 1)"
"$found" --version >/dev/null 2>&1
install "$found" "$folder/$program"
