#!/bin/bash
# `explain` and `doctor` on a radeon that keeps only a panel's slower rate: as an ordinary user, and
# then as root under lockdown.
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
check "without the card, the loss is inferred" says '^\[false,null\]$' verdicts as nobody
read_back() { as_desk edidctl doctor --report | edidctl decode --columns id -; }
check "the report can be decoded" says AUO-102D read_back

echo "A compositor right after explain"
start_dark_sway "edidctl explain DVI-I-1"
check "sway has the output" says DVI-I-1 as_desk swaymsg -t get_outputs
check "and is the card's master" grep -E ' y +y ' "$(dirname "$(override DVI-I-1)")/../clients"
check "explain still works beside it" says 'dropped 1920x1080' as_desk edidctl explain DVI-I-1

echo "Asking the kernel"
DEBUG=/sys/module/drm/parameters/debug
ask() { edidctl explain "$1" --ask-kernel --json >/tmp/asked && jq -c "$2" /tmp/asked; }
plug 1
check "the daemon has a forced monitor" shows 1
check "which is spared" says 'VGA-1 is forced on' ask VGA-1 '.findings[].message'
echo integrity >/sys/kernel/security/lockdown
echo 2 >$DEBUG
before=$(<$DEBUG)
check "under lockdown, the kernel names its reason" says '^\["CLOCK_HIGH",null\]$' \
    ask DVI-I-1 '[.modes[].reason]'
check "which replaces the guess" holds '[.findings[].code] | index("kernel-reason") == 1 and
    index("bandwidth") == null' cat /tmp/asked
check "and the setting is as it was" test "$(<$DEBUG)" = "$before"
jq -c .findings /tmp/asked | tee /tmp/findings
replayed() {
    edidctl doctor --report --ask-kernel >/tmp/report && as nobody edidctl explain --json /tmp/report |
        jq -c 'select(.connector == "DVI-I-1").findings' | diff - /tmp/findings
}
check "a report replays to the same findings" replayed
check "a force that lockdown hides is put back" says 'VGA-1. force updated from 0 to 2' dmesg
check "and its monitor is still there" grep -x connected "$(connector VGA-1)/status"

summary
