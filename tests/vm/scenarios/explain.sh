#!/bin/bash
# `explain` and `doctor` as an ordinary user, on a radeon that keeps only a panel's slower rate.
set -eu
# shellcheck source=tests/vm/recipes.sh
source tests/vm/recipes.sh

make --silent install
edidctl edit docs/examples/panels/eDP-1.hex --repair -o /tmp/panel.bin 2>/dev/null
cat /tmp/panel.bin >"$(override DVI-I-1)"
force DVI-I-1 detect
add_desk_user

echo "With and without the card"
check "the daemon has the panel" says AUO-102D manager ListMonitors
check "explain names the dropped rate" says 'dropped 1920x1080 at 60.05 Hz.*kept 48' \
    as_desk edidctl explain DVI-I-1
check "doctor points to explain" says 'edidctl explain DVI-I-1' as_desk edidctl doctor
verdicts() { "$@" edidctl explain DVI-I-1 --json | jq -c '[.modes[].kept]'; }
check "the card gives a verdict on each rate" says '^\[false,true\]$' verdicts as_desk
check "without the card it claims nothing" says '^\[null,null\]$' verdicts as nobody
read_back() { as_desk edidctl doctor --report | edidctl decode --columns id -; }
check "the report can be decoded" says AUO-102D read_back

echo "A compositor right after explain"
start_dark_sway "edidctl explain DVI-I-1"
check "sway has the output" says DVI-I-1 as_desk swaymsg -t get_outputs
check "and is the card's master" grep -E ' y +y ' "$(dirname "$(override DVI-I-1)")/../clients"
check "explain still works beside it" says 'dropped 1920x1080' as_desk edidctl explain DVI-I-1

summary
