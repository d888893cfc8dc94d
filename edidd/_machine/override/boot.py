"""Overrides at boot: through the unit, or through the kernel's command line and the initramfs."""

import shlex
import subprocess
from collections.abc import Collection, Iterator
from pathlib import Path

from .. import sysfs
from ..edid_firmware import FOLDER, Entry, parse
from .kernel import Kernel

UNIT = "edidd-override.service"
_LEAST_WAIT_S, _LONGEST_WAIT_S = 3, 60
_DRACUT, _MKINITCPIO = "/etc/dracut.conf.d", "/etc/mkinitcpio.conf"


def unit_is_enabled(kernel: Kernel) -> bool:
    command = ["systemctl", "--quiet", "is-enabled", UNIT]
    return kernel.has_systemd() and not subprocess.run(command, capture_output=True).returncode


def wait_for(kernel: Kernel, connectors: Collection[str]) -> None:
    """Waits until they exist, or until udev has loaded every driver: a dock may be absent."""

    def all_exist() -> bool:
        return kernel.ports().keys() >= set(connectors)

    kernel.wait_until(all_exist, _LEAST_WAIT_S)
    queue = kernel.path("/run/udev/queue")
    kernel.wait_until(lambda: all_exist() or not queue.exists(), _LONGEST_WAIT_S - _LEAST_WAIT_S)


def early_file(connector: str) -> str:
    """The copy of a stored override whose name stays the same when another replaces it."""
    return f"{FOLDER}/{connector}.bin"


def entries_at_boot(kernel: Kernel) -> list[Entry]:
    """What the kernel's command line says of overrides."""
    options = (word.partition("=") for word in kernel.command_line().split())
    return [one for name, _, text in options if name == "drm.edid_firmware" for one in parse(text)]


def early_steps(kernel: Kernel, connector: str, *, connect: bool = False) -> Iterator[str]:
    """What the user must do so that the driver has the stored override as it loads."""
    file = early_file(connector)
    others = [entry for entry in entries_at_boot(kernel) if entry.connector != connector]
    value = ",".join(map(str, [Entry(connector, file), *others]))
    yield "Put this on the kernel command line, in place of any other drm.edid_firmware:"
    yield f"  drm.edid_firmware={value}" + f" video={connector}:e" * connect
    yield "Then, as root, put the file into the initramfs, and reboot:"
    yield from (f"  {line}" for line in _initramfs_lines(kernel, connector, file))
    yield "If the screen then stays dark, take the parameter out in the boot menu."


def _initramfs_lines(kernel: Kernel, connector: str, file: str) -> list[str]:
    """Each tool's way to add a file only if it exists, since `clear` removes it."""
    path, name = f"/usr/lib/firmware/{file}", f"edid-{connector}"
    if kernel.path("/etc/initramfs-tools").is_dir():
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
    if kernel.path(_DRACUT).is_dir():
        setting = f'install_optional_items+=" {path} "'
        return [f"echo '{setting}' >{_DRACUT}/{name}.conf", "dracut -f"]
    if kernel.path(_MKINITCPIO).exists():
        setting = f"if [ -f {path} ]; then FILES+=({path}); fi"
        return [f"echo '{setting}' >>{_MKINITCPIO}", "mkinitcpio -P"]
    return [f"# add {path} with your distribution's tool"]


def config_that_needs(kernel: Kernel, file_name: str) -> Path | None:
    """The initramfs setting that fails without a file of ours, as those that 1.1 advised do."""
    for config in (*kernel.path(_DRACUT).glob("*.conf"), kernel.path(_MKINITCPIO)):
        for line in sysfs.read_text(str(config)).splitlines():
            if line.startswith(("install_items", "FILES")) and f"{FOLDER}/{file_name}" in line:
                return config
    return None
