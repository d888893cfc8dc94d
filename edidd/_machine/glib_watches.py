"""Signals and file descriptors on the GLib loop, wherever this GLib keeps them.

GLib 2.80 added the namespace GLibUnix, and 2.88 took `GLib.unix_*` away. PyGObject hides that
only from 3.55.3 on.
"""

from collections.abc import Callable

import gi
from gi.repository import GLib

try:
    gi.require_version("GLibUnix", "2.0")
except ValueError:
    _signal_add, _fd_add = GLib.unix_signal_add, GLib.unix_fd_add_full
else:
    from gi.repository import GLibUnix

    _signal_add = getattr(GLibUnix, "signal_add", None) or GLibUnix.signal_add_full
    _fd_add = GLibUnix.fd_add_full


def watch_signal(number: int, callback: Callable[[], object]) -> int:
    """Calls back on each such signal until the callback returns false. Gives the source's id."""
    return int(_signal_add(GLib.PRIORITY_HIGH, number, callback))


def watch_descriptor(
    descriptor: int, condition: GLib.IOCondition, callback: Callable[[int, int], object]
) -> int:
    """Calls back likewise on a condition, with the descriptor and what has happened."""
    return int(_fd_add(GLib.PRIORITY_DEFAULT, descriptor, condition, callback))
