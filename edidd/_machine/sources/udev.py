"""udev's events for cards and backlights, on the GLib loop."""

import logging
import re
from collections.abc import Callable

import pyudev
from gi.repository import GLib

from ..glib_watches import watch_descriptor

log = logging.getLogger(__name__)
_CARD_OR_CONNECTOR = re.compile(r"card\d+(-|$)")


class UdevWatch:
    """Names the card to read again after each event, whose own hints are optional and often early."""

    def __init__(self) -> None:
        self.card_paths: dict[str, str] = {}  # ID_PATH by card
        self.generation = 0  # rises whenever a device may have come or gone
        self._context = pyudev.Context()

    def start(self, on_event: Callable[[str | None], None]) -> None:
        self._on_event = on_event
        self.generation += 1
        try:
            self._monitor = pyudev.Monitor.from_netlink(self._context)
            self._monitor.filter_by("drm")
            self._monitor.filter_by("backlight")
            self._monitor.start()
        except OSError as error:
            log.warning("Cannot listen to udev, so hotplug needs `edidctl rescan`: %s", error)
        else:
            condition = GLib.IOCondition.IN | GLib.IOCondition.ERR
            watch_descriptor(self._monitor.fileno(), condition, self._on_readable)
        for device in self._context.list_devices(subsystem="drm"):
            self._note_path(device)

    def _on_readable(self, _descriptor: int, _condition: object) -> bool:
        try:
            device = self._monitor.poll(timeout=0)
        except OSError:
            # After an overflow pyudev fails on every poll, so only a new socket helps.
            log.warning("Missed some udev events; reading every card again")
            self.start(self._on_event)
            self._on_event(None)
            return False
        if device is None:
            return True
        # Each of a device's attributes costs a foreign call, and a hotplug needs only these two.
        name, is_change = device.sys_name, device.action == "change"
        if not is_change:
            self.generation += 1
        if _CARD_OR_CONNECTOR.match(name):
            if not (is_change and name in self.card_paths):
                self._note_path(device)
            self._on_event(name.partition("-")[0])
        elif device.subsystem == "backlight" and not is_change:  # a change is of its brightness
            self._on_event(None)
        return True

    def _note_path(self, device: pyudev.Device) -> None:
        name, path = device.sys_name, device.properties.get("ID_PATH", "")
        if "-" not in name and (path or device.action == "add"):  # card numbers are reused
            self.card_paths[name] = path
