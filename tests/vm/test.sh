#!/bin/bash
# `make test-vm`: each scenario in a boot of its own, on a copy of the tree and the built package.
#
#   tests/vm/test.sh                          guest.sh and all of scenarios/, on Debian 12
#   tests/vm/test.sh override                 scenarios/override.sh alone
#   EDIDD_VM_SUITE=trixie tests/vm/test.sh    all of scenarios/, on Debian 13
#
# A scenario sources recipes.sh, or desk.sh for the card that lights up. It makes its checks, and
# ends with `summary`.
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/../.."

scenarios=()
for name; do
    for script in "$name" tests/vm/{,scenarios/}"$name.sh"; do
        [[ -f $script ]] && scenarios+=("$script") && continue 2
    done
    echo "no such scenario: $name" >&2
    exit 2
done
if (($# == 0)); then
    # guest.sh swaps EDIDs in a way that only Linux 6.1 shows without a probe.
    [[ ${EDIDD_VM_SUITE:-bookworm} != bookworm ]] || scenarios=(tests/vm/guest.sh)
    scenarios+=(tests/vm/scenarios/*.sh)
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/tree"
cp -r Makefile dbus docs edidd packaging systemd tests tools build/*.deb "$work/tree"
[[ ! -d build/released/build ]] || cp -r build/released/build "$work/tree/released" # for upgrade.sh

passed=0 failed=0
for script in "${scenarios[@]}"; do
    echo "== $script"
    status=0
    card=$(sed -n 's|^source tests/vm/desk.sh$|--desk|p' "$script")
    tests/vm/run ${card:+"$card"} --mount "$work/tree" --timeout 1800 "$script" | tee "$work/log" || status=$?
    good=$(grep -c '^  ok ' "$work/log" || true)
    bad=$(grep -c '^  FAIL ' "$work/log" || true)
    if ((bad == 0)) && { ((status != 0 || good == 0)) || ! grep -q ' passed, ' "$work/log"; }; then
        echo "  FAIL $script stopped early, with status $status"
        bad=1
    fi
    passed=$((passed + good)) failed=$((failed + bad))
done
echo "In all: $passed passed, $failed failed"
((failed == 0))
