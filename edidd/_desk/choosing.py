"""Choosing a mode and a scale for a monitor."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.keeping import lists_no_mode
from edidd._edid.modes.matching import FORMULA_HZ, LAST_DIGIT_HZ, size_of
from edidd._edid.modes.modelines import by_rate
from edidd._edid.modes.offers import Offer, available_offers, choose
from edidd._edid.modes.spelling import SIZE_PATTERN, mode_text, size_name
from edidd._edid.summary.mode_list import fastest_mode
from edidd._edid.summary.model import Monitor, make_mode
from edidd._machine.card.state import ConnectorState

from .layout import Screen, mounting_of, tiles_of

T = TypeVar("T", bound=Timing)
_MODE = re.compile(SIZE_PATTERN + r"(?: ?@ ?(\d{1,4}(?:\.\d+)?) ?(?:Hz)?)?")
_SCALES = (1.0, 1.25, 1.5, 1.6, 1.75, 2.0, 2.5, 3.0)
_BUILTIN_DPI, _EXTERNAL_DPI = 135, 110  # a built-in panel is nearer to the eye
_LEAST_LOGICAL_PIXELS = 720


def parse_mode(text: str) -> Timing | None:
    """The mode in a text such as 1920x1080, 1920x1080@60 or 1920x1080i@59.94Hz."""
    if not (found := _MODE.fullmatch(text)) or not int(found[1]) * int(found[2]):
        return None
    return by_rate(int(found[1]), int(found[2]), float(found[4] or 0), interlaced=bool(found[3]))


def make_screen(
    monitor: Monitor,
    state: ConnectorState | None,
    present: Sequence[Monitor],
    *,
    fastest: bool = False,
    asked: Timing | None = None,
    reported: Collection[Timing] = (),
) -> Screen:
    """Settings for the `asked` mode or else the monitor's own, or for the nearest that is left.

    The modes that a running desktop has `reported` outrank the card's.
    """
    is_tiled = len(tiles_of(monitor, present)) > 1
    wanted = fastest_mode(monitor) if fastest or is_tiled else monitor.preferred_mode
    card_modes, notes, in_doubt = state.modes if state else (), [], False
    offers = [_as_offer(one, monitor) for one in reported] or available_offers(monitor, card_modes)
    listed = reported or card_modes or monitor.modes
    mode = min(listed, key=lambda timing: timing.interlaced, default=None)
    best = _offer_of(asked, offers, monitor) if asked else None
    if asked:
        wanted = best.mode if best else make_mode(asked, (), preferred=False)
    # With no EDID, the kernel's first mode is best.
    if wanted and offers and (asked or wanted.refresh_hz):
        best = best or choose(offers, wanted, fastest=fastest)
        mode, in_doubt = best.timing, best.inferred
        if best.mode != wanted:
            is_own = any(size_of(one) == size_of(wanted) for one in monitor.modes)
            lost = "was dropped by the kernel" if is_own and not reported else "is not on offer"
            why = next((o.flaw for o in offers if o.mode == wanted), lost)
            notes.append(f"{mode_text(wanted)} {why}; using {mode_text(mode)}")
        if in_doubt:
            notes.append(
                f"the kernel probably dropped this rate, and may not offer {mode_text(mode)}"
            )
    if not reported and lists_no_mode(monitor, card_modes):
        notes.append(
            "the kernel lists no mode for it, and probably refused them all;"
            f" `edidctl explain {monitor.connector}` says more"
        )
    mode = mode or asked
    scale = best_scale(monitor, mode)
    return Screen(monitor, mode, scale, mounting_of(state), in_doubt, "; ".join(notes))


def nearest_mode(asked: Timing, modes: Iterable[T], within_hz: float) -> T | None:
    """The mode of that size whose rate is nearest, if it is near enough or unknown."""

    def distance(mode: Timing) -> float:
        return abs(mode.refresh_hz - asked.refresh_hz) if mode.refresh_hz else 0

    near = [
        one for one in modes if size_name(one) == size_name(asked) and distance(one) < within_hz
    ]
    return min(near, key=distance, default=None)


def _as_offer(timing: Timing, monitor: Monitor) -> Offer:
    own = nearest_mode(timing, monitor.modes, LAST_DIGIT_HZ)
    return Offer(own or make_mode(timing, ("kernel",), preferred=False), ("rgb",), True, timing)


def _offer_of(asked: Timing, offers: Sequence[Offer], monitor: Monitor) -> Offer | None:
    """The offer that a user means by a mode, whatever its flaws. "@144" may mean 143.91 Hz."""
    if asked.refresh_hz:
        timing = nearest_mode(asked, (one.timing for one in offers), FORMULA_HZ)
        return next((one for one in offers if one.timing is timing), None)
    at_size = [one for one in offers if size_name(one.timing) == size_name(asked)]
    usual = monitor.preferred_mode or make_mode(asked, (), preferred=False)
    return choose(at_size, usual, fastest=False) if at_size else None


def best_scale(monitor: Monitor, mode: Timing | None, scales: Iterable[float] = _SCALES) -> float:
    """The scale nearest to the target DPI that gives whole logical pixels, as Hyprland demands."""
    if not (monitor.dpi and mode and monitor.native_resolution):
        return 1.0
    native_height = monitor.tile.height if monitor.tile else monitor.native_resolution[1]
    dpi = monitor.dpi * min(mode.height / native_height, 1)
    ideal = dpi / (_BUILTIN_DPI if monitor.builtin else _EXTERNAL_DPI)
    usable = [scale for scale in scales if _fits(mode.width, scale) and _fits(mode.height, scale)]
    return min(usable, key=lambda scale: abs(scale - ideal), default=1.0)


def _fits(pixels: int, scale: float) -> bool:
    logical = round(pixels / scale, 2)  # GNOME's scales, such as 4/3, come as 32-bit floats
    return logical.is_integer() and logical >= _LEAST_LOGICAL_PIXELS
