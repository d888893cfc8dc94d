"""What the tracker asks of a source, and what it gets."""

from collections.abc import Callable
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple, Protocol

from edidd._edid.connector_names import connector_type, is_builtin
from edidd._edid.decoder.record import Record
from edidd._edid.vocabulary import EdidSource

BOOT_FRAMEBUFFERS = (
    *("simple-framebuffer", "simpledrm", "efi-framebuffer", "efidrm"),
    *("vesa-framebuffer", "vesadrm", "of-display", "ofdrm"),
    *("coreboot-framebuffer", "corebootdrm"),
)


class Look(IntEnum):
    """Why a card is read, which decides how much a source may do. Later ones outrank earlier."""

    RESCAN = 0  # any user can ask for it, so it touches no hardware
    EARLY = 1
    LATE = 2  # the driver has had its chance
    LAST = 3
    EVENT = 4
    START = 5


class Connector(Record):
    """The properties of the bus's Connector interface."""

    name: str
    sys_name: str
    type: str
    status: str
    card: str
    driver: str
    card_path: str
    builtin: bool
    placeholder: bool
    kernel_modes: tuple[str, ...]
    i2c_bus: str | None = None
    backlight: str | None = None


class Devices(NamedTuple):
    i2c_bus: str | None = None
    backlight: str | None = None


NO_DEVICES = Devices()


class Reading(Record):
    """A connector at one moment. `edid` may be empty, stale or garbage."""

    connector: Connector
    edid: bytes
    source: EdidSource


@lru_cache(maxsize=128)  # most connectors are as they were at the last event
def make_connector(
    sys_name: str,
    status: str,
    driver: str,
    card_path: str = "",
    modes: tuple[str, ...] = (),
    devices: Devices = NO_DEVICES,
) -> Connector:
    card, _, name = sys_name.partition("-")
    return Connector(
        name=name,
        sys_name=sys_name,
        type=connector_type(name),
        status=status,
        card=card,
        driver=driver,
        card_path=card_path,
        builtin=is_builtin(name),
        placeholder=driver in BOOT_FRAMEBUFFERS,
        kernel_modes=modes,
        i2c_bus=devices.i2c_bus,
        backlight=devices.backlight,
    )


class Source(Protocol):
    def watch(self, on_event: Callable[[str | None], None]) -> None:
        """Report each card that may have changed, on the main loop. None stands for all."""

    def cards(self) -> set[str]:
        """The names of the cards. Never blocks."""

    def has_lid(self) -> bool:
        """Whether the machine has a lid switch. Never blocks."""

    def read(self, card: str, look: Look) -> list[Reading]:
        """Reads the connectors, or none if the card is gone. May block, in the card's own thread."""
