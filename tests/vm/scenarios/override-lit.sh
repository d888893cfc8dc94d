#!/bin/bash
# edidctl override under a lit sway: one boot on the plain card, and one on the imitation of amdgpu.
set -eu
source tests/vm/desk.sh
source tests/vm/overrides.sh
OWN='DP-1 1280x720@60' ADDED='DP-1 1440x900@60'

# Starts a trial on DP-1, which `answer` ends.
begin_trial() { # FILE
    rm -f /tmp/keyboard /tmp/said && mkfifo /tmp/keyboard
    edidctl override set DP-1 "$1" --trial 300 <>/tmp/keyboard >/tmp/said 2>&1 &
}
answer() { echo "$1" >/tmp/keyboard && wait $! && status=0 || status=$?; }
replug() { # FILE
    echo >&3
    check "sway sees the monitor leave" sway_shows '^eDP-1'
    cat "$1" >&3
}
unharmed() { python3 -c 'import os; exit(os.pread(4, 1, 0) != b"N")'; }
is_undone() { kernel_has DP-1 real.bin && parameter_is '' && no_files && unharmed; }
fill_the_disk() { # one try can leave a few blocks, which the next one takes
    fallocate -l 4G "$(mktemp /var/filler.XXXX)"
    cat /dev/zero >>/var/filler
    sync
    ! echo more >"$(mktemp /var/filler.XXXX)"
}
forces() { dmesg | grep -E 'force updated from . to [1-3]'; }

((BOOT > 1)) || make --silent install
cd /root
if ((BOOT == 1)); then
    {
        edidctl build --mode 1024x768@60 --name Panel -o panel.bin
        edidctl build --mode 1280x720@60 --name Real -o real.bin
        edidctl edit real.bin --add-mode 1440x900@60 -o offers.bin
        edidctl edit offers.bin --prefer 1440x900@60 -o prefers.bin
    } 2>/dev/null
    echo "On the plain card"
    load deskgpu
else
    echo "On the imitation of amdgpu"
    load deskgpu like_amdgpu=1
fi
attach eDP-1 panel.bin
attach DP-1 real.bin
exec 3>"$GPU/DP-1" 4<"$GPU/DP-1.harmed" # now, since lockdown refuses to open them
log_in 'output * scale 1'
check "sway lights the monitor" sway_shows "$OWN"

begin_trial prefers.bin
check "a trial's mode reaches sway" sway_shows "$ADDED"
check "the trial asks" grep 'Keep it' /tmp/said
answer n
check "it ends unconfirmed" gave 1 'has no override now'
check "sway has the monitor's own mode again" sway_shows "$OWN"
check "and the trial is undone whole" is_undone

begin_trial offers.bin
check "a mode that is not on the screen is named before the question" \
    grep -zE 'running 1280x720.*not the new 1440x900.*Keep it' /tmp/said
answer n

run edidctl override set DP-1 prefers.bin --yes --persist
check "an override is kept" gave 0 'now appears as'
check "it reaches sway" sway_shows "$ADDED"
check "and the daemon" daemon_has DP-1 prefers.bin
check "list says so" says '^DP-1.*overrid' as nobody edidctl list
check "show says so" says '^ *Override' as nobody edidctl show DP-1
check "edit says so" says 'override' as nobody edidctl edit DP-1 --name X -o /dev/null

edidctl override set HDMI-A-1 real.bin --yes --persist >/dev/null # so that the store must be rewritten
check "the disk is full" fill_the_disk
run edidctl override clear DP-1
check "clear works on it" gave 0 'DP-1 has no override now'
check "and reaches sway" sway_shows "$OWN"
run edidctl override apply # as at boot
check "the next boot would not bring it back" eval "! grep -F DP-1: $PARAMETER"
rm /var/filler*

echo '{' >/var/lib/edidd-override/overrides.json
check "doctor reports a damaged store" says 'overrides.json is' as nobody edidctl doctor
edidctl override clear --all >/dev/null
check "clearing all leaves nothing" is_undone

if ((BOOT == 1)); then
    run edidctl override set HDMI-A-1 real.bin --connect --yes
    check "an empty port becomes a monitor in sway" sway_shows 'HDMI-A-1 1280x720'
    edidctl override clear HDMI-A-1 >/dev/null
elif [[ $(uname -r) == 6.1.* ]]; then
    run edidctl override set HDMI-A-1 real.bin --connect --yes
    check "--connect is refused, with the way that works" gave 1 'video=HDMI-A-1:e'
fi

if ((BOOT == 2)); then
    load evdi initial_device_count=1
    run edidctl override set DVI-I-1 real.bin --yes
    check "DisplayLink is refused" gave 1 DisplayLink
fi

echo "Under lockdown"
echo integrity >/sys/kernel/security/lockdown
echo 4 >/sys/module/drm/parameters/debug # so that the kernel logs each force
dmesg --clear
begin_trial prefers.bin
check "a trial asks for a replug, and says how to get the picture back" \
    grep -zE 'replug it a second time.*unplug the monitor' /tmp/said
check "the screen is untouched until then" sway_shows "$OWN"
replug real.bin
check "the replug brings the mode to sway" sway_shows "$ADDED"
check "and starts the clock" grep 'Keep it' /tmp/said
answer n
check "the end of the trial asks for a second replug" gave 1 'still shows it on DP-1: unplug'
replug real.bin
check "which brings the monitor's own mode back" sway_shows "$OWN"
check "and leaves nothing" is_undone
check "the live port was never forced" eval '! forces'

if ((BOOT == 1)); then
    echo on >"$(connector DP-1)/status"
    check "though a force would have been logged" forces
    reboot_machine
fi
summary
