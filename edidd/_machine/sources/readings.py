"""Reading a card's connectors from sysfs."""

from collections.abc import Callable

from .. import sysfs
from .source import NO_DEVICES, Devices, Reading, make_connector


def read_card(
    card: str, card_path: str = "", devices: Callable[[str], Devices] = lambda _: NO_DEVICES
) -> list[Reading]:
    readings, driver = [], sysfs.driver(card)
    for name in sysfs.connector_names(card):
        port = sysfs.Port(name)
        if not (status := port.text("status")):
            continue
        # These two wait for the card's lock, and beside "disconnected" they are stale at best.
        edid, modes = (b"", ()) if status == "disconnected" else (port.last_edid(), port.modes())
        connector = make_connector(name, status, driver, card_path, modes, devices(name))
        readings.append(Reading(connector=connector, edid=edid, source="sysfs"))
    return readings
