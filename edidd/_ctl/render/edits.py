"""What `edit` and `build` say on standard error about their result."""

import sys
from collections.abc import Iterable

from edidd._edid.comparing import by_bytes, by_meaning
from edidd._edid.decoder.edid import Edid
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.edit_warnings import find_build_warnings, find_warnings
from edidd._edid.encoder.mode_edits import all_timings
from edidd._edid.encoder.timing_bytes import same_timing
from edidd._edid.modes.spelling import millimetres_text
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.monitor import summarize

from ..status import complain
from .details import timing_text
from .differences import difference_lines

_DERIVED = ("label", "description", "diagonal_inches", "has_serial")  # they repeat another key


def _say(heading: str, lines: Iterable[str] = ()) -> None:
    print(heading, *lines, sep="\n  ", file=sys.stderr)


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        complain(f"warning: {warning}")


def report_build(edid: Edid) -> None:
    monitor = summarize(edid)
    size = millimetres_text(monitor.width_mm, monitor.height_mm) or "no size"
    modes = [timing_text(mode) + " (preferred)" * mode.preferred for mode in monitor.modes]
    _say(f"Built {monitor.label}, {size}:", modes)
    _warn(find_build_warnings(edid, monitor))


def report_edit(before: Edid, after: Edid, idle: Iterable[str], *, was_redacted: bool) -> None:
    old, new = summarize(before), summarize(after)
    differences = [one for one in by_meaning(old, new) if one.key not in _DERIVED]
    lines = ["serial numbers: redacted"] * was_redacted + [*difference_lines(differences)]
    lines += [f"a second timing: {timing_text(one)}" for one in _second_timings(before, after, new)]
    if before.data == after.data and not was_redacted:
        _say(f"{old.label}: nothing in the EDID needed changing.")
    else:
        places = dict.fromkeys(place.name for place in by_bytes(before, after))
        _say(f"{old.label}, before -> after:", lines or [f"bytes of: {', '.join(places)}"])
    for reason in idle:
        complain(reason)
    _warn(find_warnings(before, after))


def _second_timings(before: Edid, after: Edid, monitor: Monitor) -> list[Timing]:
    """The new timings that are not among the modes, because one has their size and rate."""
    known = [*all_timings(before), *monitor.modes]
    timings = dict.fromkeys(all_timings(after))
    return [one for one in timings if not any(same_timing(one, other) for other in known)]
