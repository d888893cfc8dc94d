#!/bin/bash
# edidctl override on QEMU's radeon: one boot as it comes, and a second under lockdown.
set -eu
# shellcheck source=tests/vm/recipes.sh
source tests/vm/recipes.sh
source tests/vm/overrides.sh
PAGE=$PWD/docs/overriding.md

status_is() { grep -x "$2" "$(connector "$1")/status"; }

# The commands under a heading of the page, on this machine's connectors, answering "y".
recipe() {
    local command expected
    while read -r command; do
        run sh -c "{ $command; }" <<<y
        [[ $command == *" diff "* ]] && expected=1 || expected=0
        check "$command" gave "$expected" ''
        ((status == expected)) || summary # what follows depends on it
    done < <(sed -n "/^### $1/,/^\`\`\`$/p" "$PAGE" | grep -E '^(sudo )?edidctl' |
        sed 's/^sudo //; s/DP-1/DVI-I-1/; s/HDMI-A-1/VGA-1/')
}

sway_offers_added_mode() { # true or false
    local offered='any(.modes[]; .width == 1600 and (.refresh / 1000 | round) == 70)'
    holds ".[] | select(.name == \"DVI-I-1\") | $offered == $1" as_desk swaymsg -t get_outputs
}

# The command runs in a unit of its own, all of whose processes are killed, as when a login dies.
killed_trial() { # CONNECTOR FILE [FLAG]
    rm -f /tmp/trial
    systemd-run --quiet --collect --unit login --same-dir --property StandardError=file:/tmp/trial \
        edidctl override set "$@" --trial 8
    check "a trial on $1 begins" grep 'Keep it' /tmp/trial
    systemctl kill --signal KILL login
    check "it is in force when its command is killed" kernel_has "$1" "$2"
}

first_boot() {
    make --silent install
    cd /root
    cat "$(connector DVI-I-1)/edid" >real.bin
    add_desk_user
    start_dark_sway true
    check "the daemon has the monitor" daemon_has DVI-I-1 real.bin
    check "the kernel lacks the mode at first" test -z "$(grep 1600x1000 "$(connector DVI-I-1)/modes")"
    check "sway lacks the mode at first" sway_offers_added_mode false

    recipe "Add a mode"
    check "the kernel lists the added mode" grep -x 1600x1000 "$(connector DVI-I-1)/modes"
    check "a running sway offers it" sway_offers_added_mode true
    check "the daemon has the new EDID" daemon_has DVI-I-1 fixed.bin
    check "the original is saved" cmp real.bin /var/lib/edidd-override/DVI-I-1-original.bin

    echo "A trial over that override, with its command killed"
    killed_trial DVI-I-1 real.bin
    systemctl kill --signal KILL 'run-*.service' # the watchdog, which systemd starts again
    check "the override before it returns" kernel_has DVI-I-1 fixed.bin
    check "in sway too" sway_offers_added_mode true
    check "the watchdog ends" no_watchdog

    echo "Refusals"
    local virtual
    virtual=$(basename "$(dirname "$(grep -lx connected /sys/class/drm/*Virtual*/status | head -1)")")
    run edidctl override set "$virtual" fixed.bin --yes
    check "a driver that ignores overrides" gave 1 hypervisor
    cat real.bin >"$(override DVI-I-1)"
    run edidctl override set DVI-I-1 fixed.bin --yes
    check "an override in debugfs, which outranks ours" gave 1 debugfs
    printf reset >"$(override DVI-I-1)"

    echo "Storing"
    busctl monitor --json=short --match interface=org.edidd.Edid1.Manager >/tmp/signals 2>&1 &
    recipe "Keep it after a reboot"
    recipe "Make an empty port a monitor"
    check "the empty port has the EDID" kernel_has VGA-1 stream.bin
    check "a subscriber hears of it" heard MonitorAdded VGA-1

    echo 'w /sys/kernel/security/lockdown - - - - integrity' >/etc/tmpfiles.d/lockdown.conf
    reboot_machine
}

second_boot() {
    cd /root
    check "the kernel is locked down" grep -F '[integrity]' /sys/kernel/security/lockdown
    check "the boot unit has applied the one" says 'DVI-I-1.*in force' journalctl -b -u edidd-override
    check "and the other" says 'VGA-1.*in force' journalctl -b -u edidd-override
    check "the kernel lists the added mode" grep -x 1600x1000 "$(connector DVI-I-1)/modes"
    check "the empty port is a monitor" daemon_has VGA-1 stream.bin
    run as nobody edidctl override list
    check "anyone can list them" gave 0 'VGA-1 +in-force, forced on +each boot'

    recipe "Undo it"
    check "the monitor has its own EDID" daemon_has DVI-I-1 real.bin
    check "the port is empty" lacks VGA-1
    check "the parameter is empty" parameter_is ''
    check "no file is left" no_files

    echo "A trial on an empty port, with its command killed, beside somebody's entry"
    printf DP-7:theirs.bin >$PARAMETER
    killed_trial VGA-1 stream.bin --connect
    check "the port is empty again" status_is VGA-1 disconnected
    check "their entry is kept" parameter_is DP-7:theirs.bin

    echo "Uninstalling"
    run edidctl override set DVI-I-1 fixed.bin --yes --persist
    check "an override is set" gave 0 'applied at each boot'
    check "the kernel lists the added mode" grep -x 1600x1000 "$(connector DVI-I-1)/modes"
    make --silent -C /mnt/src uninstall
    check "the monitor has its own EDID" kernel_has DVI-I-1 real.bin
    check "no file is left" no_files
    summary
}

if ((BOOT == 1)); then first_boot; else second_boot; fi
