"""The real source: udev says when, sysfs says what, and i2c fills the gaps."""

from collections.abc import Callable
from functools import cache

from . import sysfs
from .i2c_policy import I2cPolicy
from .probe import Prober
from .source import Look, Reading
from .udev import UdevWatch


class DrmSource:
    def __init__(self, i2c: str, probe: bool) -> None:
        self._i2c, self._probe = i2c, probe
        self._udev = UdevWatch()
        # By card, so that each is used by one thread only.
        self._policy = cache(lambda _card: I2cPolicy(always=i2c == "always"))
        self._prober = cache(Prober)

    def watch(self, on_event: Callable[[str | None], None]) -> None:
        self._udev.start(on_event)

    def cards(self) -> set[str]:
        return sysfs.cards()

    def read(self, card: str, look: Look) -> list[Reading]:
        if self._probe:
            self._prober(card).before_read(look)
        readings = sysfs.read_card(card, self._udev.card_paths.get(card, ""))
        if self._i2c == "off":
            return readings
        return self._policy(card).improve(readings, look)
