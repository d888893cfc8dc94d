"""The mode in use, and which of the native modes the kernel kept."""

from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.keeping import size_name

from .finding import Finding
from .offers import Offer, modes_text, rates_text
from .situation import Situation

NOTICEABLE_HZ = 1.0
_HOW_TO_CHOOSE = "Choose it in your display settings, or with `edidctl export FORMAT --fastest`."


def current_mode(situation: Situation) -> Iterator[Finding]:
    state = situation.state
    if state and state.current_mode:
        yield from _running(situation, state.current_mode, state.modes)
        return
    if state:
        yield Finding("ok", "output-off", "The output is off: nothing has set a mode on it.")
    else:
        yield Finding(
            "ok",
            "current-unknown",
            f"The current mode is not known, because {situation.card_problem}. Without the card,"
            " the kernel tells only which sizes it kept, and not at which rates.",
        )
    yield from _faster_than_preferred(situation)


def _running(situation: Situation, current: Timing, kept: tuple[Timing, ...]) -> Iterator[Finding]:
    running = f"It runs at {modes_text([current])}"
    at_size = [one for one in kept if (one.width, one.height) == (current.width, current.height)]
    fastest = max(at_size, key=lambda one: (not one.interlaced, one.refresh_hz), default=current)
    if fastest.refresh_hz > current.refresh_hz + NOTICEABLE_HZ:
        message = f"{running}, but {rates_text([fastest])} at that size is there for the asking."
        yield Finding("note", "faster-mode", message, _HOW_TO_CHOOSE)
    else:
        yield Finding(
            "ok", "current-mode", f"{running}, the fastest that the kernel has at that size."
        )
    native = [offer.mode for offer in situation.native if offer.kept]
    if native and native[0].width * native[0].height > current.width * current.height:
        message = f"That is below its native size, and the kernel has {modes_text(native[:1])}."
        yield Finding("note", "below-native", message, _HOW_TO_CHOOSE)


def _faster_than_preferred(situation: Situation) -> Iterator[Finding]:
    preferred = situation.monitor.preferred_mode
    best = next((offer for offer in situation.native if offer.kept is not False), None)
    if preferred and best and best.mode.refresh_hz > preferred.refresh_hz + NOTICEABLE_HZ:
        yield Finding(
            "note",
            "faster-mode",
            f"Desktops start with its preferred mode, {modes_text([preferred])}, but it also offers"
            f" {modes_text([best.mode])}{', which the kernel kept' if best.kept else ''}.",
            _HOW_TO_CHOOSE,
        )


def losses(situation: Situation) -> list[Offer]:
    """The dropped native modes that are faster than any that is left. Nobody misses the others."""
    native = situation.native
    left_hz = max((one.mode.refresh_hz for one in native if one.kept is not False), default=0)
    return [
        one for one in native if one.kept is False and one.mode.refresh_hz > left_hz + NOTICEABLE_HZ
    ]


def kept_modes(situation: Situation) -> Iterator[Finding]:
    native, lost = situation.native, [offer.mode for offer in losses(situation)]
    left = [offer.mode for offer in native if offer.kept is not False]
    if not (situation.edid and native):
        return
    if not left:
        yield Finding(
            "problem",
            "native-dropped",
            f"The kernel dropped its native mode, {modes_text(lost)}.{_best_left(situation)}",
        )
    elif lost:
        yield Finding(
            "problem" if any(mode.preferred for mode in lost) else "note",
            "rate-dropped",
            f"The kernel dropped {modes_text(lost)}. At that size it kept {rates_text(left)}.",
        )
    elif native[0].kept:
        message = f"The kernel kept its best native mode, {modes_text([native[0].mode])}."
        yield Finding("ok", "all-kept", message)
    elif native[0].kept is None and not situation.monitor.kernel_modes:
        message = (
            "The kernel lists no modes for it: nothing has probed the port, or all were dropped."
        )
        yield Finding("note", "not-probed", message, "Start a compositor, and ask again.")


def _best_left(situation: Situation) -> str:
    best = next((offer for offer in situation.offers if offer.kept is not False), None)
    if best is None:
        return ""
    left = modes_text([best.mode]) if best.kept else size_name(best.mode)
    return f" The largest that is left is {left}."
