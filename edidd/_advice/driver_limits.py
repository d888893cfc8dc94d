"""The losses that a known limit of the driver accounts for. The facts are in the table of drivers."""

from collections.abc import Sequence
from dataclasses import replace

from edidd import edit
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.links import tmds_mhz
from edidd._edid.modes.modelines import across, modeline
from edidd._edid.modes.offers import Offer
from edidd._edid.modes.spelling import mode_name, modes_text, size_name
from edidd._machine.drivers import Board

from .cures import valued, with_edit
from .finding import Cause, Finding, named
from .situation import Situation


def boot_framebuffer(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    if not situation.snapshot.placeholder:
        return None
    message = "This is the framebuffer that the firmware set up for booting, which has one mode."
    advice = "`edidctl doctor` may say why the graphics driver has not taken over."
    return Cause(Finding("note", "driver-limit", message, advice), lost)


def usb_device(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    if not situation.driver.is_usb.value:
        return None
    message = (
        "This port is a DisplayLink device's, whatever its name says, and the likely limit is the"
        " pixel rate of that device."
    )
    advice = "Use a port of the graphics card, or a faster DisplayLink device."
    return Cause(Finding("note", "driver-limit", message, advice, basis="inferred"), lost)


def panel_rate(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    left = [offer.mode for offer in situation.native if offer.kept is not False]
    mended = situation.driver.panel_rates_from.value
    is_affected = situation.is_builtin and situation.linux < mended
    if not (is_affected and len(left) == 1 and left[0].preferred):
        return None
    finding = Finding(
        "note",
        "driver-limit",
        f"Older versions of {situation.snapshot.driver} offer only the preferred rate of a built-in"
        " panel.",
        f"Linux {'.'.join(map(str, mended))} and later offer the others too.",
        basis="reported",
    )
    slow = valued(
        "--remove-mode", edit.remove_mode, mode_name(size_name(left[0]), left[0].refresh_hz)
    )
    fast = valued(
        "--prefer", edit.prefer_mode, mode_name(size_name(lost[0].mode), lost[0].mode.refresh_hz)
    )
    lead = "Or take the slow rate out of its EDID, so that the fast one is preferred"
    return Cause(with_edit(finding, situation, lead, fast, slow), lost)


def _board(situation: Situation) -> Board | None:
    """The board by the device tree, or else the newest that accounts best for the modes' fates."""
    boards, chips = situation.driver.boards.value, {*situation.snapshot.board}
    if not situation.snapshot.port_type.startswith("HDMI"):
        return None
    if chips:
        return next((board for board in boards if chips.intersection(board.chips)), None)

    def fit(board: Board) -> int:
        dropped = (offer.mode for offer in situation.offers if offer.kept is False)
        limit = _limit_mhz(situation, board)
        return sum(tmds_mhz(one) > limit or (board.refuses_odd and _is_odd(one)) for one in dropped)

    able = (one for one in reversed(boards) if _limit_mhz(situation, one))
    return max(able, key=fit, default=None)


def _limit_mhz(situation: Situation, board: Board) -> int:
    """The lowest of a board's limits that the kept modes allow; 0 if they are beyond it."""
    kept_mhz = max((tmds_mhz(offer.mode) for offer in situation.kept), default=0)
    return next((limit for limit in (board.mhz, board.raised_mhz) if kept_mhz <= limit), 0)


def board_clock(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    if not ((board := _board(situation)) and (limit := _limit_mhz(situation, board))):
        return None
    if not (too_fast := [offer for offer in lost if tmds_mhz(offer.mode) > limit]):
        return None
    message = f"A {board.name} sends at most {limit} MHz, too little for {named(too_fast)}."
    advice = _raising(situation, board, too_fast)
    return Cause(Finding("note", "driver-limit", message, advice, basis="inferred"), too_fast)


def _raising(situation: Situation, board: Board, lost: Sequence[Offer]) -> str:
    if not (gained := [one for one in lost if tmds_mhz(one.mode) <= board.raised_mhz]):
        return ""
    move = "" if situation.snapshot.connector.endswith("1") else ", so move the cable there"
    return (
        f"With {board.setting}, its first HDMI port has {board.raised_mhz} MHz, enough"
        f" for {named(gained)}{move}."
    )


def odd_timing(situation: Situation, lost: Sequence[Offer]) -> Cause | None:
    board = _board(situation)
    if not (
        board and board.refuses_odd and (odd := [offer for offer in lost if _is_odd(offer.mode)])
    ):
        return None
    mode = next((offer.mode for offer in odd if offer.mode.preferred), odd[0].mode)
    finding = Finding(
        "note",
        "driver-limit",
        f"A {board.name} refuses a mode in which any horizontal figure is odd, and"
        f" {modes_text([mode])} has {' '.join(map(str, across(mode)))}.",
        basis="inferred",
    )
    retime = valued("--retime", edit.retime_mode, modeline(_made_even(mode)))
    if mode.width % 2 == 0:
        finding = with_edit(finding, situation, "Moving a porch by a pixel cures that", retime)
    return Cause(finding, odd)


def _is_odd(timing: Timing) -> bool:
    return any(figure % 2 for figure in across(timing))


def _made_even(timing: Timing) -> Timing:
    """The timing with each horizontal figure rounded up, and the clock that keeps its rate."""
    width, start, end, total = (figure + figure % 2 for figure in across(timing))
    end = max(end, start + 2)
    total = max(total, end + 2)
    return replace(
        timing,
        h_border=0,
        h_front=start - width,
        h_sync=end - start,
        h_back=total - end,
        pixel_clock_khz=round(timing.pixel_clock_khz * total / timing.h_total),
    )
