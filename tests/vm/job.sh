#!/bin/bash
# What the virtual machine does at each boot: run the script that tests/vm/run was given.
# vdc holds a tar of the working directory, ttyS1 takes the output and ttyS2 the exit status.
set -e
REBOOT=85 # a script that exits with this runs again after a reboot, with $BOOT one higher
cd /opt/vm-job

if [[ ! -e started ]]; then
    BOOT=1
    tar -xf /dev/vdc -C /mnt/src --no-same-owner
    touch started
else
    BOOT=$(<next-boot) # absent after a kernel crash, which ends the run here
    rm next-boot
fi
sync --file-system .
export BOOT
mapfile -d '' args <args

stty -F /dev/ttyS1 raw -echo 115200 cols 160
systemctl is-system-running --wait || true
udevadm settle
# With no display server or frame buffer console, nothing has probed the connectors.
# After a reboot, what a scenario's own units have connected is left as it is.
shopt -s nullglob
for file in /sys/class/drm/card*-*/status; do
    [[ $(<"$file") == connected && $BOOT != 1 ]] || echo detect >"$file" || true
done
udevadm settle

status=0
env --chdir /mnt/src /opt/vm-job/script "${args[@]}" >/dev/ttyS1 2>&1 || status=$?
stty -F /dev/ttyS1 raw # returns once the port has sent everything
if ((status == REBOOT)); then
    echo $((BOOT + 1)) >next-boot
    exec systemctl reboot --force
fi
echo "$status" >/dev/ttyS2
exec systemctl poweroff --force --force
