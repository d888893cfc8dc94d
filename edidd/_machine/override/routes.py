"""Deciding how an override can safely reach a connector, from what is known of it and its driver."""

from typing import Literal, NamedTuple

from edidd._edid.connector_names import connector_type, is_builtin

from .. import drivers
from ..sysfs import Port
from .errors import NotTakenError
from .kernel import Force, Kernel


class Socket(NamedTuple):
    """What decides the route to one connector.

    `usual_force` is somebody else's force on it. `phantom` says that its monitor is one that our
    own force has made. `card_has_dock` says that an MST dock may be on one of the card's ports.
    """

    name: str
    driver_name: str
    linux: drivers.Version
    locked_down: bool
    may_be_mst: bool
    card_has_dock: bool
    can_trigger: bool
    usual_force: Force
    phantom: bool

    @property
    def driver(self) -> drivers.Driver:
        return drivers.facts_of(self.driver_name)


class Route(NamedTuple):
    """How a driver comes to read an EDID again, and if that takes the user, why.

    probe: a write of `detect`. trigger: the driver's imitation of a replug. replug and reboot: real
    ones, before which nothing is forced.
    """

    how: Literal["probe", "trigger", "replug", "reboot"]
    why: str = ""


def inspect(kernel: Kernel, port: Port, usual_force: Force, phantom: bool) -> Socket:
    """Gathers the facts. Nothing is written."""
    facts = drivers.facts_of(port.driver())
    siblings = (one for one in kernel.ports().values() if one.card == port.card)
    return Socket(
        name=port.name,
        driver_name=port.driver(),
        linux=kernel.linux_version(),
        locked_down=kernel.is_locked_down(),
        may_be_mst=kernel.may_be_mst(port),
        card_has_dock=bool(facts.links_buses.value) and any(map(kernel.may_be_mst, siblings)),
        can_trigger=facts.tells_desktop.value == "trigger_hotplug"
        and kernel.can_trigger_hotplug(port),
        usual_force=usual_force,
        phantom=phantom,
    )


def choose(socket: Socket) -> Route:
    """The quickest route that is known to do no harm."""
    driver, name = socket.driver, socket.driver_name or "its driver"
    if socket.may_be_mst:
        return Route("replug", "it is behind a dock (MST), or that cannot be ruled out")
    if is_builtin(socket.name) and driver.keeps_panel_edid.value:
        return Route("reboot", f"{name} reads a built-in panel's EDID only as it loads")
    if driver.reads_edid.value == "hotplug":
        if socket.phantom or socket.usual_force != "detect":
            return Route("reboot", f"{name} holds on to the EDID of a port that was forced on")
        if socket.can_trigger:
            return Route("trigger")
        cause = "under lockdown" if socket.locked_down else "without its file in debugfs"
        return by_hand(socket, f"{name} cannot imitate a hotplug {cause}")
    # Lockdown hides how a port is forced, so a first experiment could not be put back for certain.
    if socket.locked_down and not driver.may_force_live.value:
        return by_hand(socket, f"nothing is known of {name}, and the kernel is locked down")
    return Route("probe")


def by_hand(socket: Socket, why: str) -> Route:
    """A replug, or a reboot where there is no plug."""
    has_plug = not is_builtin(socket.name) and connector_type(socket.name) != "Virtual"
    return Route("replug" if has_plug else "reboot", why)


def check_listens(port: Port) -> None:
    """Raises NotTakenError if the driver never takes an override."""
    driver = drivers.facts_of(port.driver())
    if driver.reads_edid.value == "never":
        raise NotTakenError(
            f"the driver of {port.name}, {port.driver()}, ignores EDID overrides;"
            f" {driver.override_advice.value}"
        )


def connect_refusal(socket: Socket, *, connected: bool) -> str | None:
    """Why the connector must not be forced on, or None if it may be."""
    driver, name = socket.driver, socket.driver_name or "its driver"
    if socket.may_be_mst:
        return "it may be behind a dock (MST), where that can crash the kernel; use another port"
    if driver.may_force_live.value or socket.phantom:
        return None
    if connected:
        return f"it has a monitor, and forcing that is not safe on {name}; leave out --connect"
    if needs_boot_to_connect(socket):
        version = ".".join(map(str, driver.connects_from.value))
        return f"{name} is known to allow that only at boot, or from Linux {version}"
    if socket.card_has_dock and connector_type(socket.name) == "DP":
        return "a dock (MST) may be on it although it looks empty; undock, or use an HDMI port"
    return None


def needs_boot_to_connect(socket: Socket) -> bool:
    return not socket.may_be_mst and socket.linux < socket.driver.connects_from.value
