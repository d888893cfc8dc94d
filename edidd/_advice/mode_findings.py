"""The mode in use, and which of the native modes the kernel kept."""

from collections.abc import Iterator

from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import is_faster, pixels, same_mode, size_of
from edidd._edid.modes.offers import Offer, available_offers, choose
from edidd._edid.modes.spelling import modes_text, rates_text, size_name
from edidd._edid.summary.mode_list import fastest_mode

from .finding import Basis, Finding
from .situation import Situation


def current_mode(situation: Situation) -> Iterator[Finding]:
    state, snapshot = situation.state, situation.snapshot
    if state and state.current_mode:
        yield from _running(situation, state.current_mode)
        return
    if not state:
        yield Finding(
            "ok",
            "current-unknown",
            f"The current mode is not known, because {snapshot.card_problem}. Without the card,"
            " the kernel tells only which sizes it kept, and not at which rates.",
        )
    elif snapshot.shows_current_mode:
        yield Finding("ok", "output-off", "The output is off: nothing has set a mode on it.")
    else:
        what = "which mode is in use" if snapshot.shows_all_modes else "all of its modes"
        yield Finding("ok", "current-unknown", f"The dump does not show {what}.")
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
    if native and pixels(native[0].timing) > pixels(current):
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
    """What a compositor may find. X adds modes of its own, which the monitor may not take."""
    offers = available_offers(situation.monitor, situation.card_modes)
    are_doubtful = situation.is_from_x and situation.edid
    return [one for one in offers if not (are_doubtful and one.mode.sources == ("kernel",))]


def _how_to_choose(situation: Situation, offer: Offer) -> str:
    """Advice on selecting a mode. It names `export --fastest` only if that would take this one."""
    wanted, available = fastest_mode(situation.monitor), _available(situation)
    exported = choose(available, wanted, fastest=True) if wanted and available else None
    is_exported = exported and same_mode(exported.timing, offer.timing)
    other_way = ", or with `edidctl export FORMAT --fastest`" if is_exported else ""
    flaw = next((one.flaw for one in situation.offers if one.mode == offer.mode), offer.flaw)
    return f"Choose it in your display settings{other_way}.{f' It {flaw}.' if flaw else ''}"


def kept_modes(situation: Situation) -> Iterator[Finding]:
    native, lost = situation.native, [offer.mode for offer in situation.losses]
    left = [offer.mode for offer in native if offer.kept is not False]
    basis: Basis = "inferred" if any(one.inferred for one in situation.losses) else "observed"
    if not native:
        return
    if situation.lists_nothing:
        yield _all_dropped(situation)
    elif not left:
        yield from _native_dropped(situation, basis)
    elif basis == "inferred":
        message = f"The kernel probably dropped {modes_text(lost)}."
        how = "That is inferred: sysfs lists that size too few times for all of its rates."
        yield Finding("note", "rate-dropped", f"{message} {how}", basis=basis)
    elif lost:
        yield Finding(
            "problem" if any(mode.preferred for mode in lost) else "note",
            "rate-dropped",
            f"The kernel dropped {modes_text(lost)}. At that size it kept {rates_text(left)}.",
        )
    elif best := next((one for one in native if one.kept is not False), None):
        if best.kept:
            message = f"The kernel kept its best native mode, {modes_text([best.mode])}."
            yield Finding("ok", "all-kept", f"{message} It {best.flaw}." if best.flaw else message)
        elif not situation.snapshot.sizes and not situation.was_probed:
            message = "The kernel lists no modes for it, because nothing has probed the port."
            yield Finding("note", "not-probed", message, "Start a compositor, and ask again.")


def _all_dropped(situation: Situation) -> Finding:
    best = modes_text([situation.native[0].mode])
    if situation.was_probed:
        message = f"The kernel refused every mode, {best} included, so the screen stays dark."
        return Finding("problem", "all-dropped", message)
    return Finding(
        "problem" if situation.state else "note",
        "all-dropped",
        f"The kernel has its EDID but lists no mode, so it has probably refused them all, {best}"
        " included. The list is also empty until a compositor or a console probes the port.",
        basis="inferred",
    )


def _native_dropped(situation: Situation, basis: Basis) -> Iterator[Finding]:
    lost = [offer.mode for offer in situation.losses]
    message = f"The kernel dropped its native mode, {modes_text(lost)}."
    if left := [offer for offer in situation.offers if offer.kept is not False]:
        best = choose(left, lost[0], fastest=True)
        message += f" The best that is left is {modes_text([best.timing]) if best.kept else size_name(best.timing)}."
    yield Finding("problem", "native-dropped", message, basis=basis)
    if not left and not situation.kernel_has_less:
        message = "It refused every other mode of the monitor's too, and offers only its own."
        yield Finding("problem", "all-dropped", message, basis=basis)
