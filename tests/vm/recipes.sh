#!/bin/bash
# For the scenarios: checks, and real hotplug on QEMU's radeon card, which emits uevents for it.
[[ $(</etc/hostname) == edidd-vm ]] || { echo "start this with make test-vm" >&2 && exit 2; }

passed=0 failed=0
if ((BOOT > 1)); then read -r passed failed </var/tmp/counts; fi

check() { # DESCRIPTION COMMAND...: retried for a minute, or briefly once a check has failed
    local deadline=$((SECONDS + (failed ? 10 : 60)))
    until "${@:2}" >/tmp/check.log 2>&1; do
        if ((SECONDS > deadline)); then
            echo "  FAIL $1"
            cat /tmp/check.log
            journalctl -u edidd -n 20 --no-pager
            failed=$((failed + 1))
            return
        fi
        sleep 0.2
    done
    echo "  ok   $1"
    passed=$((passed + 1))
}

says() { "${@:2}" 2>&1 | grep -E "$1"; } # PATTERN COMMAND...
# In place of `jq -e`, which in jq 1.6 succeeds when the command has printed nothing.
holds() { [[ $("${@:2}" | tee /dev/stderr | jq -M "$1") == true ]]; } # FILTER COMMAND...
as() { setpriv --reuid="$1" --regid=nogroup --clear-groups "${@:2}"; }
manager() { as nobody busctl call org.edidd.Edid1 /org/edidd/Edid1 org.edidd.Edid1.Manager "$@"; }
daemon_pid() { systemctl show edidd -P MainPID; }

# Card numbers change between boots, so connectors go by name.
connector() { echo /sys/class/drm/card*-"$1"; }
override() { # Linux 6.12 has several links to one folder
    local files=(/sys/kernel/debug/dri/*/"$1"/edid_override)
    echo "${files[0]}"
}
force() { echo "$2" >"$(connector "$1")/status"; }
card() { realpath "$(connector VGA-1)/.."; }

# An EDID whose id ends in the number given. Writing it emits no event.
supply() {
    python3 -c "import sys; from tests.harness.edids import *
sys.stdout.buffer.write(edid(cta(), number=$1))" >/tmp/edid
    cat /tmp/edid >"$(override VGA-1)"
}
plug() { supply "$1" && force VGA-1 on; }
unplug() { printf reset >"$(override VGA-1)" && force VGA-1 off; }
shows() { says "\"VGA-1\" \"DEL-A0B8-0000000$1\"" manager ListMonitors; }
lacks() { manager ListMonitors >/tmp/list && ! grep "$1" /tmp/list; }
heard() { grep -E "\"member\":\"$1\".*$2" /tmp/signals; }

# An ordinary user who may open the cards.
add_desk_user() {
    systemd-sysusers --inline 'u desk -' 'm desk video'
    install -d -o desk -m 700 /run/desk
}
as_desk() {
    setpriv --reuid desk --regid desk --init-groups \
        env HOME=/run/desk XDG_RUNTIME_DIR=/run/desk SWAYSOCK=/run/desk/sway "$@"
}
start_dark_sway() { # COMMAND: run just before it
    systemctl start seatd
    echo 'output * disable' >/tmp/sway.conf # radeon crashes if a mode is set
    as_desk WLR_DRM_DEVICES="/dev/dri/$(basename "$(card)")" WLR_RENDERER=pixman \
        WLR_LIBINPUT_NO_DEVICES=1 sh -c "$1 && exec sway -c /tmp/sway.conf" \
        >/tmp/sway.log 2>&1 &
}

# No re-read is pending once the daemon has not been scheduled for two seconds.
is_idle() {
    local before
    before=$(cat /proc/"$(daemon_pid)"/task/*/schedstat) && sleep 2 &&
        [[ $before == "$(cat /proc/"$(daemon_pid)"/task/*/schedstat)" ]]
}

configure() {
    mkdir -p /etc/edidd
    echo "$1" >/etc/edidd/edidd.toml
    systemctl daemon-reload
    systemctl reset-failed edidd
    systemctl restart edidd
}

# The scenario starts again from its top, with the same disk and with $BOOT one higher.
reboot_machine() {
    echo "$passed $failed" >/var/tmp/counts
    exit 85
}

summary() {
    echo "$passed passed, $failed failed"
    ((failed == 0))
}
