"""Making the kernel probe, for machines where no compositor or console does."""

import logging
import time
from collections.abc import Callable

from .. import sysfs
from .source import Look

log = logging.getLogger(__name__)
_ECHO_S = 1.0  # an event this soon after a probe may have been caused by it
_OVERRIDES = "/sys/module/drm/parameters/edid_firmware"
_NO_OVERRIDE = "edid/edidd/none"  # what `edidctl override` enters for a connector that has none


class Prober:
    """One card's. A possible echo earns one delayed probe and that one's echo none, so it ends."""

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
            if _may_be_forced_on(name):
                continue
            try:
                with open(f"{sysfs.DRM}/{name}/status", "r+b", buffering=0) as status:
                    status.write(b"detect")
            except FileNotFoundError:
                continue
            except OSError as error:
                if not self._complained:
                    log.warning("Cannot probe %s: %s (see edidd(8))", name, error.strerror)
                self._complained = True


def _may_be_forced_on(sys_name: str) -> bool:
    """A probe erases a force, which sysfs does not show. An EDID override comes with most."""
    entries = (entry.partition(":") for entry in sysfs.read_text(_OVERRIDES).split(","))
    overridden = {connector for connector, _, file in entries if file not in ("", _NO_OVERRIDE)}
    return (
        sys_name.partition("-")[2] in overridden
        and sysfs.read_text(f"{sysfs.DRM}/{sys_name}/status") == "connected"
    )
