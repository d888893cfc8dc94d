#!/bin/bash
# `make test-upgrade`: what was stored with release 1.1.0 works after its package is upgraded.
# shellcheck disable=SC2016  # for the user's shell
set -eu
source tests/vm/desk.sh
source tests/vm/overrides.sh
cd /root

install_package() { dpkg -i "$1" >/tmp/dpkg.log 2>&1 || cat /tmp/dpkg.log; }
first_seen() { edidctl history --json | jq -c '[.monitors[] | [.id, .first_seen]] | sort'; }
history_is_whole() { first_seen | diff - history.before; }
docked() { sway_shows '^DP-1 1440x900@60 .*eDP-1 off'; }

store_with_the_release() {
    install_package /mnt/src/released/*.deb
    check "the release is running" says 1.1.0 edidctl doctor
    {
        edidctl build --mode 1024x768@60 --name Panel -o panel.bin
        edidctl build --mode 800x600@60 --name Projector -o projector.bin
        edidctl build --mode 1280x720@60 --name Real -o real.bin
        edidctl edit real.bin --add-mode 1440x900@60 --prefer 1440x900@60 -o fixed.bin
    } 2>/dev/null
    attach eDP-1 panel.bin
    attach DP-1 real.bin
    attach HDMI-A-1 projector.bin
    log_in 'output * scale 1'
    check "it sees the projector" edidctl wait Projector --timeout 0
    detach HDMI-A-1
    check "and remembers it" edidctl wait Projector --gone --timeout 0
    run edidctl override set DP-1 fixed.bin --yes --persist
    check "it stores an override" gave 0 'applied at each boot'
    check "  (the daemon has it)" daemon_has DP-1 fixed.bin
    in_session 'install -D /usr/share/doc/edidd/examples/dock-hook.sh ~/.config/edidd/hooks.d/50-dock
        edidctl export sway --external --only |
            install -Dm644 /dev/stdin ~/.config/edidd/desks/"$(edidctl setup)"
        systemctl --user -q import-environment SWAYSOCK WAYLAND_DISPLAY
        systemctl --user -q enable --now edidd-hooks'
    check "its hook applies a saved export" docked
    first_seen >history.before
    check "its history lists the monitors" holds 'length >= 3' cat history.before
}

load deskgpu
if ((BOOT == 1)); then
    store_with_the_release
    install_package /mnt/src/*.deb
    check "the upgrade restarts the daemon" eval '! says 1.1.0 edidctl doctor && edidctl list'
    check "the history is whole" history_is_whole
    check "the override is in force" says '"status":"in-force"' edidctl override list --json
    detach DP-1
    check "the hook runner that was running undocks" sway_shows '^eDP-1 1024x768'
    reboot_machine
fi

attach eDP-1 panel.bin
attach DP-1 real.bin
log_in 'output * scale 1'
check "after a boot the override is applied" kernel_has DP-1 fixed.bin
in_session systemctl --user -q import-environment SWAYSOCK WAYLAND_DISPLAY
in_session systemctl --user -q restart edidd-hooks
check "the old hook applies the export" docked
check "the history is still whole" history_is_whole
in_session 'systemctl --user -q disable --now edidd-hooks; swaymsg -q output eDP-1 enable'
run in_session edidctl desk apply
check "desk apply honours the export" docked
run in_session edidctl desk save office
check "the package's desk save works" gave 0 office.toml
check "and its watch --existing" says '^added DP-1' sh -c 'edidctl watch --existing | head -1'
check "and its simulated desk" as nobody python3 -c 'import edidd; from edidd.testing import SimulatedDesk
with SimulatedDesk() as desk: desk.plug("DP-1", edidd.edit.build(["800x600@60"]))'
run edidctl override clear DP-1
check "the override can be cleared" kernel_has DP-1 real.bin
summary
