#!/bin/bash
# Runs as root in the virtual machine: a real kernel, systemd, udevd and system bus.
# It is for Debian 12: Linux 6.12 does not show an EDID that is swapped without a probe.
set -eu
# shellcheck source=tests/vm/recipes.sh
source tests/vm/recipes.sh

echo "make install, offline, and the very next call"
make --silent install
manager ListMonitors >/tmp/first-call
check "bus activation served the first call" grep '"DVI-I-1"' /tmp/first-call
check "the daemon runs as edidd" says '^edidd$' ps -o user= -p "$(daemon_pid)"
check "it has no capabilities" grep -E 'CapBnd:\s+0+$' "/proc/$(daemon_pid)/status"
check "exposure: $(systemd-analyze security edidd | grep -oE '[0-9.]+ [A-Z]+' | tail -1)" \
    systemd-analyze security --threshold=15 edidd
check "the journal has priorities" says Ready journalctl -u edidd -p info..info
check "CardPath comes from udev" says '"pci-' as nobody busctl get-property org.edidd.Edid1 \
    "$(manager FindMonitor s dvi-i-1 | cut -d'"' -f2)" org.edidd.Edid1.Connector CardPath
# shellcheck source=tests/vm/bus_policy.sh
source tests/vm/bus_policy.sh
check "the client library works for nobody" says DVI-I-1 as nobody python3 -Ic \
    'from edidd.client import Client; print(Client().find("DVI-I-1").connector)'
check "the doctor finds nothing wrong" as nobody edidctl doctor

echo "Hotplug"
busctl monitor --json=short --match interface=org.edidd.Edid1.Manager >/tmp/signals 2>&1 &
listening() { manager ListMonitors && heard ListMonitors ""; }
check "busctl is listening" listening
plug 1
check "a kernel uevent becomes MonitorAdded" heard MonitorAdded DEL-A0B8-00000001
check "and then SetupChanged" heard SetupChanged VGA_1
supply 2
udevadm trigger --action=change "$(card)"
check "a swap removes the one" heard MonitorRemoved DEL-A0B8-00000001
check "and adds the other" shows 2
force VGA-1 off
check "an unplug with a lingering EDID" lacks VGA-1
plug 3
check "plugged in again" shows 3

echo "A swap during suspend"
check "no wake-ups when idle" is_idle
supply 4
echo freezer >/sys/power/pm_test
systemctl suspend
check "the resume finds it" shows 4

echo "kill -9"
check "the history is saved" grep 00000004 /var/lib/edidd/history.json
killed=$(daemon_pid)
kill -9 "$killed"
restarted() { systemctl is-active edidd && [[ $(daemon_pid) != "$killed" ]]; }
check "systemd restarts it" restarted
check "the history is whole" test "$(as nobody edidctl history | grep -c DEL-A0B8)" = 4

echo "A netlink overflow"
usual=$(sysctl -n net.core.rmem_max)
sysctl -q net.core.rmem_max=8192
configure ""
sysctl -q net.core.rmem_max="$usual"
kill -STOP "$(daemon_pid)"
for _ in {1..60}; do echo change >"$(card)/uevent"; done
udevadm settle
kill -CONT "$(daemon_pid)"
check "it is noticed" says 'Missed some udev events' journalctl -u edidd
check "the rescan ends" is_idle
unplug
check "events arrive again" lacks VGA-1

echo "i2c, inside the sandbox"
kernel=$(od -An -v -tx1 "$(connector DVI-I-1)/edid" | tr -d ' \n')
configure 'i2c = "always"'
check "the EDID comes over the ddc link" says '^i2c$' edidctl get DVI-I-1 source
check "and equals the kernel's" says "^$kernel$" edidctl get DVI-I-1 edid
bus=/dev/$(basename "$(readlink "$(connector DVI-I-1)/ddc")")
check "that bus is published" says "^$bus$" as nobody edidctl get DVI-I-1 i2c_bus
check "the udev rule has given it to the group i2c" says '^i2c$' stat -c %G "$bus"
smbus=$(dirname "$(grep -l SMBus /sys/class/i2c-dev/*/name)")
check "but not the memory modules' bus" says '^root$' stat -c %G "/dev/${smbus##*/}"

echo "The driver is unbound and bound again"
configure ""
slot=$(basename "$(realpath "$(card)/device")")
rebind() {
    echo "$slot" >/sys/bus/pci/drivers/radeon/unbind
    check "its monitor goes" lacks DVI-I-1
    echo "$slot" >/sys/bus/pci/drivers/radeon/bind
}
rebind
check "its connectors return" says DVI_I_1 busctl tree org.edidd.Edid1
force DVI-I-1 detect
check "and its monitor, once something has probed" says DVI-I-1 manager ListMonitors

echo "Forced probing"
install -D systemd/probe/probe.conf /etc/systemd/system/edidd.service.d/probe.conf
cp systemd/probe/70-edidd-probe.rules /etc/udev/rules.d/
udevadm control --reload
configure 'probe = true'
rebind
check "the monitor returns with nothing else probing" says DVI-I-1 manager ListMonitors
check "probing does not loop" is_idle
check "still no capabilities" grep -E 'CapBnd:\s+0+$' "/proc/$(daemon_pid)/status"

echo "make uninstall"
make --silent uninstall
rm -r /etc/edidd /etc/systemd/system/edidd.service.d /etc/udev/rules.d/70-edidd-probe.rules
check "the name is gone" says 'not provided|not activatable' manager ListMonitors
nothing_left() { ! find /etc /usr /lib/ "$@" -xdev -ipath '*edid[dc]*' | grep .; }
check "no file is left" nothing_left

echo "The Debian package"
rm -r /var/lib/edidd
userdel edidd
dpkg -i ./*.deb >/tmp/dpkg.log 2>&1 || cat /tmp/dpkg.log
hash -r
check "it is running" systemctl is-active edidd
check "the overrides' unit is enabled" systemctl is-enabled edidd-override
check "it serves" says DVI-I-1 as nobody edidctl list
useradd --create-home tester
install -D /dev/stdin ~tester/.config/edidd/hooks.d/note <<'HOOK'
#!/bin/sh
echo "$(id -un) $EDIDD_REASON $EDIDD_IDS lid=$EDIDD_LID $WAYLAND_DISPLAY" >>~/runs
HOOK
install -Dm644 /dev/stdin ~tester/.config/systemd/user/edidd-hooks.service.d/lid.conf <<'UNIT'
[Service]
ExecStart=
ExecStart=edidctl hooks --lid
UNIT
chown -R tester: ~tester
loginctl enable-linger tester
check "the user turns the hooks on" systemctl --user -M tester@ enable --now edidd-hooks
check "they run at start" grep '^tester start' ~tester/runs
systemctl --user -M tester@ set-environment WAYLAND_DISPLAY=wayland-7
plug 5
check "a real hotplug runs them as that user" grep '^tester change.*DEL-A0B8-00000005' ~tester/runs
check "in the session that began later" grep 'wayland-7$' ~tester/runs

echo "The lid"
last_run() { tail -n 1 ~tester/runs | grep -E "$1"; }
move_lid() { echo "$1" >/tmp/lid; }
logind_has() {
    says "$1" busctl get-property org.freedesktop.login1 /org/freedesktop/login1 \
        org.freedesktop.login1.Manager LidClosed
}
check "there is none at first" last_run ' lid= '
systemctl stop upower
modprobe uinput
mkfifo /tmp/lid
# Without the inhibitor, logind would suspend the machine.
systemd-inhibit --what=handle-lid-switch python3 tests/vm/lid_switch.py /tmp/lid &
check "logind watches the switch" says 'Watching.*Lid Switch' journalctl -u systemd-logind
as nobody edidctl rescan
check "the daemon finds it from inside its sandbox" last_run '^tester lid .* lid=open'
move_lid closed
check "logind sees it close" logind_has true
if (($(systemctl --version | awk 'NR == 1 {print $2}') >= 256)); then
    check "and its signal runs the hook" last_run '^tester lid .* lid=closed'
fi
unplug
check "without UPower, the next hotplug tells the hook" last_run '^tester change .* lid=closed'
check "and nothing has started UPower" says inactive systemctl is-active upower
systemctl start upower
check "the daemon is idle" is_idle
move_lid open
check "with UPower, opening it runs the hook" last_run '^tester lid .* lid=open'
move_lid closed
check "and so does closing it" last_run '^tester lid .* lid=closed'
move_lid open

echo "Purging the package, with an override in force"
edidctl build --mode 1024x768@60 --name Stand-in -o /tmp/stand-in.bin 2>/dev/null
check "the package's edidctl sets one" edidctl override set DVI-I-1 /tmp/stand-in.bin --yes --persist
check "and explains it" says 'override is in force' as nobody edidctl explain Stand-in
systemctl --user -M tester@ disable --quiet --now edidd-hooks
dpkg --purge edidd >/tmp/dpkg.log 2>&1 || cat /tmp/dpkg.log
check "a purge leaves nothing" nothing_left /var/lib
check "nor the override" test -z "$(</sys/module/drm/parameters/edid_firmware)"
check "and no process" test -z "$(pgrep -u edidd)"

summary
