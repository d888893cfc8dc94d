"""Diagnostics: every fault that the decoder can report, and their collector."""

from typing import Literal

from .framing import EdidError as EdidError
from .record import Record

Severity = Literal["error", "warning"]

# code: (severity, where the rule is written). Codes are stable.
CODES: dict[str, tuple[Severity, str]] = {
    "header": ("error", "E-EDID 3.3"),
    "checksum": ("error", "E-EDID 3.11"),
    "missing-block": ("error", "E-EDID 3.11"),
    "version": ("error", "E-EDID 3.5"),
    "vendor-id": ("error", "E-EDID 3.4.1"),
    "serial-filler": ("warning", "E-EDID 3.4.3"),
    "date": ("warning", "E-EDID 3.4.4"),
    "video-input": ("warning", "E-EDID 3.6.1"),
    "srgb-mismatch": ("warning", "E-EDID 3.6.4"),
    "chromaticity": ("warning", "E-EDID 3.7"),
    "standard-timing": ("warning", "E-EDID 3.9"),
    "descriptor-order": ("error", "E-EDID 3.10"),
    "no-preferred-timing": ("error", "E-EDID 3.10.1"),
    "detailed-timing": ("error", "E-EDID 3.10.2"),
    "size-mismatch": ("warning", "E-EDID 3.10.2"),
    "descriptor-reserved": ("warning", "E-EDID 3.10.3"),
    "descriptor-text": ("warning", "E-EDID 3.10.3"),
    "range-limits": ("error", "E-EDID 3.10.3.3"),
    "no-range-limits": ("error", "E-EDID 3.10.3.3"),
    "outside-range-limits": ("warning", "E-EDID 3.10.3.3"),
    "formula-support": ("warning", "E-EDID 3.10.3.3"),
    "no-name": ("error", "E-EDID 2.1.6"),
    "block-map": ("error", "E-EDID 2.2.3"),
    "no-block-map": ("warning", "E-EDID 2.2.3"),
    "unknown-extension": ("warning", "E-EDID 2.2.4"),
    "extension-length": ("error", "E-EDID 2.2.2"),
    "cta-offset": ("error", "CTA-861 7.5"),
    "cta-length": ("error", "CTA-861 7.5"),
    "cta-padding": ("warning", "CTA-861 7.5"),
    "displayid-checksum": ("error", "DisplayID 2"),
    "displayid-length": ("error", "DisplayID 3"),
    "unknown-timing": ("warning", "CTA-861 4, VESA DMT"),
    "unusable-edid": ("error", "E-EDID 3.1"),
}


class Diagnostic(Record):
    """One departure from a standard. `offset` counts bytes from the start of `block`."""

    severity: Severity
    code: str
    block: int
    offset: int
    message: str
    section: str


def diagnostic(code: str, block: int, offset: int, message: str) -> Diagnostic:
    severity, section = CODES[code]
    return Diagnostic(
        severity=severity, code=code, block=block, offset=offset, message=message, section=section
    )


class Faults:
    """Collects diagnostics while the blocks are read in turn."""

    def __init__(self) -> None:
        self.block = 0
        self.found: list[Diagnostic] = []

    def add(self, code: str, offset: int, message: str) -> None:
        self.found.append(diagnostic(code, self.block, offset, message))
