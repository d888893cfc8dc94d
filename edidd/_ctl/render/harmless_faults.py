"""Which faults are harmless, for someone who wants to know whether to care."""

from collections import Counter

from edidd._edid.summary.model import Monitor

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


def fault_codes(monitor: Monitor, *, harmless: bool) -> str:
    # A filler number does no harm beside a true serial text.
    mild = HARMLESS | {"serial-filler"} if monitor.has_serial else HARMLESS
    counts = Counter(one.code for one in monitor.diagnostics if (one.code in mild) == harmless)
    return ", ".join(f"{code} ({n})" if n > 1 else code for code, n in counts.items())
