"""What follows directly from one snapshot: its monitor, its modes' fates, and the way to it."""

from dataclasses import replace
from functools import cached_property

from edidd import parts
from edidd._edid.connector_names import is_builtin
from edidd._edid.decoder.edid import Edid
from edidd._edid.decoder.framing import has_base_block
from edidd._edid.modes.keeping import kept_as, lists_no_mode
from edidd._edid.modes.matching import is_faster, size_of
from edidd._edid.modes.offers import Offer, list_offers
from edidd._edid.summary.attached import decode_cached, without_edid
from edidd._edid.summary.model import Monitor
from edidd._machine import drivers
from edidd._machine.snapshots.snapshot import Rejection, Snapshot

_DIRECT = ("Native", "DP")  # values of `subconnector`
# Makers whose only HDMI devices are receivers: Denon, Harman, Marantz and Yamaha.
_RECEIVER_VENDORS = ("DON", "HCG", "MJI", "YMH")
_STEREO = 2


class Situation:
    """A snapshot, decoded. Each property is worked out from it alone."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot, self.state = snapshot, snapshot.state
        self.driver = drivers.facts_of(snapshot.driver)
        self.linux = drivers.parse_version(snapshot.linux)
        self.card_modes = snapshot.state.modes if snapshot.state else ()
        self._logged = {one.timing: one for one in snapshot.rejections}
        self.edid: Edid | None = None
        monitor = without_edid(snapshot.connector, snapshot.sizes)
        if has_base_block(snapshot.edid):
            self.edid, monitor = decode_cached(snapshot.edid)
        self.monitor: Monitor = replace(
            monitor,
            connector=snapshot.connector or None,
            kernel_modes=snapshot.sizes,
            source="simulated" if snapshot.origin == "simulated" else "sysfs",
        )

    @property
    def is_from_x(self) -> bool:
        """Whether X told of it, which has its own names and passes on only some properties."""
        return self.snapshot.origin in ("xrandr", "xorg")

    @property
    def is_builtin(self) -> bool:
        return is_builtin(f"{self.snapshot.port_type}-1")

    @cached_property
    def adapter(self) -> str | None:
        """What a DisplayPort adapter converts to, such as HDMI. The EDID can give one away."""
        far_side = self.state.subconnector if self.state else None
        if self.snapshot.port_type != "DP" or far_side in _DIRECT:
            return None
        if far_side not in (None, "", "Unknown"):
            return far_side
        signal = self.edid.base.digital_input if self.edid else None
        is_displayport = signal and signal.interface == "displayport"
        return "HDMI" if self.monitor.hdmi and not is_displayport else None

    @property
    def ends_in_hdmi(self) -> bool:
        kind = self.snapshot.port_type
        return (
            kind.startswith("HDMI")
            or self.adapter == "HDMI"
            or bool(not kind and self.monitor.hdmi)
        )

    @property
    def is_behind_receiver(self) -> bool:
        """Whether surround sound is on offer from a device on one of a television's own inputs."""
        hdmi, audio = self.monitor.hdmi, self.monitor.audio
        if not hdmi or all((one.channels or 0) <= _STEREO for one in audio):
            return False
        first, second, *_ = (hdmi.physical_address or "0.0").lower().split(".")
        is_nested = first not in "0f" and second != "0"
        return is_nested or self.monitor.vendor_id in _RECEIVER_VENDORS

    @property
    def is_stand_in(self) -> bool:
        """Whether the EDID is one that a driver makes up. It can outlast that driver, in a file."""
        is_named = any(one.stand_in.value == self.monitor.model_id for one in drivers.DRIVERS)
        return bool(is_named and self.edid and not self.edid.find(parts.DetailedTiming))

    @property
    def kernel_has_less(self) -> bool:
        size = self.snapshot.kernel_edid_size
        return size is not None and size < len(self.snapshot.edid)

    @property
    def lists_nothing(self) -> bool:
        """Whether the kernel has looked at the EDID, as far as can be told, and kept no mode."""
        snapshot = self.snapshot
        has_looked = not snapshot.unprobed and snapshot.kernel_edid_size != 0
        is_known = has_looked and snapshot.shows_all_modes
        return is_known and lists_no_mode(self.monitor, self.card_modes)

    @property
    def was_probed(self) -> bool:
        """Whether a probe is certain. X and modetest make one; the daemon does not."""
        return self.snapshot.asked or self.snapshot.origin not in ("machine", "simulated")

    @cached_property
    def offers(self) -> list[Offer]:
        offers = list_offers(self.monitor, self.edid, self.card_modes)
        if self.lists_nothing:
            return [one._replace(kept=False, inferred=not self.was_probed) for one in offers]
        if not self.snapshot.shows_all_modes:
            return [one._replace(kept=one.kept or None) for one in offers]
        return offers

    def rejection(self, offer: Offer) -> Rejection | None:
        """The last reason that was logged for dropping a mode."""
        timing = kept_as(offer.mode, self._logged) if offer.kept is False else None
        return self._logged[timing] if timing else None

    @cached_property
    def native(self) -> list[Offer]:
        """The progressive modes of the size that this input should run at, fastest first."""
        monitor, tile, preferred = self.monitor, self.monitor.tile, self.monitor.preferred_mode
        sizes = (
            monitor.native_resolution,
            tile and (tile.width, tile.height),
            preferred and size_of(preferred),
        )
        for size in sizes if self.edid else ():
            if at_size := [offer for offer in self.offers if size_of(offer.mode) == size]:
                return [offer for offer in at_size if self._is_serious(offer)] or at_size
        return []

    def _is_serious(self, offer: Offer) -> bool:
        """Whether it is progressive and may work: Linux makes no mode above the top rate."""
        top_hz = self.monitor.max_refresh_hz or offer.mode.refresh_hz
        return not offer.mode.interlaced and (offer.kept is True or offer.mode.refresh_hz <= top_hz)

    @cached_property
    def losses(self) -> list[Offer]:
        """The dropped native modes that are faster than any that is left. Nobody misses the others."""
        left = [one.mode for one in self.native if one.kept is not False]
        dropped = [one for one in self.native if one.kept is False]
        return [one for one in dropped if all(is_faster(one.mode, mode) for mode in left)]

    @property
    def kept(self) -> list[Offer]:
        return [offer for offer in self.offers if offer.kept]

    @property
    def that_matter(self) -> list[Offer]:
        """The native modes and the larger ones."""
        native = self.native
        return [*self.offers[: self.offers.index(native[0])], *native] if native else []
