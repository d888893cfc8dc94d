"""Making a driver read an EDID again and tell the desktop, and reading back what came of it."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from ..sysfs import Port
from . import routes
from .errors import NotTakenError
from .kernel import Force, Kernel
from .routes import Socket

# A compositor reads modes only when a monitor arrives, so it must see the monitor leave first.
_LEAST_UNPLUGGED_S, _LONGEST_UNPLUGGED_S = 1.0, 5.0
_PLUG_ATTEMPTS = 3  # a monitor whose signal has just stopped can be slow to answer


class Effect(NamedTuple):
    """When an override reaches the screen: at once, or at the next plug, replug or reboot."""

    when: Literal["now", "plug", "replug", "reboot"]
    why: str = ""


def connecting_force(port: Port, edid: bytes) -> Force:
    """The force for an empty port. On DVI-I it says which kind of signal (E-EDID 3.6.1)."""
    is_digital = edid[0x14:0x15] >= b"\x80"
    return "on-digital" if port.name.startswith("DVI-I-") and is_digital else "on"


def refresh_status(kernel: Kernel, port: Port, socket: Socket) -> None:
    """Probes a port that shows no monitor, since perhaps nothing has probed it yet."""
    if not (port.edid() or socket.may_be_mst or socket.phantom) and socket.usual_force == "detect":
        kernel.force(port, "detect")


def probe(kernel: Kernel, port: Port, force: Force) -> None:
    """Probes, and leaves the port with that force."""
    kernel.force(port, "detect")  # radeon keeps its copy of the EDID through a force alone
    if force != "detect":
        kernel.force(port, force)


def blink(kernel: Kernel, port: Port, force: Force) -> None:
    """Forces the port off for a moment. Only for a driver that reads the EDID at each probe."""
    _unplug_briefly(
        kernel, port, lambda: kernel.force(port, "off"), lambda: kernel.force(port, force)
    )


def imitate_replug(kernel: Kernel, port: Port) -> None:
    """Has the driver itself drop the monitor for a moment, and then look for it."""

    def plug() -> None:
        for attempt in range(_PLUG_ATTEMPTS):
            kernel.pause(attempt * _LEAST_UNPLUGGED_S)
            kernel.trigger_hotplug(port, plugged=True)
            kernel.force(port, "detect")  # only a probe brings the status and modes up to date
            if port.is_connected():
                return

    _unplug_briefly(kernel, port, lambda: kernel.trigger_hotplug(port, plugged=False), plug)


def _unplug_briefly(
    kernel: Kernel, port: Port, unplug: Callable[[], None], plug: Callable[[], None]
) -> None:
    try:
        unplug()
        kernel.announce(port)
        kernel.pause(_LEAST_UNPLUGGED_S)
        more_s = _LONGEST_UNPLUGGED_S - _LEAST_UNPLUGGED_S
        kernel.wait_until(lambda: port.text("enabled") != "enabled", more_s)
    finally:
        plug()


def effect(kernel: Kernel, port: Port, socket: Socket, data: bytes) -> Effect:
    """Reads the result back. Raises NotTakenError if waiting would not help."""
    if not port.is_connected():
        return Effect("plug")
    if port.edid() == data:
        return Effect("now")
    route = routes.choose(socket)
    if route.how == "trigger":
        route = routes.by_hand(socket, "an imitated replug did not load the file")
    elif route.how == "probe" and socket.driver.reads_edid.value is None:
        route = routes.by_hand(socket, "a probe did not load the file")
    if kernel.has_debugfs_override(port):
        reason = "the connector's edid_override in debugfs outranks it; write `reset` there"
    elif route.how in ("replug", "reboot"):
        return Effect(route.how, route.why)
    else:
        reason = socket.driver.override_advice.value
    raise NotTakenError(f"{port.name} did not take the override, so it was undone: {reason}")
