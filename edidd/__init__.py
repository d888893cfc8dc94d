"""Which monitors are attached, and what they can do.

The names here decode EDIDs offline, and `edidd.client` asks the running service. Everything
whose name starts with an underscore is private.
"""

TYPE_CHECKING = False  # `typing` is slow to import, and `edidctl get` needs none of this
if TYPE_CHECKING:
    from . import edit, parts
    from ._decoder.cta.audio_format import AudioFormat
    from ._decoder.edid import Edid, decode
    from ._decoder.faults import Diagnostic, EdidError, Severity
    from ._decoder.timings.timing import Timing
    from ._dumps.find import find_edids
    from ._summary.document import to_dict
    from ._summary.identity import identify
    from ._summary.model import (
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
    from ._summary.monitor import summarize
    from ._words import Capability, EdidSource, EventKind, ModeSource, VrrSource

__version__ = "1.1.0"
__all__ = [
    "AudioFormat",
    "Capability",
    "Color",
    "Diagnostic",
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
    "decode",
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
    "_decoder.cta.audio_format": ("AudioFormat",),
    "_decoder.edid": ("Edid", "decode"),
    "_decoder.faults": ("Diagnostic", "EdidError", "Severity"),
    "_decoder.timings.timing": ("Timing",),
    "_dumps.find": ("find_edids",),
    "_summary.document": ("to_dict",),
    "_summary.identity": ("identify",),
    "_summary.model": (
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
    "_summary.monitor": ("summarize",),
    "_words": ("Capability", "EdidSource", "EventKind", "ModeSource", "VrrSource"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name in _SUBMODULES:
            return import_module(f"{__name__}.{name}")
        for home, names in _HOMES.items():
            if name in names:
                value = globals()[name] = getattr(import_module(f"{__name__}.{home}"), name)
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
