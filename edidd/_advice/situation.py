"""All that can be found out about one monitor on this machine."""

from typing import NamedTuple

from edidd._edid.connector_names import connector_type
from edidd._edid.decoder.edid import Edid
from edidd._edid.modes.matching import size_of
from edidd._edid.modes.offers import Offer, list_offers
from edidd._edid.summary.model import Monitor
from edidd._machine import sysfs
from edidd._machine.card.reader import CardError, CardReader
from edidd._machine.card.state import ConnectorState
from edidd._machine.edid_firmware import InForce, in_force


class Situation(NamedTuple):
    """The facts about one monitor. If the card cannot be read, `card_problem` says why.

    `kernel_edid` is given only for a monitor that the daemon read for itself, over i2c.
    """

    monitor: Monitor
    edid: Edid | None
    offers: list[Offer]
    state: ConnectorState | None = None
    card_problem: str = ""
    driver: str = ""
    override: InForce | None = None
    kernel_edid: bytes | None = None

    @property
    def connector(self) -> str:
        return self.monitor.connector or ""

    @property
    def port_type(self) -> str:
        return connector_type(self.connector)

    @property
    def adapter(self) -> str | None:
        """What a DisplayPort adapter converts to, such as HDMI."""
        far_side = self.state.subconnector if self.state and self.port_type == "DP" else None
        return None if far_side in ("Native", "Unknown", "DP") else far_side

    @property
    def ends_in_hdmi(self) -> bool:
        return self.port_type.startswith("HDMI") or self.adapter == "HDMI"

    @property
    def kernel_has_less(self) -> bool:
        ours = self.monitor.edid or b""
        return self.kernel_edid is not None and len(self.kernel_edid) < len(ours)

    @property
    def native(self) -> list[Offer]:
        """The progressive modes of the size that this input should run at, fastest first."""
        monitor, tile, preferred = self.monitor, self.monitor.tile, self.monitor.preferred_mode
        sizes = (
            monitor.native_resolution,
            tile and (tile.width, tile.height),
            preferred and size_of(preferred),
        )
        for size in sizes:
            if at_size := [offer for offer in self.offers if size_of(offer.mode) == size]:
                return [offer for offer in at_size if self._is_serious(offer)] or at_size
        return []

    def _is_serious(self, offer: Offer) -> bool:
        """Whether it is progressive and may work: Linux makes no mode above the top rate."""
        top_hz = self.monitor.max_refresh_hz or offer.mode.refresh_hz
        return not offer.mode.interlaced and (offer.kept is True or offer.mode.refresh_hz <= top_hz)

    @property
    def that_matter(self) -> list[Offer]:
        """The native modes and the larger ones."""
        if not (native := self.native) or not self.edid:
            return []
        return [*self.offers[: self.offers.index(native[0])], *native]


def from_file(monitor: Monitor, edid: Edid | None) -> Situation:
    return Situation(monitor, edid, list_offers(monitor, edid))


def survey(monitor: Monitor, edid: Edid | None, cards: CardReader) -> Situation:
    """Gather the facts about an attached monitor. This opens the card, if it may."""
    try:
        state, card_problem = cards.state_of(monitor), ""
    except CardError as error:
        state, card_problem = None, str(error)
    offers = list_offers(monitor, edid, state.modes if state else ())
    situation = Situation(monitor, edid, offers, state, card_problem)
    if monitor.source == "simulated" or not monitor.sys_name:
        return situation
    over_i2c = monitor.source == "i2c"
    return situation._replace(
        driver=sysfs.driver(monitor.sys_name.partition("-")[0]),
        override=in_force(situation.connector),
        kernel_edid=sysfs.read_file(f"{sysfs.DRM}/{monitor.sys_name}/edid") if over_i2c else None,
    )
