"""The mode in use, and which of the native modes the kernel kept."""

from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import is_faster, pixels, same_mode, size_of
from edidd._edid.modes.offers import Offer, available_offers, choose
from edidd._edid.modes.spelling import modes_text, rates_text, size_name
from edidd._edid.summary.mode_list import fastest_mode

from .finding import Finding
from .situation import Situation


def current_mode(situation: Situation) -> Iterator[Finding]:
    state = situation.state
    if state and state.current_mode:
        yield from _running(situation, state.current_mode)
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


def _running(situation: Situation, current: Timing) -> Iterator[Finding]:
    running = f"It runs at {modes_text([current])}"
    at_size = [one for one in _available(situation) if size_of(one.timing) == size_of(current)]
    progressive = [one for one in at_size if not one.timing.interlaced]
    if best := _best_faster(progressive or at_size, current):
        message = (
            f"{running}, but {rates_text([best.timing])} at that size is there for the asking."
        )
        yield Finding("note", "faster-mode", message, _how_to_choose(situation, best))
    else:
        message = f"{running}, the fastest that the kernel has at that size."
        yield Finding("ok", "current-mode", message)
    native = [offer for offer in situation.native if offer.kept]
    if native and pixels(native[0].mode) > pixels(current):
        best = min(native, key=lambda offer: bool(offer.flaw))
        message = f"That is below its native size, and the kernel has {modes_text([best.mode])}."
        yield Finding("note", "below-native", message, _how_to_choose(situation, best))


def _faster_than_preferred(situation: Situation) -> Iterator[Finding]:
    preferred = situation.monitor.preferred_mode
    left = [offer for offer in situation.native if offer.kept is not False]
    if preferred and (best := _best_faster(left, preferred)):
        yield Finding(
            "note",
            "faster-mode",
            f"Desktops start with its preferred mode, {modes_text([preferred])}, but it also offers"
            f" {modes_text([best.mode])}{', which the kernel kept' if best.kept else ''}.",
            _how_to_choose(situation, best),
        )


def _best_faster(offers: list[Offer], than: Timing) -> Offer | None:
    faster = [offer for offer in offers if is_faster(offer.timing, than)]
    return max(faster, key=lambda offer: (not offer.flaw, offer.timing.refresh_hz), default=None)


def _available(situation: Situation) -> list[Offer]:
    return available_offers(situation.monitor, situation.state.modes if situation.state else ())


def _how_to_choose(situation: Situation, offer: Offer) -> str:
    """Advice on selecting a mode. It names `export --fastest` only if that would take this one."""
    wanted = fastest_mode(situation.monitor)
    exported = wanted and choose(_available(situation), wanted, fastest=True)
    is_exported = exported and same_mode(exported.timing, offer.timing)
    other_way = ", or with `edidctl export FORMAT --fastest`" if is_exported else ""
    drawback = f" It {offer.flaw}." if offer.flaw else ""
    return f"Choose it in your display settings{other_way}.{drawback}"


def losses(situation: Situation) -> list[Offer]:
    """The dropped native modes that are faster than any that is left. Nobody misses the others."""
    left = [one.mode for one in situation.native if one.kept is not False]
    dropped = [one for one in situation.native if one.kept is False]
    return [one for one in dropped if all(is_faster(one.mode, mode) for mode in left)]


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
    elif any(offer.inferred for offer in losses(situation)):
        message = f"The kernel probably dropped {modes_text(lost)}."
        how = "That is inferred: sysfs lists that size too few times for all of its rates."
        yield Finding("note", "rate-dropped", f"{message} {how}")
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
