#!/bin/bash
# For the scenarios of `edidctl override`.
PARAMETER=/sys/module/drm/parameters/edid_firmware

# Runs a command once, for `gave STATUS PATTERN` to judge, since `check` would repeat it.
run() { "$@" >/tmp/said 2>&1 && status=0 || status=$?; }
gave() { cat /tmp/said && ((status == $1)) && grep -qE "$2" /tmp/said; }
# shellcheck disable=SC2002  # sysfs reports a size of 0
kernel_has() { cat "$(connector "$1")/edid" | cmp - "$2"; }
parameter_is() { [[ $(<$PARAMETER) == "$1" ]]; }
daemon_has() {
    says "\"ay\",\"data\":\[$(od -An -v -tu1 "$2" | xargs | tr ' ' ,)\]" \
        busctl --json=short get-property org.edidd.Edid1 \
        "$(manager FindMonitor s "$1" | cut -d'"' -f2)" org.edidd.Edid1.Monitor Edid
}
no_watchdog() { ! pgrep -f edidd._machine.override; }
no_files() { [[ ! -e /lib/firmware/edid/edidd && ! -e /var/lib/edidd-override ]]; }
