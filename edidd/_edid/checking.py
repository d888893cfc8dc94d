"""Listing the faults of an EDID."""

from .decoder.edid import decode
from .decoder.faults import Diagnostic
from .strict.check import strict_diagnostics


def check(data: bytes, strict: bool = False) -> list[Diagnostic]:
    """The faults of an EDID. It passes `edidctl check` if none has the severity "error".

    With `strict`, every breach of E-EDID, CTA-861, HDMI or DisplayID is an error. Raises
    EdidError if there is no usable base block.
    """
    edid = decode(data)
    return list(strict_diagnostics(edid) if strict else edid.diagnostics)
