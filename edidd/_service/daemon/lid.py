"""The laptop's lid, as logind and UPower tell it. Its input device would need a privilege."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Literal, NamedTuple

import dbus
from dbus import lowlevel

from ..bus.names import PROPERTIES
from ..tracker.runtime import Runtime, Timer

LidState = Literal["open", "closed", ""]
_DELAY_S = 0.01  # lets a hotplug's own signals go first, and makes one reading of a burst
_PATIENCE_S = 0.5  # how long a stuck service may hold up the start, or a reply
_MAX_UNANSWERED = 30  # any user can cause a reading, and the bus limits the calls in flight
_NO_REPLY = "org.freedesktop.DBus.Error.NoReply"


class Informant(NamedTuple):
    name: str
    path: str
    interface: str


LOGIND = Informant(
    "org.freedesktop.login1", "/org/freedesktop/login1", "org.freedesktop.login1.Manager"
)
UPOWER = Informant("org.freedesktop.UPower", "/org/freedesktop/UPower", "org.freedesktop.UPower")
_PROPERTIES = {"LidClosed": LOGIND, "LidIsClosed": UPOWER, "LidIsPresent": UPOWER}


class Lid:
    """Tracks whether the lid is open, by both services' signals and first by logind's answers.

    logind signals the lid only from systemd 256 on, so it is also asked at likely moments. The
    loop never waits for an answer, and no question starts a service.
    """

    def __init__(
        self, bus: dbus.bus.BusConnection, runtime: Runtime, has_switch: Callable[[], bool]
    ) -> None:
        self.state: LidState = ""
        self.listeners: list[Callable[[LidState], None]] = []
        self._bus, self._has_switch = bus, has_switch
        self._facts: dict[str, bool] = {}  # by property
        self._has_been_closed = False
        self._unanswered = 0
        self._waiting: list[Callable[[], None]] = []
        self._delay, self._patience = Timer(runtime), Timer(runtime)
        for name, path, interface in (LOGIND, UPOWER):
            bus.add_signal_receiver(
                self._on_signal, "PropertiesChanged", PROPERTIES, name, path, arg0=interface
            )
            bus.watch_name_owner(name, self._on_owner)

    def read(self, done: Callable[[], None] | None = None) -> None:
        """Ask for the state, and call `done` when it is fresh or that has taken too long."""
        if done:
            self._waiting.append(done)
        if not self._patience.running:
            self._patience.start(_PATIENCE_S, self._finish_reading)
        if self._unanswered >= _MAX_UNANSWERED:
            return
        for wanted, (name, path, interface) in _PROPERTIES.items():
            call = lowlevel.MethodCallMessage(name, path, PROPERTIES, "Get")
            call.append(interface, wanted, signature="ss")
            call.set_auto_start(False)
            self._bus.send_message_with_reply(call, partial(self._on_reply, wanted))
            self._unanswered += 1

    def read_soon(self) -> None:
        if not self._delay.running:
            self._delay.start(_DELAY_S, self.read)

    def _on_owner(self, owner: str) -> None:
        if owner:
            self.read_soon()

    def _on_reply(self, wanted: str, reply: lowlevel.Message) -> None:
        self._unanswered -= 1
        if reply.get_signature() == "v":
            self._facts[wanted] = bool(reply.get_args_list()[0])
        elif reply.get_error_name() != _NO_REPLY:  # gone, or without that property
            self._facts.pop(wanted, None)
        if not (self._unanswered and self._patience.running):
            self._finish_reading()

    def _finish_reading(self) -> None:
        self._patience.stop()
        self._decide()
        while self._waiting:
            self._waiting.pop(0)()

    def _on_signal(
        self, _interface: str, changed: Mapping[str, object], stale: Sequence[str]
    ) -> None:
        if news := {name: bool(changed[name]) for name in _PROPERTIES if name in changed}:
            self._facts |= news
            if "LidIsClosed" in news and "LidClosed" in self._facts:  # which may be the silent one
                self._facts["LidClosed"] = news["LidIsClosed"]
            self._decide()
        if not _PROPERTIES.keys().isdisjoint(stale):
            self.read_soon()

    def _decide(self) -> None:
        if (state := self._judge()) != self.state:
            self.state = state
            self._has_been_closed |= state == "closed"
            for listener in self.listeners:
                listener(state)

    def _judge(self) -> LidState:
        closed = self._facts.get("LidClosed", self._facts.get("LidIsClosed"))
        if closed is None:
            return ""
        if closed:
            return "closed"
        # Both services also say "not closed" of a lid that does not exist.
        exists = self._has_been_closed or self._facts.get("LidIsPresent") or self._has_switch()
        return "open" if exists else ""
