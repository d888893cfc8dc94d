"""The real source: udev says when, sysfs says what, and i2c fills the gaps."""

from collections.abc import Callable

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
        self._policies: dict[str, I2cPolicy] = {}
        self._probers: dict[str, Prober] = {}

    def watch(self, on_event: Callable[[str | None], None]) -> None:
        self._udev.start(on_event)

    def cards(self) -> set[str]:
        return {name.partition("-")[0] for name in sysfs.connector_names()}

    def read(self, card: str, look: Look) -> list[Reading]:
        if self._probe:
            self._probers.setdefault(card, Prober(card)).before_read(look)
        readings = sysfs.read_card(card, self._udev.card_paths.get(card, ""))
        if self._i2c == "off":
            return readings
        policy = self._policies.setdefault(card, I2cPolicy(always=self._i2c == "always"))
        return policy.improve(readings, look)
