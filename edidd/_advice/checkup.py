"""Why a monitor is missing or has no EDID: the drivers, udev, and each connector."""

import contextlib
from collections.abc import Iterator, Mapping

from edidd._edid.decoder.faults import EdidError
from edidd._edid.decoder.framing import trim
from edidd._edid.summary.model import Monitor
from edidd._machine import drivers
from edidd._machine.snapshots.snapshot import Host
from edidd._machine.sources.source import Connector, Reading

from .edid_problems import why_no_edid
from .finding import Finding

_PROBE_ADVICE = "Start a compositor, or turn on `probe` as edidd(8) describes."


def check_machine(
    host: Host, readings: list[Reading], monitors: list[Monitor] | None
) -> Iterator[Finding]:
    """Findings about the machine. `monitors` are the daemon's, and None if it cannot be reached."""
    if monitors and any(monitor.source == "simulated" for monitor in monitors):
        yield Finding("note", "simulated", "These monitors are simulated.")
        for monitor in monitors:
            if not monitor.edid:
                yield Finding("note", "connector", f"{monitor.connector}: its file has no EDID.")
        return
    yield from _drivers(host, readings)
    if not host.has_udev:
        yield Finding(
            "problem",
            "udev",
            "udev is not running here, as in a container, so no hotplug event arrives.",
            "Run edidd on the host and share its system bus, or call `edidctl rescan` yourself.",
        )
    for fault in host.override_faults:
        yield Finding("problem", "override", f"EDID overrides: {fault}.")
    yield from _connectors(
        host, readings, None if monitors is None else {m.sys_name: m for m in monitors}
    )


def _drivers(host: Host, readings: list[Reading]) -> Iterator[Finding]:
    in_use = {one.connector.driver for one in readings if not one.connector.placeholder}
    if host.has_nvidia and "nvidia" not in in_use:
        yield Finding(
            "note" if in_use else "problem",  # beside another GPU, it often has no port at all
            "driver",
            "NVIDIA's driver is loaded, but shows no connectors.",
            "Add nvidia-drm.modeset=1 to the kernel command line, and reboot. If no port is wired"
            " to that GPU, as in many laptops, nothing is wrong.",
        )
    if not in_use:
        advice = "Load the graphics driver and its firmware. In a container, mount the host's /sys."
        if "nomodeset" in host.options:
            advice = "Remove nomodeset from the kernel command line, and reboot."
        text = (
            "Only the boot framebuffer is there." if readings else "No DRM device has connectors."
        )
        yield Finding("problem", "driver", text, advice)


def _connectors(
    host: Host, readings: list[Reading], monitors: Mapping[str | None, Monitor] | None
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
        elif not reading.edid and (
            why := why_no_edid(connector.type, drivers.facts_of(connector.driver))
        ):
            yield Finding("ok", "connector", f"{name}: no EDID, which is no fault: {why}.")
        elif not edid:
            what = "an EDID that is garbage" if reading.edid else "no EDID"
            yield Finding(
                "problem",
                "connector",
                f"{name}: connected, with {what}.",
                _edid_advice(host, connector),
            )
        elif monitors is not None and not (monitor and monitor.edid == edid):
            text = f"{name}: the kernel has an EDID that the daemon has not seen."
            yield Finding("problem", "connector", text, "Run `edidctl rescan`.")
        else:
            yield Finding(
                "ok", "connector", f"{name}: {monitor.label if monitor else 'has an EDID'}."
            )


def _edid_advice(host: Host, connector: Connector) -> str:
    bus, driver = host.buses.get(connector.sys_name), drivers.facts_of(connector.driver)
    if bus is None:
        why = "as is usual behind an MST dock"
        if driver.links_buses.value is False:
            why = f"since the driver {connector.driver} links none"
        return (
            f"It links to no i2c bus that edidd could ask instead, {why}. Some drivers publish the"
            f" EDID only after a probe. {_PROBE_ADVICE}"
        )
    if bus.state == "asleep":
        return "Its GPU is suspended, and edidd does not wake it to read over i2c."
    if bus.state == "missing":
        return f"/dev/{bus.name} is missing. Run `sudo modprobe i2c-dev`, then restart edidd."
    if bus.state == "closed":
        return (
            f"The daemon has no access to /dev/{bus.name}, which must be readable and writable by"
            " the group i2c. Install i2c-tools for its udev rule, then restart edidd."
        )
    supply = "" if driver.reads_edid.value == "never" else "; `edidctl override` can supply an EDID"
    return (
        f"Nothing usable came over /dev/{bus.name} either. Try another cable, or leave out the"
        f" adapter or KVM switch{supply}."
    )
