"""Snapshots of this machine, and what else `doctor` looks at."""

import grp
import os
import platform
import stat
from collections.abc import Iterable, Iterator
from dataclasses import replace

from edidd import __version__
from edidd._edid.connector_names import connector_type
from edidd._edid.decoder.framing import has_base_block
from edidd._edid.summary.attached import decode_cached, without_edid
from edidd._edid.summary.model import Monitor

from .. import drivers, sysfs
from ..card.reader import CardError, CardReader
from ..edid_firmware import in_force
from ..override.kernel import Kernel
from ..override.state import State
from ..sources import i2c
from ..sources.readings import find_wiring, read_card
from ..sources.source import Reading
from .asking import SparedError, ask
from .snapshot import BusAccess, Host, Snapshot

_BOARD = "/sys/firmware/devicetree/base/compatible"


def take_snapshots(
    monitors: Iterable[Monitor], cards: CardReader, *, ask_kernel: bool = False
) -> list[Snapshot]:
    """A snapshot of each attached monitor, without its history. This opens the cards, if it may."""
    # A card is read only once, and so after every probe.
    from_sysfs = [(monitor, _from_sysfs(monitor, ask_kernel)) for monitor in monitors]
    return [_with_card(snapshot, monitor, cards) for monitor, snapshot in from_sysfs]


def _from_sysfs(monitor: Monitor, ask_kernel: bool) -> Snapshot:
    name = monitor.connector or ""
    snapshot = Snapshot(
        connector=name,
        port_type=connector_type(name),
        origin="simulated",
        edid=monitor.edid or b"",
        sizes=monitor.kernel_modes,
    )
    if monitor.source == "simulated":
        return replace(snapshot, not_asked_because="the monitor is simulated" * ask_kernel)
    port = sysfs.Port(monitor.sys_name or "")
    if ask_kernel:
        try:
            snapshot = replace(snapshot, rejections=ask(port, Kernel()), asked=True)
        except SparedError as error:
            snapshot = replace(snapshot, not_asked_because=str(error))
    status, of_kernel = port.text("status"), port.last_edid()
    usable_size = len(of_kernel) if has_base_block(of_kernel) else 0
    return replace(
        snapshot,
        origin="machine",
        sizes=port.modes() if status else snapshot.sizes,  # a probe sends the daemon no event
        driver=port.driver(),
        linux=sysfs.linux_release(),
        options=drivers.display_options(sysfs.command_line()),
        board=tuple(sysfs.read_file(_BOARD).decode("ascii", "replace").replace("\0", " ").split()),
        placeholder=monitor.placeholder,
        kernel_edid_size=usable_size if monitor.source == "i2c" else None,
        override=in_force(name),
        unprobed=status == "unknown",
    )


def _with_card(snapshot: Snapshot, monitor: Monitor, cards: CardReader) -> Snapshot:
    try:
        return replace(snapshot, state=cards.state_of(monitor))
    except CardError as error:
        return replace(snapshot, card_problem=str(error))


def read_connectors() -> list[Reading]:
    return [one for card in sorted(sysfs.cards()) for one in read_card(find_wiring(card))]


def monitors_of(readings: Iterable[Reading]) -> list[Monitor]:
    """The monitors as sysfs shows them, for when there is no daemon to ask."""
    monitors = []
    for reading in readings:
        port, has_edid = reading.connector, has_base_block(reading.edid)
        if port.status == "connected" or has_edid:
            bare = decode_cached(reading.edid)[1] if has_edid else without_edid(port.name, ())
            monitors.append(
                replace(
                    bare,
                    connector=port.name,
                    sys_name=port.sys_name,
                    placeholder=port.placeholder,
                    kernel_modes=port.kernel_modes,
                )
            )
    return monitors


def read_host() -> Host:
    cards = [name for name in sysfs.list_folder(sysfs.DRM) if name.removeprefix("card").isdigit()]
    is_loaded = any(os.path.isdir(f"/sys/module/{name}") for name in ("nvidia", "nvidia_drm"))
    buses = {name: i2c.connector_bus(name) for name in sysfs.connector_names()}
    return Host(
        options=drivers.display_options(sysfs.command_line()),
        has_nvidia=is_loaded or "nvidia" in map(sysfs.driver, cards),
        has_udev=os.path.exists("/run/udev/control"),
        override_faults=tuple(State(Kernel()).faults()),
        buses={name: _access(bus, sysfs.Port(name).card) for name, bus in buses.items() if bus},
    )


def _access(bus: str, card: str) -> BusAccess:
    if sysfs.is_suspended(card):
        return BusAccess(bus, "asleep")
    both = stat.S_IRGRP | stat.S_IWGRP
    try:
        node = os.stat(i2c.node(bus))
        is_open = node.st_gid == grp.getgrnam("i2c").gr_gid and node.st_mode & both == both
    except OSError:
        return BusAccess(bus, "missing")
    except KeyError:  # there is no such group
        is_open = False
    return BusAccess(bus, "open" if is_open else "closed")


def system_lines() -> Iterator[str]:
    """The versions and options that a bug report needs. Nothing here identifies the machine."""
    try:
        distribution = platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        distribution = "an unknown distribution"
    yield f"edidctl {__version__} with Python {platform.python_version()}"
    yield f"Linux {platform.release()} on {platform.machine()}, {distribution}"
    session = [os.environ.get(name) for name in ("XDG_CURRENT_DESKTOP", "XDG_SESSION_TYPE")]
    yield f"Session: {', '.join(filter(None, session)) or 'unknown'}"
    options = drivers.display_options(sysfs.command_line())
    yield f"Kernel options for displays: {' '.join(options) or 'none'}"


def card_line(card: str) -> str:
    ids = [sysfs.read_text(f"{sysfs.DRM}/{card}/device/{name}") for name in ("vendor", "device")]
    chip = f", chip {':'.join(one.removeprefix('0x') for one in ids)}" if all(ids) else ""
    return f"Card {card}: driver {sysfs.driver(card) or 'unknown'}{chip}"
