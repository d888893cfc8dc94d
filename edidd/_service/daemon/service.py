"""The running daemon: source → tracker → bus."""

import signal
import sys
import threading
from collections.abc import Callable
from functools import partial

import dbus
from dbus.mainloop.glib import DBusGMainLoop
from gi.repository import GLib

from edidd._machine.edid_firmware import is_named
from edidd._machine.glib_watches import watch_signal
from edidd._machine.sources.source import Source

from ..bus import names
from ..bus.exporter import Exporter
from ..bus.methods import Methods
from ..bus.publisher import Publisher
from ..tracker.history import History
from ..tracker.history_file import HistoryFile
from ..tracker.outputs import Change
from ..tracker.schedule import Schedule
from ..tracker.settle import Settler
from ..tracker.tracker import Tracker
from .config import Config
from .glib_runtime import GLibRuntime
from .journal import log, log_changes
from .lid import LOGIND, Lid

_TAKEN = f"{names.NAME} is already on this bus: is another edidd running?"


class Service:
    def __init__(self, source: Source, config: Config, state_dir: str | None) -> None:
        self._source, self._config, self._state_dir = source, config, state_dir
        self._loop, self._status = GLib.MainLoop(), 0
        self._runtime = GLibRuntime()
        self._tracker = Tracker(self._runtime, config.removal_grace_ms / 1000)
        self._schedule = Schedule(source, self._tracker, self._runtime)
        self._history: History | None = None

    def run(self, session: bool) -> int:
        """Serve until a signal or a failure, and return the exit status: 0 or 1."""
        kind = "session" if session else "system"
        try:
            self._bus = _connect(session)
            if self._bus.name_has_owner(names.NAME):  # asked early, to leave its files alone
                log.error(_TAKEN)
                return 1
        except dbus.DBusException as error:
            log.error("Cannot connect to the %s bus: %s", kind, error.get_dbus_message())
            return 1
        self._bus.call_on_disconnection(lambda _: self._fail(f"The {kind} bus has gone away"))
        self._bus.add_signal_receiver(
            self._schedule.on_sleep, "PrepareForSleep", LOGIND.interface, LOGIND.name
        )
        self._lid = Lid(self._bus, self._runtime, self._source.has_lid)
        self._schedule.listeners.append(self._lid.read_soon)
        for number in (signal.SIGTERM, signal.SIGINT):
            watch_signal(number, self._loop.quit)
        # GLib would print the traceback and go on, with a picture that may now be wrong.
        sys.excepthook = lambda _type, error, _traceback: self._fail("Internal error", error)
        threading.excepthook = lambda error: self._fail("Internal error", error.exc_value)

        self._lid.read(lambda: self._schedule.start(self._publish))
        self._loop.run()
        if self._history:
            self._history.close()
        return self._status

    def _publish(self) -> None:
        """Put the first scan on the bus. The name comes last, so that its first caller sees all."""
        config, tracker = self._config, self._tracker
        present = [Change(sys_name=n, before=None, after=o) for n, o in tracker.outputs.items()]
        if config.history:
            file = HistoryFile(self._state_dir) if self._state_dir else None
            self._history = History(
                tracker, self._runtime, file, config.history_limit, is_overridden=is_named
            )
            self._history.on_changes(present)

        exporter = Exporter(self._bus)
        history_error = self._history.error if self._history else ""
        publisher = Publisher(exporter, tracker, self._lid.state, history_error)
        self._lid.listeners.append(partial(publisher.set_text, "Lid"))
        if self._history:
            self._history.listeners.append(partial(publisher.set_text, "HistoryError"))
        methods = Methods(tracker, self._history, self._rescan, lambda: self._lid.state)
        exporter.handlers |= methods.handlers
        settler = Settler(
            tracker,
            self._runtime,
            publisher.on_settled,
            quiet_s=config.settle_ms / 1000,
            limit_s=config.settle_max_ms / 1000,
        )
        listeners = publisher, methods, settler, self._history
        tracker.listeners += [*(one.on_changes for one in listeners if one), log_changes]
        if self._take_name():
            log_changes(present)
            count = len(tracker.monitors())
            log.info("Ready, with %d %s", count, "monitor" if count == 1 else "monitors")

    def _rescan(self, done: Callable[[], None]) -> None:
        self._lid.read(lambda: self._schedule.rescan(done))

    def _take_name(self) -> bool:
        try:
            reply = self._bus.request_name(names.NAME, dbus.bus.NAME_FLAG_DO_NOT_QUEUE)
            problem = None if reply == dbus.bus.REQUEST_NAME_REPLY_PRIMARY_OWNER else _TAKEN
        except dbus.DBusException as error:
            advice = "Run it as the installed service, or try --session"
            problem = f"Cannot own {names.NAME}: {error.get_dbus_message()}. {advice}."
        if problem:
            self._history = None  # the file is the other daemon's
            self._fail(problem)
        return not problem

    def _fail(self, message: str, cause: BaseException | None = None) -> None:
        log.error("%s", message, exc_info=cause)
        self._status = 1
        GLib.idle_add(self._loop.quit, priority=GLib.PRIORITY_HIGH)


def _connect(session: bool) -> dbus.bus.BusConnection:
    kind = dbus.bus.BUS_SESSION if session else dbus.bus.BUS_SYSTEM
    bus = dbus.bus.BusConnection(kind, mainloop=DBusGMainLoop())
    bus.set_exit_on_disconnect(False)
    return bus
