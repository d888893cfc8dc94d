"""Single calls to the daemon. Through dbus-python, which spares `get` loading GLib and GIO."""

from .._bus import names
from .status import BAD_INPUT, NO_MATCH, CommandError, as_text, unreachable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_GONE = "org.freedesktop.DBus.Error.UnknownInterface", "org.freedesktop.DBus.Error.UnknownObject"


class Daemon:
    def __init__(self, session: bool) -> None:
        import dbus.bus

        try:
            kind = dbus.bus.BUS_SESSION if session else dbus.bus.BUS_SYSTEM
            self._bus = dbus.bus.BusConnection(kind)
        except dbus.DBusException as error:
            raise unreachable(error.get_dbus_message()) from None
        self._bus.set_exit_on_disconnect(False)

    def call(self, interface: str, member: str, *strings: str, path: str = names.ROOT) -> "Any":
        import dbus

        signature = "s" * len(strings)
        try:
            return self._bus.call_blocking(
                names.NAME, path, interface, member, signature, strings, byte_arrays=True
            )
        except dbus.DBusException as error:
            name, message = error.get_dbus_name(), error.get_dbus_message()
            if name in (names.NOT_FOUND, names.AMBIGUOUS):
                raise CommandError(NO_MATCH, message) from None
            if name in _GONE:
                raise CommandError(NO_MATCH, "the monitor has just been unplugged") from None
            raise unreachable(message) from None

    def describe(self, query: str) -> str:
        """The JSON of the one monitor that matches."""
        if len(query) > names.MAX_QUERY:
            raise CommandError(BAD_INPUT, f"a query has at most {names.MAX_QUERY} characters")
        path = self.call(names.MANAGER, "FindMonitor", as_text(query))
        return str(self.call(names.MONITOR, "Describe", path=path))
