#!/bin/bash
# Exports in sway, kanshi and wlr-randr on a real kernel, applied and read back.
# radeon drops modes but cannot light an output; virtio_gpu lights them.
# shellcheck disable=SC2016  # backquotes that are text
set -eu
source tests/vm/recipes.sh
make --silent install

systemd-sysusers --inline 'u desk 1000 - /home/desk /bin/sh' 'm desk video'
install -d -o desk /home/desk
loginctl enable-linger desk
systemctl start seatd "user@$(id -u desk)"
runtime=/run/user/$(id -u desk)
session=(SWAYSOCK="$runtime/sway" WAYLAND_DISPLAY=wayland-1)

outside() { # COMMAND...: as the user, but not in the graphical session
    setpriv --reuid desk --regid desk --init-groups env HOME=/home/desk XDG_RUNTIME_DIR="$runtime" "$@"
}
inside() { outside "${session[@]}" "$@"; }
has() { cat "$1" && grep -qF "$2" "$1"; } # FILE TEXT
outputs() { inside swaymsg -t get_outputs | jq -Mr "$1"; } # FILTER
sway_has() { holds "any(.name == \"$1\")" inside swaymsg -t get_outputs; } # CONNECTOR

start_sway() { # CONNECTOR CONFIG: on that connector's card
    printf 'xwayland disable\n%s\n' "$2" >/tmp/sway.conf
    local card
    card=$(basename "$(connector "$1")")
    outside SWAYSOCK="$runtime/sway" WLR_DRM_DEVICES="/dev/dri/${card%%-*}" WLR_RENDERER=pixman \
        WLR_LIBINPUT_NO_DEVICES=1 WLR_NO_HARDWARE_CURSORS=1 sway -c /tmp/sway.conf >/tmp/sway.log 2>&1 &
    check "sway starts on $1" sway_has "$1"
}
stop_sway() {
    inside swaymsg exit >/dev/null 2>&1 || true
    wait
}

built() { # PYTHON: an EDID from the test harness
    python3 -c "import sys; from tests.harness.edids import *; sys.stdout.buffer.write($1)"
}

# Each output that is on, as NAME:WIDTHxHEIGHT+X@PERCENT.
is_layout() {
    local layout
    layout=$(outputs '[.[] | select(.active) |
        "\(.name):\(.current_mode.width)x\(.current_mode.height)+\(.rect.x)@\(.scale * 100 | round)"
    ] | sort | join(" ")')
    echo "$layout"
    [[ $layout == "$*" ]]
}

echo "$(sway --version), $(dpkg-query -W kanshi wlr-randr | xargs)"

echo "Names and kept modes, on radeon"
modprobe -r bochs
built 'panel("eDP-1")' >/tmp/edid
cat /tmp/edid >"$(override DVI-I-1)"
force DVI-I-1 detect
check "the laptop panel is attached" says B133HAB edidctl list
outside edidctl export kanshi DVI-I-1 >/tmp/predicted 2>&1
start_sway DVI-I-1 'output * disable'
name=$(outputs '.[0] | "\(.make) \(.model) \(.serial)"')
rates=$(outputs '.[0].modes | map(select(.width == 1920 and .height == 1080).refresh) | join("|")')
inside edidctl export sway DVI-I-1 >/tmp/export 2>&1
check "the export has sway's name for it, $name" has /tmp/export "output \"$name\" mode 1920x1080@"
check "and a rate that sway offers, $rates mHz" says "@($rates)Hz" sed 's/\.//g' /tmp/export
check "it says what it gave up" has /tmp/export "60.05 Hz was dropped by the kernel"
check "with no session it predicts the name, and leaves the rate open" \
    has /tmp/predicted "output \"$name\" enable mode 1920x1080 position"
stop_sway
check "a sway that is not running does not count as started" eval '! sway_has DVI-I-1'
force DVI-I-1 off

echo "Layouts, on virtio_gpu"
left=Virtual-1 right=Virtual-2
mkdir -p /lib/firmware/edid
# The driver drops a preferred mode that is not its own size, which leaves this one 50 Hz.
built 'edid(cm=(35, 20), descriptors=[timing(hz=60, mm=(348, 196)), timing(hz=50, mm=(348, 196)),
    text(0xFC, "a;b, `c` #d")])' >/lib/firmware/edid/left
built 'edid(product=2, descriptors=[timing(1024, 768), text(0xFC, "Right")])' >/lib/firmware/edid/right
printf %s "$left:edid/left,$right:edid/right" >/sys/module/drm/parameters/edid_firmware
modprobe -r virtio_gpu # it reads EDIDs only as it loads
modprobe virtio_gpu
force $left on
force $right on
force Virtual-3 off
edidctl rescan # nor does it send events
check "two monitors are attached" holds '[.monitors[].label[:3]] == ["a;b", "Rig"]' edidctl list --json
start_sway "$left" "$(outside edidctl export sway "$right" "$left")"
swapped="$left:1920x1080+1024@125 $right:1024x768+0@100"
check "sway starts with an export as its configuration" is_layout "$swapped"
check "which names the monitors, not their connectors" says "2" grep -c '^output "Dell' /tmp/sway.conf

# Twice, because sway 1.10 answers the first by restoring what its configuration sets by name.
inside edidctl export wlr-randr >/tmp/layout.sh
inside sh -c 'sh /tmp/layout.sh && sh /tmp/layout.sh' || echo "wlr-randr failed"
check "wlr-randr applies a layout" is_layout "$left:1920x1080+0@125 $right:1024x768+1536@100"
inside sh -c "edidctl export wlr-randr --only $right | sh" || echo "wlr-randr failed"
check "and one that turns a monitor off" is_layout "$right:1024x768+0@100"

with_kanshi() { # DESCRIPTION LAYOUT QUERY...
    inside edidctl export kanshi "${@:3}" >/tmp/kanshi.conf
    inside systemd-run --user --quiet --unit kanshi-test -E WAYLAND_DISPLAY kanshi -c /tmp/kanshi.conf
    check "$1" is_layout "$2"
    inside systemctl --user stop kanshi-test
}
with_kanshi "kanshi applies a profile" "$swapped" "$right" "$left"
with_kanshi "and one for some of the monitors" "$left:1920x1080+0@125" "$left"
stop_sway
summary
