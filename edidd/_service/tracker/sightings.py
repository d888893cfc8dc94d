"""Which EDIDs each connector has had. One id can stand for several, and `explain` looks for more."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from .history_format import Sighting
from .outputs import Attachment

_MOST = 64
_MAX_EDID_BYTES = 2048  # real ones have at most half of that


class Sightings:
    """The latest sightings, the most recent last. An override's EDID is no monitor's, and is left out."""

    def __init__(
        self, known: Iterable[Sighting], limit: int, is_overridden: Callable[[str], bool]
    ) -> None:
        self._limit, self._is_overridden = min(limit, _MOST), is_overridden
        self._by_key: dict[tuple[str, bytes], Sighting] = {}
        for sighting in known:
            self._keep(sighting)

    def all(self) -> list[Sighting]:
        return list(self._by_key.values())

    def begin(self, attached: Attachment, now: int) -> None:
        """Notes a monitor that has come or changed."""
        name, modes = attached.connector.name, attached.connector.kernel_modes
        if attached.edid and not self._is_overridden(name):
            known = self._by_key.get((name, attached.edid))
            most = max(modes, known.kernel_modes if known else (), key=len)
            self._keep(
                Sighting(connector=name, edid=attached.edid, kernel_modes=most, last_seen=now)
            )

    def extend(self, attached: Attachment, now: int) -> None:
        """Notes that a monitor was there until now."""
        if attached.edid and (known := self._by_key.get((attached.connector.name, attached.edid))):
            self._keep(replace(known, last_seen=now))

    def _keep(self, sighting: Sighting) -> None:
        if len(sighting.edid) <= _MAX_EDID_BYTES:
            key = sighting.connector, sighting.edid
            self._by_key.pop(key, None)
            self._by_key[key] = sighting
        while len(self._by_key) > self._limit:
            del self._by_key[next(iter(self._by_key))]
