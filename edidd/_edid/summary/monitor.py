"""From a decoded EDID to the monitor table."""

from ..decoder.edid import Edid
from .capabilities import find_audio, find_hdmi, find_tile, list_capabilities
from .color import find_color, find_hdr
from .identity import model_id, read_identity
from .mode_list import fastest_native, list_modes, max_resolution
from .model import Monitor
from .native import native_resolution
from .panel import find_panel
from .refresh import find_range_limits, find_vrr
from .serials import has_serial
from .size import diagonal_inches, dpi, screen_size


def summarize(edid: Edid) -> Monitor:
    """What a decoded EDID means: identity, modes, size and capabilities. Never fails."""
    base = edid.base
    modes = list_modes(edid)
    native = native_resolution(edid, modes)
    tile = find_tile(edid)
    fastest = fastest_native(modes.dependable, native, tile)
    max_refresh_hz = fastest.refresh_hz if fastest else None
    size = screen_size(edid, native, tile)
    color, hdr, audio = find_color(edid), find_hdr(edid), find_audio(edid)
    vrr = find_vrr(edid, max_refresh_hz)
    identity = read_identity(edid, modes.preferred)
    return Monitor(
        **vars(identity),
        model_id=model_id(base),
        has_serial=has_serial(identity.serial, identity.serial_number),
        week=base.week,
        year=base.year,
        is_model_year=base.is_model_year,
        edid_version=f"{base.version}.{base.revision}",
        edid=edid.data,
        digital=base.digital_input is not None,
        bits_per_color=base.digital_input.bits_per_color if base.digital_input else None,
        width_mm=size[0] if size else None,
        height_mm=size[1] if size else None,
        diagonal_inches=diagonal_inches(size),
        dpi=dpi(size, native, tile),
        native_resolution=native,
        max_resolution=max_resolution(modes.all),
        max_refresh_hz=max_refresh_hz,
        modes=modes.all,
        capabilities=list_capabilities(edid, color, hdr, vrr, audio),
        color=color,
        range_limits=find_range_limits(edid),
        hdr=hdr,
        vrr=vrr,
        audio=audio,
        hdmi=find_hdmi(edid),
        tile=tile,
        panel=find_panel(edid),
        diagnostics=edid.diagnostics,
    )
