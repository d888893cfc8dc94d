"""The real source: udev says when, sysfs says what, and i2c fills the gaps."""

from collections.abc import Callable
from functools import cache

from .. import sysfs
from .i2c_policy import I2cPolicy
from .probe import Prober
from .readings import Wiring, find_wiring, read_card
from .source import Look, Reading
from .udev import UdevWatch


class DrmSource:
    def __init__(self, i2c_mode: str, probe: bool) -> None:
        self._i2c_mode, self._probe = i2c_mode, probe
        self._udev = UdevWatch()
        # By card, so that each is used by one thread only.
        self._policy = cache(lambda _card: I2cPolicy(always=i2c_mode == "always"))
        self._prober = cache(Prober)
        self._wirings: dict[str, tuple[int, Wiring]] = {}  # each with udev's generation

    def watch(self, on_event: Callable[[str | None], None]) -> None:
        self._udev.start(on_event)

    def cards(self) -> set[str]:
        return sysfs.cards()

    def has_lid(self) -> bool:
        return sysfs.has_lid_switch()

    def read(self, card: str, look: Look) -> list[Reading]:
        if self._probe:
            self._prober(card).before_read(look)
        readings = read_card(self._wiring(card, look), self._udev.card_paths.get(card, ""))
        if self._i2c_mode == "off":
            return readings
        return self._policy(card).improve(readings, look)

    def _wiring(self, card: str, look: Look) -> Wiring:
        """Found anew, except after a mere hotplug: that read is in a hurry, and more follow it."""
        generation, known = self._udev.generation, self._wirings.get(card)
        if look != Look.EVENT or not known or known[0] != generation:
            known = self._wirings[card] = generation, find_wiring(card)
        return known[1]
