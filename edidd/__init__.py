"""Which monitors are attached, and what they can do.

The names here decode EDIDs offline, and `edidd.client` asks the running service. Everything
whose name starts with an underscore is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from edidd import edit, parts
    from edidd._edid.checking import check
    from edidd._edid.comparing import Difference, diff
    from edidd._edid.decoder.cta.audio_format import AudioFormat
    from edidd._edid.decoder.edid import Edid, decode
    from edidd._edid.decoder.faults import Diagnostic, EdidError, Severity
    from edidd._edid.decoder.timings.timing import Timing
    from edidd._edid.dumps.find import find_edids
    from edidd._edid.summary.document import to_dict
    from edidd._edid.summary.identity import identify
    from edidd._edid.summary.model import (
        Color,
        Hdmi,
        Hdr,
        Identity,
        Mode,
        Monitor,
        Panel,
        RangeLimits,
        Tile,
        Vrr,
    )
    from edidd._edid.summary.monitor import summarize
    from edidd._edid.vocabulary import Capability, EdidSource, EventKind, ModeSource, VrrSource

__version__ = "1.1.0"
__all__ = [
    "AudioFormat",
    "Capability",
    "Color",
    "Diagnostic",
    "Difference",
    "Edid",
    "EdidError",
    "EdidSource",
    "EventKind",
    "Hdmi",
    "Hdr",
    "Identity",
    "Mode",
    "ModeSource",
    "Monitor",
    "Panel",
    "RangeLimits",
    "Severity",
    "Tile",
    "Timing",
    "Vrr",
    "VrrSource",
    "check",
    "decode",
    "diff",
    "edit",
    "find_edids",
    "identify",
    "parts",
    "summarize",
    "to_dict",
]

# Each name is imported when it is first used.
_SUBMODULES = ("edit", "parts")
_HOMES = {
    "_edid.checking": ("check",),
    "_edid.comparing": ("Difference", "diff"),
    "_edid.decoder.cta.audio_format": ("AudioFormat",),
    "_edid.decoder.edid": ("Edid", "decode"),
    "_edid.decoder.faults": ("Diagnostic", "EdidError", "Severity"),
    "_edid.decoder.timings.timing": ("Timing",),
    "_edid.dumps.find": ("find_edids",),
    "_edid.summary.document": ("to_dict",),
    "_edid.summary.identity": ("identify",),
    "_edid.summary.model": (
        "Color",
        "Hdmi",
        "Hdr",
        "Identity",
        "Mode",
        "Monitor",
        "Panel",
        "RangeLimits",
        "Tile",
        "Vrr",
    ),
    "_edid.summary.monitor": ("summarize",),
    "_edid.vocabulary": ("Capability", "EdidSource", "EventKind", "ModeSource", "VrrSource"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return import_module(f"{__name__}.{name}")
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
