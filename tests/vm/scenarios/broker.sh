#!/bin/bash
# Installing, bus activation and the bus policy where the system bus is dbus-broker, as on Fedora.
set -eu
# shellcheck source=tests/vm/recipes.sh
source tests/vm/recipes.sh

if ((BOOT == 1)); then
    systemctl --quiet enable dbus-broker
    reboot_machine
fi

check "the system bus is dbus-broker" systemctl is-active dbus-broker
make --silent install
manager ListMonitors >/tmp/first-call
check "bus activation served the first call" grep '"DVI-I-1"' /tmp/first-call
# shellcheck source=tests/vm/bus_policy.sh
source tests/vm/bus_policy.sh
summary
