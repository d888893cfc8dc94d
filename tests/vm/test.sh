#!/bin/bash
# `make test-vm`: one boot, with a copy of the tree and the package that `make deb` built.
set -euo pipefail
cd "$(dirname "$0")/../.."
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r Makefile dbus docs edidd systemd tests tools build/*.deb "$copy"
tests/vm/run --mount "$copy" --timeout 1800 tests/vm/guest.sh
