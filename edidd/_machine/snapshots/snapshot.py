"""The values that advice is made from. There is no I/O here."""

from typing import Literal, NamedTuple

from edidd._edid.decoder.record import Record
from edidd._edid.decoder.timings.timing import Timing

from ..card.state import ConnectorState
from ..edid_firmware import InForce

# Who listed the modes. A report keeps the origin that its snapshots had on their machine.
Origin = Literal["machine", "simulated", "modetest", "xrandr", "xorg"]


class DumpError(ValueError):
    """A file is of a known kind, but cannot be explained. The message says why."""


class Rejection(Record):
    """A mode that was refused, with the reason that was logged.

    `word` is the kernel's, such as CLOCK_HIGH. If X refused the mode, that is None and `timing` has
    only a size. `detail` is what the driver or X said in its own words.
    """

    timing: Timing
    word: str | None
    detail: str = ""


class Earlier(Record):
    """An EDID that the daemon has seen on this port, or from this monitor on any port."""

    connector: str
    edid: bytes
    sizes: tuple[str, ...]  # the most that the kernel kept of it, as in sysfs
    same_monitor: bool
    recent: bool


class Snapshot(Record):
    """All that is known of one connector. An empty value is one that is not known."""

    connector: str  # as its origin names it
    port_type: str  # as the kernel spells it, such as HDMI-A
    origin: Origin
    driver: str = ""
    linux: str = ""  # the release
    options: tuple[str, ...] = ()  # those of the kernel's command line that bear on displays
    board: tuple[str, ...] = ()  # what the device tree is compatible with, such as brcm,bcm2711
    placeholder: bool = False  # the boot framebuffer

    edid: bytes = b""
    shows_whole_edid: bool = True  # False if a dump may have left out some of it, or all
    kernel_edid_size: int | None = None  # only if `edid` was read over i2c instead
    override: InForce | None = None

    sizes: tuple[str, ...] = ()  # as in sysfs
    state: ConnectorState | None = None
    card_problem: str = ""  # why there is no `state`
    unprobed: bool = False  # sysfs has the status "unknown"
    shows_all_modes: bool = True  # False if a dump's list is cut short or left out
    shows_current_mode: bool = True

    rejections: tuple[Rejection, ...] = ()
    asked: bool = False  # whether the kernel logged a probe for us
    not_asked_because: str = ""  # why it was spared, if it was to be asked
    earlier: tuple[Earlier, ...] = ()  # the most recent first


class BusAccess(NamedTuple):
    """A connector's i2c bus, and whether the daemon can use it."""

    name: str
    state: Literal["asleep", "missing", "closed", "open"]


class Host(Record):
    """What `doctor` knows of the machine beyond its connectors."""

    options: tuple[str, ...]
    has_nvidia: bool  # whether NVIDIA's own driver is loaded
    has_udev: bool
    override_faults: tuple[str, ...]
    buses: dict[str, BusAccess]  # by the connector's name in sysfs
