"""Faults, for someone who wants to know whether to care."""

from collections import Counter
from collections.abc import Iterable

from ..._decoder.faults import Diagnostic

# They break a standard, but change nothing for someone who uses the monitor.
HARMLESS = {
    "block-map",
    "cta-padding",
    "date",
    "descriptor-order",
    "descriptor-reserved",
    "descriptor-text",
    "formula-support",
    "no-block-map",
    "no-name",
    "no-range-limits",
    "outside-range-limits",
    "standard-timing",
    "unknown-timing",
    "vendor-id",
    "video-input",
}


def fault_codes(faults: Iterable[Diagnostic], *, harmless: bool) -> str:
    counts = Counter(fault.code for fault in faults if (fault.code in HARMLESS) == harmless)
    return ", ".join(f"{code} ({n})" if n > 1 else code for code, n in counts.items())
