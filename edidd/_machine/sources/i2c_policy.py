"""When to read over i2c, and how long to believe the result."""

import errno
import logging
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from edidd._edid.decoder.framing import declared_size, has_base_block

from .. import edid_firmware, sysfs
from . import i2c
from .source import Connector, Look, Reading

log = logging.getLogger(__name__)
_ADVICE = {
    errno.ENOENT: " (is the i2c-dev module loaded?)",
    errno.EACCES: " (see `edidctl doctor`)",
}


class _Answer(NamedTuple):
    bus: str
    edid: bytes
    kernel: bytes  # what sysfs had at the time


@lru_cache(maxsize=16)  # asked of every attached monitor at each read
def _is_whole(edid: bytes) -> bool:
    return has_base_block(edid) and len(edid) >= declared_size(edid)


class I2cPolicy:
    """Fills the gaps in one card's readings with what the monitors themselves answer.

    An answer is kept while sysfs stays the same, and asked for again after each event. Without
    that memory, each event would flip a monitor to the kernel's bytes and back.
    """

    def __init__(self, always: bool) -> None:
        self._always = always
        self._known: dict[str, _Answer] = {}  # by connector
        self._confirmed: set[str] = set()  # read since the last event
        self._complaints: set[tuple[str, int | None]] = set()

    def improve(self, readings: list[Reading], look: Look) -> list[Reading]:
        if look >= Look.EVENT:
            self._confirmed.clear()
        known, self._known = self._known, {}
        return [self._improve(one, known.get(one.connector.sys_name), look) for one in readings]

    def _improve(self, reading: Reading, known: _Answer | None, look: Look) -> Reading:
        name, kernel = reading.connector.sys_name, reading.edid
        if reading.connector.status != "connected" or (_is_whole(kernel) and not self._always):
            return reading
        if not self._always and edid_firmware.is_named(reading.connector.name):
            return reading  # the desktop gets the override, which the monitor knows nothing of

        missing = not has_base_block(kernel)
        answer = known if known and known.kernel == kernel else None
        driver_may_be_late = missing and not self._always and look in (Look.EVENT, Look.EARLY)
        due = look != Look.RESCAN and not driver_may_be_late
        if due and not (answer and name in self._confirmed):
            answer = self._ask(reading) or (answer if look != Look.LAST else None)
        if not answer:
            return reading
        self._known[name] = answer
        as_good = self._always and len(answer.edid) == len(kernel)
        if missing or as_good or len(answer.edid) > len(kernel):
            connector = replace(reading.connector, i2c_bus=i2c.node(answer.bus))
            return Reading(connector=connector, edid=answer.edid, source="i2c")
        return reading

    def _ask(self, reading: Reading) -> _Answer | None:
        connector = reading.connector
        if sysfs.is_suspended(connector.card):
            return None
        for bus in i2c.connector_buses(sysfs.Port(connector.sys_name)):
            if edid := self._read(connector, bus):
                self._confirmed.add(connector.sys_name)
                return _Answer(bus, edid, reading.edid)
        return None

    def _read(self, connector: Connector, bus: str) -> bytes:
        try:
            return i2c.read_edid(bus)
        except OSError as error:
            if (bus, error.errno) not in self._complaints:
                self._complaints.add((bus, error.errno))
                reason = f"{error.strerror}{_ADVICE.get(error.errno or 0, '')}"
                log.warning(
                    "%s: cannot read the EDID from %s: %s", connector.name, i2c.node(bus), reason
                )
            return b""
