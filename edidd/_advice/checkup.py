"""Why a monitor is missing or has no EDID: the drivers, udev, and each connector."""

import contextlib
import grp
import os
import stat
from collections.abc import Iterator, Mapping

from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.framing import trim
from edidd._edid.summary.model import Monitor
from edidd._machine import drivers, sysfs
from edidd._machine.override.kernel import Kernel
from edidd._machine.override.state import State
from edidd._machine.sources import i2c
from edidd._machine.sources.readings import read_card
from edidd._machine.sources.source import Connector, Reading
from edidd._service.daemon.config import ConfigError, load_config

from .finding import Finding

_PROBE_ADVICE = "Start a compositor, or turn on `probe` as edidd(8) describes."


def read_connectors() -> list[Reading]:
    return [reading for card in sorted(sysfs.cards()) for reading in read_card(card)]


def check_machine(readings: list[Reading], monitors: list[Monitor] | None) -> Iterator[Finding]:
    """Findings about the machine. `monitors` are the daemon's, and None if it cannot be reached."""
    yield from _configuration()
    if monitors and any(monitor.source == "simulated" for monitor in monitors):
        yield Finding("note", "simulated", "These monitors are simulated.")
        for monitor in monitors:
            if not monitor.edid:
                yield Finding("note", "connector", f"{monitor.connector}: its file has no EDID.")
        return
    yield from _drivers(readings)
    yield from _udev()
    for fault in State(Kernel()).faults():
        yield Finding("problem", "override", f"EDID overrides: {fault}.")
    yield from _connectors(
        readings, None if monitors is None else {m.sys_name: m for m in monitors}
    )


def _configuration() -> Iterator[Finding]:
    try:
        if load_config(None).i2c == "off":
            yield Finding(
                "note", "configuration", "Reading over i2c is turned off in the configuration."
            )
    except ConfigError as error:
        yield Finding(
            "problem",
            "configuration",
            str(error),
            "The daemon does not start until that is mended.",
        )


def _drivers(readings: list[Reading]) -> Iterator[Finding]:
    in_use = {reading.connector.driver for reading in readings}
    nvidia_loaded = any(os.path.isdir(f"/sys/module/{name}") for name in ("nvidia", "nvidia_drm"))
    cards = [name for name in sysfs.list_folder(sysfs.DRM) if name.removeprefix("card").isdigit()]
    if (nvidia_loaded or "nvidia" in map(sysfs.driver, cards)) and "nvidia" not in in_use:
        yield Finding(
            "problem",
            "driver",
            "NVIDIA's driver is loaded, but shows no connectors.",
            "Add nvidia-drm.modeset=1 to the kernel command line, and reboot. If no port is wired"
            " to that GPU, as in many laptops, nothing is wrong.",
        )
    if all(reading.connector.placeholder for reading in readings):
        advice = "Load the graphics driver and its firmware. In a container, mount the host's /sys."
        if "nomodeset" in sysfs.command_line().split():
            advice = "Remove nomodeset from the kernel command line, and reboot."
        text = (
            "Only the boot framebuffer is there." if readings else "No DRM device has connectors."
        )
        yield Finding("problem", "driver", text, advice)


def _udev() -> Iterator[Finding]:
    if not os.path.exists("/run/udev/control"):
        yield Finding(
            "problem",
            "udev",
            "udev is not running here, as in a container, so no hotplug event arrives.",
            "Run edidd on the host and share its system bus, or call `edidctl rescan` yourself.",
        )


def _connectors(
    readings: list[Reading], monitors: Mapping[str | None, Monitor] | None
) -> Iterator[Finding]:
    for reading in readings:
        connector, edid = reading.connector, None
        with contextlib.suppress(EdidError):
            edid = trim(reading.edid)
        name, monitor = connector.name, (monitors or {}).get(connector.sys_name)
        if connector.placeholder:
            continue
        if connector.status == "disconnected":
            yield Finding("ok", "connector", f"{name}: the kernel sees nothing plugged in.")
        elif monitor and monitor.source == "i2c":
            yield Finding("ok", "connector", f"{name}: {monitor.label}, read over i2c.")
        elif connector.status != "connected" and not edid:
            yield Finding(
                "note", "connector", f"{name}: nothing has made the kernel probe it.", _PROBE_ADVICE
            )
        elif not edid:
            what = "an EDID that is garbage" if reading.edid else "no EDID"
            yield Finding(
                "problem", "connector", f"{name}: connected, with {what}.", _edid_advice(connector)
            )
        elif monitors is not None and not (monitor and monitor.edid == edid):
            text = f"{name}: the kernel has an EDID that the daemon has not seen."
            yield Finding("problem", "connector", text, "Run `edidctl rescan`.")
        else:
            yield Finding(
                "ok", "connector", f"{name}: {monitor.label if monitor else 'has an EDID'}."
            )


def _edid_advice(connector: Connector) -> str:
    bus = i2c.connector_bus(connector.sys_name)
    if bus is None:
        why = "as is usual behind an MST dock"
        if drivers.facts_of(connector.driver).links_buses.value is False:
            why = f"since the driver {connector.driver} links none"
        return (
            f"It links to no i2c bus that edidd could ask instead, {why}. Some drivers publish the"
            f" EDID only after a probe, and virtual outputs may have none. {_PROBE_ADVICE}"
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
        " or KVM switch; `edidctl override` can supply an EDID."
    )


def _open_to_i2c_group(node: os.stat_result) -> bool:
    both = stat.S_IRGRP | stat.S_IWGRP
    try:
        return node.st_gid == grp.getgrnam("i2c").gr_gid and node.st_mode & both == both
    except KeyError:
        return False
