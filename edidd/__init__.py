"""Which monitors are attached, and what they can do.

The names here decode EDIDs offline, and `edidd.client` asks the running service. Everything
whose name starts with an underscore is private.
"""

TYPE_CHECKING = False  # `typing` is slow to import, and `edidctl get` needs none of this
if TYPE_CHECKING:
    from ._decoder.edid import Edid, decode
    from ._decoder.faults import EdidError
    from ._dumps.find import find_edids
    from ._summary.identity import identify
    from ._summary.model import Identity, Mode, Monitor
    from ._summary.monitor import summarize

__version__ = "1.0.0"
__all__ = [
    "Edid",
    "EdidError",
    "Identity",
    "Mode",
    "Monitor",
    "decode",
    "find_edids",
    "identify",
    "summarize",
]

_HOMES = {
    "Edid": "_decoder.edid",
    "EdidError": "_decoder.faults",
    "Identity": "_summary.model",
    "Mode": "_summary.model",
    "Monitor": "_summary.model",
    "decode": "_decoder.edid",
    "find_edids": "_dumps.find",
    "identify": "_summary.identity",
    "summarize": "_summary.monitor",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        value = globals()[name] = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
