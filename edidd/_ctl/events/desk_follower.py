"""Applying the fitting desk at each change, and again until the desktop has caught up."""

import contextlib
import os
import re
from collections.abc import Callable

from gi.repository import Gio, GLib

from edidd._client.notice import Notice
from edidd._desk.arranging import Arranger
from edidd._desk.fitting import Attached
from edidd._desk.planning import card_states
from edidd._desk.session import X_SOCKETS, find_compositor
from edidd._desk.trials import running_trials
from edidd._desk.visit import Outcome
from edidd._edid.summary.desk import is_on_desk
from edidd._machine.card.state import ConnectorState
from edidd._machine.glib_watches import watch_descriptor

from .hook_runner import hook_variables
from .lifetime import session_environment

_PAUSES_S = (0.5, 1, 2, 4, 8, 15)  # between looks; while it is dark, the last one repeats
_REPLUG_S = 6  # an override takes a monitor away for up to 5 s
_ACTIVE_TERMINAL = "/sys/class/tty/tty0/active"
_SERVER_SOCKET = re.compile(r"wayland-\d+|(sway-ipc|niri)\..*\.sock|hypr|X\d+")


class DeskFollower:
    """Once all is well it sleeps, so what the user arranges by hand stays until the next change."""

    def __init__(self, report: Callable[[Outcome], object], rescan: Callable[[], object]) -> None:
        self._report, self._rescan, self._arranger = report, rescan, Arranger()
        self._notice: Notice | None = None
        self._variables: dict[str, str] = {}
        self._applied: Outcome | None = None  # since the last change
        self._panels: dict[str, ConnectorState] = {}
        self._states: dict[str, ConnectorState] | None = None
        self._looks, self._timer = 0, 0
        self._watches = [*map(self._watch_sockets, (os.environ.get("XDG_RUNTIME_DIR"), X_SOCKETS))]
        self._watch_terminal()
        self._watch_sleep()

    def on_notice(self, notice: Notice) -> None:
        if notice.kind not in ("setup-changed", "lid"):
            return
        previous = self._notice.setup_id if self._notice else ""
        cause = "lid" if notice.kind == "lid" else "change"
        self._variables = hook_variables(notice, cause, previous)
        self._notice, self._applied, self._states = notice, None, None
        is_replug = running_trials().keys() - {monitor.connector for monitor in notice.monitors}
        self._begin(_REPLUG_S if is_replug else 0)

    def _begin(self, pause_s: float) -> None:
        self._looks = 0
        self._look_after(pause_s)

    def _look_after(self, pause_s: float) -> None:
        if self._timer:
            GLib.source_remove(self._timer)
        self._timer = GLib.timeout_add(round(pause_s * 1000), self._look)

    def _look(self) -> None:
        self._timer = 0
        if not self._notice:
            return
        os.environ.update(session_environment())
        attached, last = self._attached(self._notice), self._applied
        outcome = Outcome()
        if last:
            outcome = self._arranger.look(attached)
            # A monitor that came while another terminal was in front gets its EDID only when the
            # compositor probes it, and the kernel tells nobody.
            self._rescan()
        if not last or outcome.is_dark or _has_news(last, outcome, attached):
            outcome = self._applied = self._arranger.apply(attached, self._variables)
            if not last or (outcome.desk, outcome.complaints) != (last.desk, last.complaints):
                self._report(outcome)
        is_settled = _is_done(outcome, attached) and all(one.edid for one in attached.monitors)
        if outcome.is_dark or (self._looks < len(_PAUSES_S) and not is_settled):
            self._look_after(_PAUSES_S[min(self._looks, len(_PAUSES_S) - 1)])
            self._looks += 1

    def _attached(self, notice: Notice) -> Attached:
        """Opens a card as seldom as may be, since that can get in a starting compositor's way."""
        monitors = [monitor for monitor in notice.monitors if is_on_desk(monitor)]
        if not self._states:
            find_compositor()
            unknown = [m for m in monitors if m.builtin and m.connector not in self._panels]
            self._panels |= card_states(unknown)
            self._states = self._panels | card_states([m for m in monitors if m.has_twin])
        return Attached(monitors, notice.lid == "closed", self._states)

    def _watch_sockets(self, folder: str | None) -> Gio.FileMonitor | None:
        """A new compositor, as at login, needs the desk again."""

        def on_change(_watch: object, file: Gio.File, _other: object, event: int) -> None:
            is_new = event == Gio.FileMonitorEvent.CREATED
            if is_new and _SERVER_SOCKET.fullmatch(file.get_basename()):
                self._begin(_PAUSES_S[1])

        if not folder:
            return None
        watch = Gio.File.new_for_path(folder).monitor_directory(Gio.FileMonitorFlags.NONE, None)
        watch.connect("changed", on_change)
        return watch

    def _watch_terminal(self) -> None:
        """A compositor can change nothing while another virtual terminal is in front."""

        def on_switch(descriptor: int, _condition: int) -> bool:
            os.pread(descriptor, 64, 0)  # or it stays ready
            self._begin(_PAUSES_S[1])
            return True

        with contextlib.suppress(OSError):
            descriptor = os.open(_ACTIVE_TERMINAL, os.O_RDONLY)
            os.pread(descriptor, 64, 0)
            watch_descriptor(descriptor, GLib.IOCondition.PRI, on_switch)

    def _watch_sleep(self) -> None:
        def on_sleep(*signal: GLib.Variant) -> None:
            if not signal[-1][0]:
                self._begin(_PAUSES_S[1])

        with contextlib.suppress(GLib.Error):
            self._bus = Gio.bus_get_sync(Gio.BusType.SYSTEM)
            self._bus.set_exit_on_close(False)
            match = "org.freedesktop.login1", None, "PrepareForSleep", None, None
            self._bus.signal_subscribe(*match, Gio.DBusSignalFlags.NONE, on_sleep)


def _is_done(outcome: Outcome, attached: Attached) -> bool:
    connectors = {monitor.connector for monitor in attached.monitors}
    return not outcome.may_pass and outcome.outputs is not None and {*outcome.outputs} == connectors


def _has_news(last: Outcome, now: Outcome, attached: Attached) -> bool:
    """Whether this is another desktop, or applying again may get further than the last time."""
    if now.outputs is None:
        return False
    has_caught_up = not _is_done(last, attached) and {*(last.outputs or ())} != {*now.outputs}
    return last.server != now.server or last.may_pass or has_caught_up
