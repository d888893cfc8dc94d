"""Making the kernel probe, for machines where no compositor or console does."""

import logging
import time
from collections.abc import Callable

from .. import edid_firmware, sysfs
from .source import Look

log = logging.getLogger(__name__)
_ECHO_S = 1.0  # an event this soon after a probe may have been caused by it


class Prober:
    """Probes one card's connectors after each event.

    A probe can cause an event. Such an echo earns one delayed probe, and that one's echo none.
    """

    def __init__(self, card: str, now: Callable[[], float] = time.monotonic) -> None:
        self._card, self._now = card, now
        self._quiet_until = 0.0
        self._owed = self._was_delayed = self._complained = False

    def before_read(self, look: Look) -> None:
        in_echo = self._now() < self._quiet_until
        if look >= Look.EVENT and in_echo:
            self._owed = not self._was_delayed
        elif look >= Look.EVENT or (self._owed and not in_echo and look != Look.RESCAN):
            self._owed, self._was_delayed = False, look < Look.EVENT
            if not sysfs.is_suspended(self._card):
                self._probe()
                self._quiet_until = self._now() + _ECHO_S

    def _probe(self) -> None:
        for name in sysfs.connector_names(self._card):
            if _may_be_forced_on(port := sysfs.Port(name)):
                continue
            try:
                sysfs.write_text(f"{port.folder}/status", "detect")
            except FileNotFoundError:
                continue
            except OSError as error:
                if not self._complained:
                    log.warning("Cannot probe %s: %s (see edidd(8))", name, error.strerror)
                self._complained = True


def _may_be_forced_on(port: sysfs.Port) -> bool:
    """Guesses at a force, which a probe would erase and sysfs does not show. Most have an override."""
    entry = edid_firmware.entry_for(port.name, edid_firmware.read_entries())
    return bool(entry and entry.connector) and port.is_connected()
