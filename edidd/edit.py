"""Edit an EDID, or build one: functions from bytes to bytes.

Each edit changes only the bytes that it has to, and decodes its result to see that it took
effect. The result has a right header, length and checksums even if the input had not. An edit
that cannot be made raises `EditError`, and input that is no EDID raises `edidd.EdidError`.

A mode is text: a size and a rate, such as "2560x1440@144" or "4K@60", or an X modeline.
"""

from collections.abc import Callable, Sequence
from math import prod
from typing import NamedTuple

from edidd._edid.decoder.edid import Edid, decode
from edidd._edid.decoder.redact import redact as _blank_serials
from edidd._edid.edit_warnings import find_warnings
from edidd._edid.encoder import (
    blank,
    capability_edits,
    dropping,
    identity_edits,
    mode_edits,
    native_size,
    preference,
    references,
    settings,
    side_effects,
    timing_bytes,
    vrr,
)
from edidd._edid.encoder import repair as _repair
from edidd._edid.encoder.draft import Draft
from edidd._edid.encoder.errors import EditError
from edidd._edid.encoder.request import Link, parse_mode
from edidd._edid.modes.matching import pixels, same_mode, size_of
from edidd._edid.summary.model import Monitor
from edidd._edid.summary.monitor import summarize

__all__ = [
    "EditError",
    "add_audio",
    "add_mode",
    "build",
    "drop",
    "hdr_to_cta",
    "prefer_mode",
    "redact",
    "remove_audio",
    "remove_mode",
    "remove_vrr",
    "repair",
    "retime_mode",
    "rgb_only",
    "set_name",
    "set_serial",
    "set_size",
    "set_value",
    "set_vrr",
    "warnings",
]

_Change = Callable[[Draft], object]
_Check = Callable[[Monitor], object]  # whether the summary shows that a change took effect


class _Version(NamedTuple):
    """An EDID and its summary, so that each stage of an edit is decoded only once."""

    edid: Edid
    monitor: Monitor

    def edited(self, change: _Change, took_effect: _Check = bool) -> "_Version":
        draft = Draft(*self)
        change(draft)
        references.follow(self.edid, draft)
        after = _Version(edid := draft.decode(), summarize(edid))
        if not took_effect(after.monitor):
            raise EditError("the rest of the EDID would undo this edit")
        return after


def _read(data: bytes) -> _Version:
    return _Version(edid := decode(data), summarize(edid))


def _edit(data: bytes, change: _Change, took_effect: _Check = bool) -> bytes:
    return _read(data).edited(change, took_effect).edid.data


def _keeping_preferred(before: Monitor, after: _Version) -> _Version:
    """Restore the preferred mode: where an EDID flags none, another may have taken its place."""
    mode, now = before.preferred_mode, after.monitor
    if mode and str(now.preferred_mode) != str(mode) and str(mode) in map(str, now.modes):
        after = after.edited(lambda draft: preference.prefer(draft, mode))
    return _keeping_native(before, after)


def _keeping_native(before: Monitor, after: _Version) -> _Version:
    """Restore the native size, unless a larger mode that suits the screen is now preferred."""
    size, now = before.native_resolution, after.monitor
    if size is None or now.preferred_mode is None or now.native_resolution == size:
        return after
    is_larger = pixels(now.preferred_mode) > prod(size)
    if size not in map(size_of, now.modes) or (is_larger and now.width_mm == before.width_mm):
        return after
    return after.edited(lambda draft: native_size.state(draft, size))


def warnings(before: bytes, after: bytes) -> list[str]:
    """What to know before trying an edited EDID, such as a mode beyond the monitor's limits."""
    return list(find_warnings(decode(before), decode(after)))


def repair(data: bytes) -> bytes:
    """Mend the header, checksums, lengths and counts. A sound EDID stays as it is."""
    before = _read(data)
    return (before.edited(_repair.repair) if _repair.is_damaged(before.edid) else before).edid.data


def add_mode(data: bytes, mode: str) -> bytes:
    """List another mode, and widen the range limits to fit it."""
    request, before = parse_mode(mode), _read(data)
    after = before.edited(
        lambda draft: mode_edits.add(draft, request),
        lambda now: any(map(request.is_met_by, now.modes)),
    )
    after = _keeping_preferred(before.monitor, after)
    side_effects.check_mode_edit(before.monitor, after.monitor, request.is_met_by)
    return after.edid.data


def remove_mode(data: bytes, mode: str) -> bytes:
    """Take out every mode of that size whose rate rounds to the one given, if one is."""
    request, before = parse_mode(mode, any_rate=True), _read(data)
    after = before.edited(
        lambda draft: mode_edits.remove(draft, request),
        lambda now: not any(map(request.matches, now.modes)),
    )
    return _keeping_preferred(before.monitor, after).edid.data


def prefer_mode(data: bytes, mode: str) -> bytes:
    """Make a listed mode the preferred one: of those that match, the nearest in rate."""
    before = _read(data)
    request = parse_mode(mode, before.monitor.modes)
    after = before.edited(
        lambda draft: preference.prefer(draft, mode_edits.listed(draft, request)[0]),
        lambda now: now.preferred_mode and request.is_met_by(now.preferred_mode),
    )
    after = _keeping_native(before.monitor, after)
    side_effects.check_mode_edit(before.monitor, after.monitor, request.is_met_by)
    return after.edid.data


def retime_mode(data: bytes, mode: str) -> bytes:
    """Give this timing to the listed mode of its size whose rate is nearest, in that one's place."""
    before = _read(data)
    request = parse_mode(mode, before.monitor.modes)
    old = mode_edits.nearest(before.monitor, request)
    new = request.make(mode_edits.link_of(before.monitor))

    def took_effect(now: Monitor) -> bool:
        candidates = [now.preferred_mode] if old.preferred else now.modes
        return any(one and timing_bytes.same_timing(one, new) for one in candidates)

    after = before.edited(lambda draft: mode_edits.retime(draft, old, new), took_effect)
    after = (_keeping_native if old.preferred else _keeping_preferred)(before.monitor, after)
    side_effects.check_mode_edit(
        before.monitor, after.monitor, lambda one: request.is_met_by(one) or same_mode(one, old)
    )
    return after.edid.data


def rgb_only(data: bytes) -> bytes:
    """Withdraw every YCbCr encoding. Modes that work only in 4:2:0 go too."""
    return _edit(data, capability_edits.rgb_only, lambda now: "ycbcr420" not in now.capabilities)


def set_vrr(data: bytes, min_hz: int, max_hz: int) -> bytes:
    """Set the range of variable refresh wherever it is given, or give one."""
    return _set_vrr(_read(data), (min_hz, max_hz), keep_version=False)


def _set_vrr(before: _Version, span: tuple[int, int], *, keep_version: bool) -> bytes:
    after = before.edited(
        lambda draft: vrr.set_range(draft, span, keep_version=keep_version),
        lambda now: all((one.min_hz, one.max_hz) == span for one in now.vrr),
    )
    if not after.monitor.vrr:
        after = after.edited(lambda draft: vrr.add_freesync(draft, span), lambda now: now.vrr)
    after = _keeping_preferred(before.monitor, after)
    side_effects.check_limits_edit(before.monitor, after.monitor)
    return after.edid.data


def remove_vrr(data: bytes) -> bytes:
    """Withdraw variable refresh."""
    return _edit(data, vrr.remove, lambda now: not now.vrr)


def hdr_to_cta(data: bytes) -> bytes:
    """Copy HDR data from DisplayID into a CTA-861 block, where compositors look for it."""
    return _edit(data, capability_edits.hdr_to_cta, lambda now: now.hdr)


def add_audio(data: bytes) -> bytes:
    """Offer PCM in up to 8 channels, beside any other audio."""
    return _edit(
        data,
        capability_edits.add_audio,
        lambda now: any((one.format, one.channels) == ("lpcm", 8) for one in now.audio),
    )


def remove_audio(data: bytes) -> bytes:
    """Withdraw audio."""
    return _edit(data, capability_edits.remove_audio, lambda now: not now.audio)


def set_name(data: bytes, name: str) -> bytes:
    """Set the name, of up to 13 ASCII characters."""
    return _edit(
        data, lambda draft: identity_edits.set_name(draft, name), lambda now: now.name == name
    )


def set_serial(data: bytes, serial: str) -> bytes:
    """Set the serial text, of up to 13 ASCII characters, and a serial number made from it."""
    return _edit(
        data,
        lambda draft: identity_edits.set_serial(draft, serial),
        lambda now: now.serial == serial,
    )


def set_size(data: bytes, width_mm: int, height_mm: int) -> bytes:
    """Set the size of the screen wherever it is given."""
    return _edit(data, lambda draft: identity_edits.set_size(draft, (width_mm, height_mm)))


def set_value(data: bytes, key: str, value: object) -> bytes:
    """Set one key of the monitor, such as "hdr.max_luminance", as nearly as an EDID can say it.

    The value is as `edidd.Monitor` has it, or text as people type it.
    """
    setting, before = settings.find_setting(key), _read(data)
    members = value if isinstance(value, tuple | list) else [value]
    text = " ".join(f"{one:f}" if isinstance(one, float) else str(one) for one in members)
    try:
        wanted, write = setting.read(text)
        after = before.edited(
            write, lambda now: setting.is_near(settings.value_of(now, key), wanted)
        )
        if after.edid.base.revision != before.edid.base.revision:
            after = _keeping_preferred(before.monitor, after)
            side_effects.check_version_edit(before.monitor, after.monitor)
        if key.startswith("range_limits."):
            side_effects.check_limits_edit(before.monitor, after.monitor)
    except EditError as error:
        raise EditError(f"{key}: {error}") from None
    return after.edid.data


def drop(data: bytes, kind: str) -> bytes:
    """Take out every block or part of a kind, such as "hdmi", and what cannot stand without it."""
    dropping.check_kind(kind)
    before = _read(data)
    if not dropping.has(before.edid, kind):
        return before.edited(lambda _: None).edid.data
    after = before.edited(lambda draft: dropping.drop(draft, kind))
    if before.monitor.modes and not after.monitor.modes:
        raise EditError(f"without {kind}, no mode would be left: add another first")
    if kind == "range-limits":
        side_effects.check_no_limits(before.monitor, after.monitor)
    if dropping.has(after.edid, kind):
        raise EditError(f"other bytes would then read as {kind}; repair the EDID first")
    return after.edid.data


def redact(data: bytes) -> bytes:
    """Take out the serial numbers and container ids."""
    return _edit(_blank_serials(data), identity_edits.tidy_redacted, lambda now: not now.serial)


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
    analog: bool = False,
) -> bytes:
    """A new EDID, for DisplayPort unless `hdmi` or `analog` is set. The first mode is preferred."""
    if not modes:
        raise EditError("an EDID needs at least one mode")
    if analog and (hdmi or hdr or vrr_hz):
        raise EditError("an analog input has no HDMI, HDR or variable refresh")
    link: Link = "analog" if analog else "hdmi" if hdmi else "digital"
    timings = [parse_mode(mode).make(link) for mode in modes]
    if vrr_hz:
        vrr.check_range(vrr_hz)
    plan = blank.Plan(timings, name, vrr_hz, hdr=hdr, audio=audio, link=link)
    data = set_size(blank.blank(plan), *(size_mm or blank.default_size(timings[0])))
    if serial is not None:
        data = set_serial(data, serial)
    data = _edit(data, lambda draft: blank.list_modes(draft, plan))
    return _set_vrr(_read(data), vrr_hz, keep_version=True) if vrr_hz else data
