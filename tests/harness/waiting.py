import time

from gi.repository import GLib


def wait_for(condition, what="the condition", timeout=15):
    """Runs the GLib loop until `condition()` is true, and returns that value."""
    context, deadline = GLib.MainContext.default(), time.monotonic() + timeout
    tick = GLib.timeout_add(5, lambda: True)
    try:
        while not (value := condition()):
            assert time.monotonic() < deadline, f"timed out waiting for {what}"
            context.iteration(True)
    finally:
        GLib.source_remove(tick)
    return value
