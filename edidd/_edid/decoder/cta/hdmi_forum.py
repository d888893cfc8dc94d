"""The data blocks of HDMI 2.0 and later, from the HDMI Forum. Payloads start after the OUI."""

from ..fields import bit, bits, choice, flags, little
from ..parts import Origin, Part
from ..record import Record

FRL_GBPS = (9, 18, 24, 32, 40, 48, 64, 80, 96)  # all lanes together
_FEATURES = (
    *("3d-osd-disparity", "3d-dual-view", "3d-independent-view", "scrambling-below-340"),
    *("ccbpci", "cable-status", "scdc-read-request", "scdc"),
    *(None, None, None, "uhd-vic", None, None, None, None),
    *("fapa-start", "allm", "fva", "negative-mvrr", "cinema-vrr", "m-delta", "qms", "fapa-end"),
)
_QMS_FEATURES = (None, None, None, None, "qms-tfr-min", "qms-tfr-max")
# The most slices, and the highest clock of each in MHz. A higher code counts as the last.
_DSC_SLICES = ((None, None), (1, 340), (2, 340), (4, 340), (8, 340), (8, 400), (12, 400), (12, 600))


class Dsc(Record):
    """Display Stream Compression 1.2a."""

    bits_per_color: tuple[int, ...]
    native_420: bool
    all_bits_per_pixel: bool
    max_slices: int | None
    max_frl_gbps: int | None
    max_chunk_bytes: int | None
    max_slice_clock_mhz: int | None


class HdmiForum(Part):
    """What an HDMI 2 input takes: the HF-VSDB or the HF-SCDB, which differ only in their headers.

    Among the `features`, qms is Quick Media Switching. The words qms-tfr-min and qms-tfr-max are
    its two flags for the lowest and the highest target frame rate.
    """

    kind: str = "hdmi-forum"
    version: int
    max_tmds_mhz: int | None
    max_frl_gbps: int | None
    features: tuple[str, ...]
    deep_color_420_bits: tuple[int, ...]
    vrr_min_hz: int | None
    vrr_max_hz: int | None
    dsc: Dsc | None


class ExtensionOverride(Part):
    """The true number of extensions, where the base block counts only one (HF-EEODB)."""

    kind: str = "extension-override"
    extension_count: int


def parse_hdmi_forum(data: bytes, at: Origin) -> HdmiForum:
    data = data.ljust(10, b"\0")
    return HdmiForum(
        **at,
        version=data[0],
        max_tmds_mhz=data[1] * 5 or None,
        max_frl_gbps=choice(data[3] >> 4, (None, *FRL_GBPS)),
        features=flags(little(data[2:5]), _FEATURES) + flags(data[7], _QMS_FEATURES),
        deep_color_420_bits=flags(data[3], (10, 12, 16)),
        vrr_min_hz=bits(data[5], 5, 0) or None,
        vrr_max_hz=data[6] | data[5] >> 6 << 8 or None,
        dsc=_dsc(data[7:]) if bit(data[7], 7) else None,
    )


def _dsc(data: bytes) -> Dsc:
    chunk = bits(data[2], 5, 0)
    slices, slice_clock_mhz = _DSC_SLICES[min(data[1] & 0x0F, len(_DSC_SLICES) - 1)]
    return Dsc(
        bits_per_color=(8, *flags(data[0], (10, 12, 16))),
        native_420=bit(data[0], 6),
        all_bits_per_pixel=bit(data[0], 3),
        max_slices=slices,
        max_frl_gbps=choice(data[1] >> 4, (None, *FRL_GBPS)),
        max_chunk_bytes=1024 * (chunk + 1) if chunk else None,
        max_slice_clock_mhz=slice_clock_mhz,
    )


def parse_sink_capability(data: bytes, at: Origin) -> HdmiForum:
    return parse_hdmi_forum(data[2:], at)


def parse_extension_override(data: bytes, at: Origin) -> ExtensionOverride:
    return ExtensionOverride(**at, extension_count=data[0])
