"""Which monitors are attached, and what they can do.

The names here decode EDIDs offline, and `edidd.client` asks the running service. Everything
whose name starts with an underscore is private.
"""

from importlib import import_module

__version__ = "1.2.0"
TYPE_CHECKING = False  # `edidctl get` does without `typing`, to stay within its limit of time

if TYPE_CHECKING:  # the public names; `as` tells a type checker that they are
    from edidd import edit as edit
    from edidd import parts as parts
    from edidd._edid.checking import check as check
    from edidd._edid.comparing import Difference as Difference
    from edidd._edid.comparing import diff as diff
    from edidd._edid.decoder.cta.audio_format import AudioFormat as AudioFormat
    from edidd._edid.decoder.edid import Edid as Edid
    from edidd._edid.decoder.edid import decode as decode
    from edidd._edid.decoder.faults import Diagnostic as Diagnostic
    from edidd._edid.decoder.faults import EdidError as EdidError
    from edidd._edid.decoder.faults import Severity as Severity
    from edidd._edid.decoder.timings.timing import Timing as Timing
    from edidd._edid.dumps.find import find_edids as find_edids
    from edidd._edid.summary.document import to_dict as to_dict
    from edidd._edid.summary.identity import identify as identify
    from edidd._edid.summary.model import Color as Color
    from edidd._edid.summary.model import Hdmi as Hdmi
    from edidd._edid.summary.model import Hdr as Hdr
    from edidd._edid.summary.model import Identity as Identity
    from edidd._edid.summary.model import Mode as Mode
    from edidd._edid.summary.model import Monitor as Monitor
    from edidd._edid.summary.model import Panel as Panel
    from edidd._edid.summary.model import RangeLimits as RangeLimits
    from edidd._edid.summary.model import Tile as Tile
    from edidd._edid.summary.model import Vrr as Vrr
    from edidd._edid.summary.monitor import summarize as summarize
    from edidd._edid.vocabulary import Capability as Capability
    from edidd._edid.vocabulary import EdidSource as EdidSource
    from edidd._edid.vocabulary import EventKind as EventKind
    from edidd._edid.vocabulary import ModeSource as ModeSource
    from edidd._edid.vocabulary import VrrSource as VrrSource
else:  # the same names, each imported when it is first used
    _SUBMODULES = ("edit", "parts")
    _HOMES = {
        "checking": "check",
        "comparing": "Difference diff",
        "decoder.cta.audio_format": "AudioFormat",
        "decoder.edid": "Edid decode",
        "decoder.faults": "Diagnostic EdidError Severity",
        "decoder.timings.timing": "Timing",
        "dumps.find": "find_edids",
        "summary.document": "to_dict",
        "summary.identity": "identify",
        "summary.model": "Color Hdmi Hdr Identity Mode Monitor Panel RangeLimits Tile Vrr",
        "summary.monitor": "summarize",
        "vocabulary": "Capability EdidSource EventKind ModeSource VrrSource",
    }
    _HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
    __all__ = sorted([*_SUBMODULES, *_HOME_OF])

    def __getattr__(name: str) -> object:
        if name in _SUBMODULES:
            return import_module(f"{__name__}.{name}")
        if name not in _HOME_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"{__name__}._edid.{_HOME_OF[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
