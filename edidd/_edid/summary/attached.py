"""A monitor on a connector, with or without an EDID."""

from collections.abc import Sequence
from functools import lru_cache

from ..decoder.edid import Edid, decode
from ..decoder.faults import diagnostic
from ..decoder.framing import trim
from ..modes.keeping import sysfs_modes
from .identity import identify
from .model import Identity, Monitor
from .monitor import summarize


@lru_cache(maxsize=16)
def identify_cached(data: bytes) -> tuple[bytes, Identity]:
    """The EDID's declared blocks and its identity, remembered for recent bytes. Raises EdidError."""
    return trim(data), identify(data)


@lru_cache(maxsize=16)
def decode_cached(data: bytes) -> tuple[Edid, Monitor]:
    """The decoded EDID and its summary, remembered for recent bytes. Raises EdidError."""
    edid = decode(data)
    return edid, summarize(edid)


def without_edid(connector: str, kernel_modes: Sequence[str]) -> Monitor:
    """A monitor known only by the kernel's list of sizes. Its rates and timings are zero."""
    modes = sysfs_modes(kernel_modes)
    return Monitor(
        id=f"NOEDID-{connector}",
        label=f"Unknown display on {connector}",
        description="Unknown Unknown Unknown",
        preferred_mode=modes[0] if modes else None,
        modes=tuple(modes),
        diagnostics=(diagnostic("unusable-edid", 0, 0, "the connector gives no usable EDID"),),
    )
