"""The strict verdict on a decoded EDID."""

from collections.abc import Iterator
from dataclasses import replace

from ..decoder.edid import Edid
from ..decoder.faults import Diagnostic
from . import base, cta, cta_audio, cta_video, displayid, hdmi, timings
from .rule import Rule

RULES = (
    *(*base.RULES, *timings.RULES),
    *(*cta.RULES, *cta_video.RULES, *cta_audio.RULES),
    *(*hdmi.RULES, *displayid.RULES),
)


def strict_diagnostics(edid: Edid) -> tuple[Diagnostic, ...]:
    """The decoder's faults and the rules', in address order. Each breach is an error."""
    found = [_judged(fault, edid) for fault in edid.diagnostics]
    for rule in RULES:
        found += _apply(rule, edid)
    return tuple(sorted(found, key=lambda fault: (fault.block, fault.offset)))


def breaches(edid: Edid) -> list[Diagnostic]:
    """The faults that fail a strict check; none if the EDID conforms."""
    return [fault for fault in strict_diagnostics(edid) if fault.severity == "error"]


def _judged(fault: Diagnostic, edid: Edid) -> Diagnostic:
    if fault.code == "serial-filler":
        return fault  # it might be a monitor's true number
    if fault.code == "outside-range-limits" and edid.base.revision < 4:
        return fault  # table 3.26, note 7 is written for EDID 1.4
    return replace(fault, severity="error")


def _apply(rule: Rule, edid: Edid) -> Iterator[Diagnostic]:
    known = {
        _place(edid, fault.block, fault.offset)
        for fault in edid.diagnostics
        if fault.code == rule.unless
    }
    for block, offset, message in dict.fromkeys(rule.find(edid)):
        if not known or _place(edid, block, offset) not in known:
            yield Diagnostic(
                severity="error",
                code=rule.code,
                block=block,
                offset=offset,
                message=message,
                section=rule.section,
            )


def _place(edid: Edid, block: int, offset: int) -> tuple[int, int]:
    """Where the part that holds a byte starts; the byte itself if it is in none."""
    for part in edid.blocks[block].parts:
        if part.offset <= offset < part.offset + len(part.raw):
            return block, part.offset
    return block, offset
