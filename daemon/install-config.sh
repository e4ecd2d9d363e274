#!/bin/sh
# Usage: install-config.sh FILE DIRECTORY
set -eu
target=${DESTDIR:-}$2/$(basename "$1")
[ -e "$target" ] || install -D -m 644 "$1" "$target"
