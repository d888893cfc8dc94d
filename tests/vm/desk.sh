#!/bin/bash
# For the scenarios on deskgpu: a laptop with a dock, and a user who is logged in to a lit sway.
source tests/vm/recipes.sh
GPU=/sys/kernel/debug/deskgpu

load() { # MODULE [PARAMETER...]
    local file=("/opt/vm-job/$1".ko*) needs
    IFS=, read -ra needs < <(modinfo -F depends "${file[0]}")
    modprobe -a "${needs[@]}"
    insmod "${file[0]}" "${@:2}"
    udevadm settle
}
attach() { cat "$2" >"$GPU/$1"; } # CONNECTOR FILE
detach() { echo >"$GPU/$1"; }
limit() { echo "$2" >"$GPU/$1.khz"; } # CONNECTOR KHZ: the link's pixel clock, from the next probe

# Runs a line of shell as the user, in the environment of a terminal under sway.
in_session() {
    setpriv --reuid desk --regid desk --init-groups env -i -C /home/desk bash -c ". ~/.session-env; $*"
}

# Each output as "DP-1 2560x1440@60 +0+0 x1", with any " turned 90", or "DP-1 off";
# with "; " between.
outputs() {
    in_session swaymsg -t get_outputs | jq -r 'sort_by(.name) | map(.name + " " + if .active then
        (.current_mode | "\(.width)x\(.height)@\(.refresh / 1000 | round)")
        + " +\(.rect.x)+\(.rect.y) x\(.scale * 100 | round / 100)"
        + if .transform == "normal" then "" else " turned \(.transform)" end else "off" end) | join("; ")'
}
sway_shows() { outputs | tee /dev/stderr | grep -E "$1"; } # PATTERN

log_in() { # [LINE OF SWAY'S CONFIGURATION...]
    id desk >/dev/null 2>&1 || useradd -m -s /bin/bash desk
    rm -f ~desk/.session-env
    printf '%s\n' 'xwayland disable' 'swaybg_command -' "$@" \
        'exec bash -c "export -p >~/.session-env"' >/tmp/sway.conf
    systemd-run -q --collect --unit login --uid desk -p PAMName=login -p TTYPath=/dev/tty1 \
        -p StandardInput=tty -p StandardOutput=journal \
        -E XDG_SEAT=seat0 -E XDG_VTNR=1 -E XDG_SESSION_TYPE=wayland -E LIBSEAT_BACKEND=logind \
        -E WLR_RENDERER=pixman -E WLR_LIBINPUT_NO_DEVICES=1 sway -c /tmp/sway.conf
    check "sway starts" in_session swaymsg -t get_version
}
