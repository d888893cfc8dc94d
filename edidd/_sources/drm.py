"""The real source: udev says when, sysfs says what, and i2c fills the gaps."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from . import i2c, sysfs
from .backlight import backlight_of, backlights
from .i2c_policy import I2cPolicy
from .probe import Prober
from .source import Look, Reading
from .udev import UdevWatch


class DrmSource:
    def __init__(self, i2c_mode: str, probe: bool) -> None:
        self._i2c_mode, self._probe = i2c_mode, probe
        self._udev = UdevWatch()
        # By card, so that each is used by one thread only.
        self._policy = cache(lambda _card: I2cPolicy(always=i2c_mode == "always"))
        self._prober = cache(Prober)

    def watch(self, on_event: Callable[[str | None], None]) -> None:
        self._udev.start(on_event)

    def cards(self) -> set[str]:
        return sysfs.cards()

    def has_lid(self) -> bool:
        return sysfs.has_lid_switch()

    def read(self, card: str, look: Look) -> list[Reading]:
        if self._probe:
            self._prober(card).before_read(look)
        readings = _with_devices(sysfs.read_card(card, self._udev.card_paths.get(card, "")))
        if self._i2c_mode == "off":
            return readings
        return self._policy(card).improve(readings, look)


def _with_devices(readings: list[Reading]) -> list[Reading]:
    """With each connector's i2c bus and backlight."""
    devices, completed = backlights(), []
    for reading in readings:
        bus = i2c.connector_bus(reading.connector.sys_name)
        connector = replace(
            reading.connector,
            i2c_bus=i2c.node(bus) if bus else None,
            backlight=backlight_of(reading.connector, devices),
        )
        completed.append(replace(reading, connector=connector))
    return completed
