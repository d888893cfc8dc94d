"""Reading a card's connectors from sysfs."""

from typing import NamedTuple

from .. import sysfs
from .devices import find_devices
from .source import Devices, Reading, make_connector


class Wiring(NamedTuple):
    """What a card consists of, as opposed to what is plugged into it."""

    driver: str
    ports: dict[sysfs.Port, Devices]


def find_wiring(card: str) -> Wiring:
    ports = {sysfs.Port(name): find_devices(name) for name in sysfs.connector_names(card)}
    return Wiring(sysfs.driver(card), ports)


def read_card(wiring: Wiring, card_path: str = "") -> list[Reading]:
    readings = []
    for port, devices in wiring.ports.items():
        if not (status := port.text("status")):
            continue
        # These two wait for the card's lock, and beside "disconnected" they are stale at best.
        edid, modes = (b"", ()) if status == "disconnected" else (port.last_edid(), port.modes())
        connector = make_connector(port.sys_name, status, wiring.driver, card_path, modes, devices)
        readings.append(Reading(connector=connector, edid=edid, source="sysfs"))
    return readings
