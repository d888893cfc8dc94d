"""Audio, HDMI and tiles, and the words that say what a monitor can do."""

from edidd import parts

from ..decoder.cta.audio_format import AudioFormat
from ..decoder.edid import Edid
from ..modes import ycbcr420
from ..modes.links import stated_tmds_mhz
from ..vocabulary import Capability
from .model import Color, Hdmi, Hdr, Tile, Vrr

_BASIC_AUDIO = AudioFormat(
    format="lpcm",
    channels=2,
    rates_hz=(32000, 44100, 48000),
    sample_bits=(16,),
    max_bitrate_kbps=None,
)
# Headsets that say so nowhere in their EDID; the kernel knows them by these product codes.
_HEADSETS = {
    "ACR": (0x7FCE,),
    "AUO": (0x1111,),
    "AUS": (0xC102,),
    "DEL": (0x7FCE,),
    "FUJ": (0x1970,),
    "LEN": (0x0408,),
    "SEC": (0x144A, 0x5194),
    "SEN": (0x1019,),
    "SNY": (0x0704,),
    "VLV": (0x91A8, *range(0x91B0, 0x91C0)),
}
# Makers of nothing but headsets: Bigscreen, HTC Vive, Oculus, Pimax, Sensics, VRgineers and Varjo.
_HEADSET_VENDORS = ("BIG", "HVR", "OVR", "PVR", "SVR", "VRG", "VRT")


def find_audio(edid: Edid) -> tuple[AudioFormat, ...]:
    whole = [part for part in edid.find(parts.Audio) if len(part.raw) == 1 + 3 * len(part.formats)]
    formats = [one for part in whole for one in part.formats]
    if not formats and any(block.basic_audio for block in edid.find(parts.CtaBlock)):
        return (_BASIC_AUDIO,)
    return tuple(dict.fromkeys(one for one in formats if one.format != "reserved"))


def find_hdmi(edid: Edid) -> Hdmi | None:
    old, forum = edid.find(parts.HdmiVendor)[:1], edid.find(parts.HdmiForum)[:1]
    if not (old or forum):
        return None
    return Hdmi(
        physical_address=old[0].physical_address if old else None,
        max_tmds_mhz=stated_tmds_mhz(edid) or None,
        max_frl_gbps=forum[0].max_frl_gbps if forum else None,
        deep_color_bits=old[0].deep_color_bits if old else (),
        features=forum[0].features if forum else (),
    )


def find_tile(edid: Edid) -> Tile | None:
    for part in edid.find(parts.TileTopology):
        return Tile(
            columns=part.columns,
            rows=part.rows,
            column=part.column,
            row=part.row,
            width=part.width,
            height=part.height,
            group=f"{part.vendor}-{part.product_code:04X}-{part.serial_number:08X}",
        )
    return None


def list_capabilities(
    edid: Edid, color: Color, hdr: Hdr | None, vrr: tuple[Vrr, ...], audio: tuple[AudioFormat, ...]
) -> tuple[Capability, ...]:
    forum = edid.find(parts.HdmiForum)
    dynamic = [one.type for part in edid.find(parts.HdrDynamic) for one in part.types]
    words: dict[Capability, object] = {
        "hdr": hdr and ("pq" in hdr.eotfs or "hlg" in hdr.eotfs),
        "hdr10plus": edid.find(parts.Hdr10Plus),
        "hdr-dynamic": dynamic,
        "dolby-vision": edid.find(parts.DolbyVision),
        "bt2020": any(word.startswith("bt2020") for word in color.colorimetry),
        "vrr": vrr,
        "g-sync": edid.find(parts.GSync),
        "audio": audio,
        "atmos": any("atmos" in one.features for one in audio),
        "allm": any("allm" in part.features for part in forum),
        "qms": any("qms" in part.features for part in forum),
        "dsc": any(part.dsc for part in forum),
        "ycbcr420": list(ycbcr420.declarations(edid)),
        "tiled": any(part.columns * part.rows > 1 for part in edid.find(parts.TileTopology)),
        "non-desktop": _is_headset(edid),
    }
    return tuple([word for word, evidence in words.items() if evidence])


def _is_headset(edid: Edid) -> bool:
    uses = [block.primary_use for block in edid.find(parts.DisplayIdBlock)]
    return (
        "virtual-reality" in uses
        or "augmented-reality" in uses
        or any(
            1 <= part.version <= 3 and not part.desktop_use for part in edid.find(parts.Microsoft)
        )
        or edid.base.vendor_id in _HEADSET_VENDORS
        or edid.base.product_code in _HEADSETS.get(edid.base.vendor_id, ())
    )
