"""Edit an EDID, or build one: functions from bytes to bytes.

Each edit changes only the bytes that it has to, and decodes its result to see that it took
effect. The result has a right header, length and checksums even if the input had not. An edit
that cannot be made raises `EditError`, and input that is no EDID raises `edidd.EdidError`.

A mode is text: `WIDTHxHEIGHT@HZ`, such as "2560x1440@144", or an X modeline.
"""

from collections.abc import Callable, Sequence
from math import prod

from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.redact import redact as _blank_serials
from edidd._edid.encoder import (
    blank,
    formats,
    identity,
    modes,
    native,
    references,
    side_effects,
    vrr,
)
from edidd._edid.encoder import repair as _repair
from edidd._edid.encoder.draft import Draft
from edidd._edid.encoder.errors import EditError
from edidd._edid.encoder.request import parse_mode
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.monitor import summarize

__all__ = [
    "EditError",
    "add_mode",
    "build",
    "hdr_to_cta",
    "prefer_mode",
    "redact",
    "remove_audio",
    "remove_mode",
    "remove_vrr",
    "repair",
    "rgb_only",
    "set_name",
    "set_serial",
    "set_size",
    "set_vrr",
]


def _edit(
    data: bytes,
    change: Callable[[Draft], object],
    took_effect: Callable[[Monitor], object] = lambda _: True,
) -> bytes:
    edid = decode(data)
    draft = Draft(edid, summarize(edid))
    change(draft)
    references.follow(edid, draft)
    if not took_effect(summarize(draft.decode())):
        raise EditError("the rest of the EDID would undo this edit")
    return draft.to_bytes()


def _summary(data: bytes) -> Monitor:
    return summarize(decode(data))


def _keeping_preferred(data: bytes, result: bytes) -> bytes:
    """Where an EDID flags no mode as preferred, another could otherwise take its place."""
    mode, after = _summary(data).preferred_mode, _summary(result)
    if mode and str(after.preferred_mode) != str(mode) and str(mode) in map(str, after.modes):
        result = _edit(result, lambda draft: modes.prefer(draft, mode))
    return _keeping_native(data, result)


def _keeping_native(data: bytes, result: bytes) -> bytes:
    """The panel stays what it was, unless a larger mode that suits the screen is now preferred."""
    before, after = _summary(data), _summary(result)
    size, preferred = before.native_resolution, after.preferred_mode
    if size is None or preferred is None or after.native_resolution == size:
        return result
    is_listed = any((mode.width, mode.height) == size for mode in after.modes)
    is_larger = preferred.width * preferred.height > prod(size)
    if not is_listed or (is_larger and after.width_mm == before.width_mm):
        return result
    return _edit(result, lambda draft: native.state(draft, size))


def repair(data: bytes) -> bytes:
    """Mend the header, checksums, lengths and counts. A sound EDID stays as it is."""
    edid = decode(data)
    return _edit(data, _repair.repair) if _repair.is_damaged(edid) else edid.data


def add_mode(data: bytes, mode: str) -> bytes:
    """List another mode, and widen the range limits to fit it."""
    request = parse_mode(mode)
    result = _edit(
        data,
        lambda draft: modes.add(draft, request),
        lambda after: any(map(request.is_met_by, after.modes)),
    )
    result = _keeping_preferred(data, result)
    side_effects.check_mode_edit(_summary(data), _summary(result), request.is_met_by)
    return result


def remove_mode(data: bytes, mode: str) -> bytes:
    """Take out every mode of that size whose rate rounds to the one given."""
    request = parse_mode(mode, _summary(data).modes)
    result = _edit(
        data,
        lambda draft: modes.remove(draft, request),
        lambda after: not any(map(request.matches, after.modes)),
    )
    return _keeping_preferred(data, result)


def prefer_mode(data: bytes, mode: str) -> bytes:
    """Make a listed mode the preferred one: of those that match, the nearest in rate."""
    request = parse_mode(mode, _summary(data).modes)
    result = _edit(
        data,
        lambda draft: modes.prefer(draft, modes.listed(draft, request)[0]),
        lambda after: after.preferred_mode and request.is_met_by(after.preferred_mode),
    )
    result = _keeping_native(data, result)
    side_effects.check_mode_edit(_summary(data), _summary(result), request.is_met_by)
    return result


def rgb_only(data: bytes) -> bytes:
    """Withdraw every YCbCr encoding. Modes that work only in 4:2:0 go too."""
    return _edit(data, formats.rgb_only, lambda after: "ycbcr420" not in after.capabilities)


def set_vrr(data: bytes, min_hz: int, max_hz: int) -> bytes:
    """Set the range of variable refresh wherever it is given, or give one."""
    span = min_hz, max_hz

    def agrees(after: Monitor) -> bool:
        return all((one.min_hz, one.max_hz) == span for one in after.vrr)

    result = _edit(data, lambda draft: vrr.set_range(draft, span), agrees)
    if not _summary(result).vrr:
        result = _edit(result, lambda draft: vrr.add_freesync(draft, span), lambda after: after.vrr)
    side_effects.check_vrr_edit(_summary(data), _summary(result))
    return result


def remove_vrr(data: bytes) -> bytes:
    """Withdraw variable refresh."""
    return _edit(data, vrr.remove, lambda after: not after.vrr)


def hdr_to_cta(data: bytes) -> bytes:
    """Copy HDR data from DisplayID into a CTA-861 block, where compositors look for it."""
    return _edit(data, formats.hdr_to_cta, lambda after: after.hdr)


def remove_audio(data: bytes) -> bytes:
    """Withdraw audio."""
    return _edit(data, formats.remove_audio, lambda after: not after.audio)


def set_name(data: bytes, name: str) -> bytes:
    """Set the name, of up to 13 ASCII characters."""
    return _edit(
        data, lambda draft: identity.set_name(draft, name), lambda after: after.name == name
    )


def set_serial(data: bytes, serial: str) -> bytes:
    """Set the serial text, of up to 13 ASCII characters, and a serial number made from it."""
    return _edit(
        data,
        lambda draft: identity.set_serial(draft, serial),
        lambda after: after.serial == serial,
    )


def set_size(data: bytes, width_mm: int, height_mm: int) -> bytes:
    """Set the size of the screen wherever it is given."""
    return _edit(data, lambda draft: identity.set_size(draft, (width_mm, height_mm)))


def redact(data: bytes) -> bytes:
    """Take out the serial numbers and container ids."""
    return _edit(_blank_serials(data), identity.tidy_redacted, lambda after: not after.serial)


def build(
    modes: Sequence[str],
    *,
    name: str = "Virtual",
    serial: str | None = None,
    size_mm: tuple[int, int] | None = None,
    vrr_hz: tuple[int, int] | None = None,
    hdr: bool = False,
    audio: bool = False,
    hdmi: bool = False,
) -> bytes:
    """A new EDID, for DisplayPort unless `hdmi` is set. The first mode is the preferred one."""
    if not modes:
        raise EditError("an EDID needs at least one mode")
    timings = [parse_mode(mode).make("hdmi" if hdmi else "digital") for mode in modes]
    if vrr_hz:
        vrr.check_range(vrr_hz)
    plan = blank.Plan(timings, name, vrr_hz, hdr=hdr, audio=audio, hdmi=hdmi)
    data = set_size(blank.blank(plan), *(size_mm or blank.default_size(timings[0])))
    if serial is not None:
        data = set_serial(data, serial)
    data = _edit(data, lambda draft: blank.list_modes(draft, plan))
    return set_vrr(data, *vrr_hz) if vrr_hz else data
