"""Say why a monitor is missing or has no EDID, and what to do about it."""

import contextlib
import grp
import os
import stat
import textwrap
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import NamedTuple

from ..._daemon.config import ConfigError, load_config
from ..._decoder.faults import EdidError
from ..._decoder.framing import trim
from ..._sources import i2c, sysfs
from ..._sources.source import Connector, Reading
from ..._summary.model import Monitor
from .. import arguments
from ..render.terminal import GREEN, RED, YELLOW, paint
from ..selection import attached
from ..status import NO_MATCH, UNREACHABLE, CommandError, as_text

EXAMPLES = ("edidctl doctor",)
_STYLES = {"ok": GREEN, "note": YELLOW, "problem": RED}
_PROBE_ADVICE = "Start a compositor, or turn on `probe` as edidd(8) describes."


class Finding(NamedTuple):
    level: str
    text: str
    advice: str = ""


def add_arguments(parser: ArgumentParser) -> None:
    arguments.add_session(parser)


def run(options: Namespace) -> int:
    try:
        monitors = {one.monitor.sys_name: one.monitor for one in attached(options.session)}
        findings = [Finding("ok", f"The daemon is running, with {len(monitors)} monitor(s).")]
    except CommandError as error:
        monitors = None
        findings = [Finding("problem", "The daemon is not running.", f"edidctl {error}")]

    readings = [reading for card in sorted(sysfs.cards()) for reading in sysfs.read_card(card)]
    findings += _configuration()
    if monitors and any(monitor.source == "simulated" for monitor in monitors.values()):
        findings.append(Finding("note", "These monitors are simulated."))
    else:
        findings += [*_drivers(readings), *_udev(), *_connectors(readings, monitors)]

    for level, text, advice in findings:
        print(paint(level.ljust(8), _STYLES[level]), as_text(text))
        for line in textwrap.wrap(as_text(advice), 90, break_on_hyphens=False):
            print(" " * 8, line)
    if monitors is None:
        return UNREACHABLE
    return NO_MATCH if any(finding.level == "problem" for finding in findings) else 0


def _configuration() -> Iterator[Finding]:
    try:
        if load_config(None).i2c == "off":
            yield Finding("note", "Reading over i2c is turned off in the configuration.")
    except ConfigError as error:
        yield Finding("problem", str(error), "The daemon does not start until that is mended.")


def _drivers(readings: list[Reading]) -> Iterator[Finding]:
    drivers = {reading.connector.driver for reading in readings}
    nvidia_loaded = any(os.path.isdir(f"/sys/module/{name}") for name in ("nvidia", "nvidia_drm"))
    cards = [name for name in sysfs.list_folder(sysfs.DRM) if name.removeprefix("card").isdigit()]
    if (nvidia_loaded or "nvidia" in map(sysfs.driver, cards)) and "nvidia" not in drivers:
        yield Finding(
            "problem",
            "NVIDIA's driver is loaded, but shows no connectors.",
            "Add nvidia-drm.modeset=1 to the kernel command line, and reboot. If no port is wired"
            " to that GPU, as in many laptops, nothing is wrong.",
        )
    if all(reading.connector.placeholder for reading in readings):
        advice = "Load the graphics driver and its firmware. In a container, mount the host's /sys."
        if "nomodeset" in sysfs.read_text("/proc/cmdline").split():
            advice = "Remove nomodeset from the kernel command line, and reboot."
        text = (
            "Only the boot framebuffer is there." if readings else "No DRM device has connectors."
        )
        yield Finding("problem", text, advice)


def _udev() -> Iterator[Finding]:
    if not os.path.exists("/run/udev/control"):
        yield Finding(
            "problem",
            "udev is not running here, as in a container, so no hotplug event arrives.",
            "Run edidd on the host and share its system bus, or call `edidctl rescan` yourself.",
        )


def _connectors(
    readings: list[Reading], monitors: dict[str | None, Monitor] | None
) -> Iterator[Finding]:
    for reading in readings:
        connector, edid = reading.connector, None
        with contextlib.suppress(EdidError):
            edid = trim(reading.edid)
        name, monitor = connector.name, (monitors or {}).get(connector.sys_name)
        if connector.placeholder:
            continue
        if connector.status == "disconnected":
            yield Finding("ok", f"{name}: the kernel sees nothing plugged in.")
        elif monitor and monitor.source == "i2c":
            yield Finding("ok", f"{name}: {monitor.label}, read over i2c.")
        elif connector.status != "connected" and not edid:
            yield Finding("note", f"{name}: nothing has made the kernel probe it.", _PROBE_ADVICE)
        elif not edid:
            what = "an EDID that is garbage" if reading.edid else "no EDID"
            yield Finding("problem", f"{name}: connected, with {what}.", _edid_advice(connector))
        elif monitors is not None and not (monitor and monitor.edid == edid):
            text = f"{name}: the kernel has an EDID that the daemon has not seen."
            yield Finding("problem", text, "Run `edidctl rescan`.")
        else:
            yield Finding("ok", f"{name}: {monitor.label if monitor else 'has an EDID'}.")


def _edid_advice(connector: Connector) -> str:
    bus = i2c.connector_bus(connector.sys_name)
    if bus is None:
        return (
            "It links to no i2c bus that edidd could ask instead. Some drivers publish the EDID"
            f" only after a probe, and virtual outputs may have none. {_PROBE_ADVICE}"
        )
    if sysfs.is_suspended(connector.card):
        return "Its GPU is suspended, and edidd does not wake it to read over i2c."
    try:
        node = os.stat(f"/dev/{bus}")
    except OSError:
        return f"/dev/{bus} is missing. Run `sudo modprobe i2c-dev`, then restart edidd."
    if not _open_to_i2c_group(node):
        return (
            f"The daemon has no access to /dev/{bus}, which must be readable and writable by the"
            " group i2c. Install i2c-tools for its udev rule, then restart edidd."
        )
    return (
        f"Nothing usable came over /dev/{bus} either. Try another cable, or leave out the adapter"
        " or KVM switch; the kernel option drm.edid_firmware can supply an EDID."
    )


def _open_to_i2c_group(node: os.stat_result) -> bool:
    both = stat.S_IRGRP | stat.S_IWGRP
    try:
        return node.st_gid == grp.getgrnam("i2c").gr_gid and node.st_mode & both == both
    except KeyError:
        return False
