"""When to read over i2c, and how long to believe the result."""

import errno
import logging

from .._decoder.framing import declared_size, has_base_block
from . import i2c, sysfs
from .source import Look, Reading

log = logging.getLogger(__name__)
_ADVICE = {
    errno.ENOENT: " (is the i2c-dev module loaded?)",
    errno.EACCES: " (see `edidctl doctor`)",
}


class I2cPolicy:
    """One card's. A result is kept while sysfs stays the same, and read again after each event.

    Without that memory, each event would flip a monitor to the kernel's bytes and back.
    """

    def __init__(self, always: bool) -> None:
        self._always = always
        self._known: dict[str, tuple[bytes, bytes]] = {}  # by connector: from sysfs, from i2c
        self._confirmed: set[str] = set()  # read since the last event
        self._complaints: set[tuple[str, int | None]] = set()

    def improve(self, readings: list[Reading], look: Look) -> list[Reading]:
        if look >= Look.EVENT:
            self._confirmed.clear()
        known, self._known = self._known, {}
        return [self._improve(one, known.get(one.connector.sys_name), look) for one in readings]

    def _improve(self, reading: Reading, known: tuple[bytes, bytes] | None, look: Look) -> Reading:
        name, kernel = reading.connector.sys_name, reading.edid
        missing = not has_base_block(kernel)
        wanted = self._always or missing or len(kernel) < declared_size(kernel)
        if reading.connector.status != "connected" or not wanted:
            return reading

        edid = known[1] if known and known[0] == kernel else b""
        driver_may_be_late = missing and not self._always and look in (Look.EVENT, Look.EARLY)
        due = look != Look.RESCAN and not driver_may_be_late
        if due and not (edid and name in self._confirmed):
            edid = self._read(reading) or (edid if look != Look.LAST else b"")
        if not edid:
            return reading
        self._known[name] = kernel, edid
        as_good = self._always and len(edid) == len(kernel)
        if missing or as_good or len(edid) > len(kernel):
            return Reading(connector=reading.connector, edid=edid, source="i2c")
        return reading

    def _read(self, reading: Reading) -> bytes:
        connector = reading.connector
        bus = i2c.connector_bus(connector.sys_name)
        if bus is None or sysfs.is_suspended(connector.card):
            return b""
        try:
            edid = i2c.read_edid(bus)
        except OSError as error:
            if (bus, error.errno) not in self._complaints:
                self._complaints.add((bus, error.errno))
                reason = f"{error.strerror}{_ADVICE.get(error.errno or 0, '')}"
                log.warning(
                    "%s: cannot read the EDID from /dev/%s: %s", connector.name, bus, reason
                )
            return b""
        if edid:
            self._confirmed.add(connector.sys_name)
        return edid
