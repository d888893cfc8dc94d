"""Overrides at boot: through the unit, or through the kernel's command line."""

import shlex
import subprocess
from collections.abc import Collection, Iterator

from . import parameter
from .kernel import Machine

UNIT = "edidd-override.service"
_POLL_S, _LEAST_WAIT_S, _LONGEST_WAIT_S = 0.25, 3, 60


def unit_is_enabled(machine: Machine) -> bool:
    command = ["systemctl", "--quiet", "is-enabled", UNIT]
    return machine.has_systemd() and not subprocess.run(command, capture_output=True).returncode


def wait_for(machine: Machine, connectors: Collection[str]) -> None:
    """Until they exist, or udev has loaded every driver: a dock may simply be absent."""
    for step in range(int(_LONGEST_WAIT_S / _POLL_S)):
        udev_is_busy = (machine.root / "run/udev/queue").exists()
        if machine.ports().keys() >= set(connectors):
            return
        if step * _POLL_S >= _LEAST_WAIT_S and not udev_is_busy:
            return
        machine.pause(_POLL_S)


def early_steps(machine: Machine, connector: str, file: str) -> Iterator[str]:
    """What the user must do for a driver that reads an EDID only as it loads."""
    at_boot = [
        entry
        for word in machine.command_line().split()
        if word.startswith("drm.edid_firmware=")
        for entry in parameter.parse(word.partition("=")[2])
        if entry.connector != connector
    ]
    value = parameter.unparse([parameter.Entry(connector, file), *at_boot])
    yield "Put this on the kernel command line, in place of any other drm.edid_firmware:"
    yield f"  drm.edid_firmware={value}"
    yield "Then, as root, put the file into the initramfs, and reboot:"
    yield from (f"  {line}" for line in _initramfs_lines(machine, connector, file))
    yield "If the screen then stays dark, take the parameter out in the boot menu."


def _initramfs_lines(machine: Machine, connector: str, file: str) -> list[str]:
    path, name = f"/usr/lib/firmware/{file}", f"edid-{connector}"
    if (machine.root / "etc/initramfs-tools").is_dir():
        hook = f"/etc/initramfs-tools/hooks/{name}"
        script = (
            "#!/bin/sh",
            '[ "$1" = prereqs ] && exit',
            ". /usr/share/initramfs-tools/hook-functions",
            f"add_firmware {file} || true",
        )
        return [
            f"printf '%s\\n' {shlex.join(script)} >{hook}",
            f"chmod +x {hook}",
            "update-initramfs -u",
        ]
    if (machine.root / "etc/dracut.conf.d").is_dir():
        setting = f'install_items+=" {path} "'
        return [f"echo '{setting}' >/etc/dracut.conf.d/{name}.conf", "dracut -f"]
    if (machine.root / "etc/mkinitcpio.conf").exists():
        return [f"echo 'FILES+=({path})' >>/etc/mkinitcpio.conf", "mkinitcpio -P"]
    return [f"# add {path} with your distribution's tool"]
