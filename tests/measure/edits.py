"""Every edit on real monitors: `python -m tests.measure.edits COLLECTION [SAMPLE-SIZE [TRIALS]]`.

COLLECTION is a compressed file of JSON lines, each with a `name` and the EDID as `hex`. A sample
size of 0 is all of them, and TRIALS is a pattern for the names of the trials to run. Only a sample
is put to edid-decode too, which takes as long as all the rest.
"""

import json
import lzma
import random
import re
import sys
from collections import Counter, defaultdict
from dataclasses import fields, is_dataclass
from functools import cache, reduce
from math import isclose
from typing import NamedTuple

from edidd import Monitor, decode, edit, find_edids, parts, summarize
from edidd._ctl.render.edid_forms import FORMS
from tests.harness.edits import VALUES, failures, kernel_objection, kinds_in

_IDENTITY = {"id", "serial", "serial_number", "description", "has_serial"}
_SIZE = {"width_mm", "height_mm", "dpi", "diagonal_inches"}
_VRR = {"vrr", "capabilities", "range_limits"}
_VERSION = {"edid_version", "bits_per_color"}  # a line limit above 255 kHz needs EDID 1.4
_NAMES = {"name", "label", "description", "panel"}
# What the summary works out from the modes.
_FROM_MODES = {"native_resolution", "max_resolution", "max_refresh_hz", "dpi"}
# What may change beside a key that is set.
_FOLLOWING = {
    "vendor_id": {"id", "model_id", "vendor", "capabilities", *_NAMES},
    "product_code": {"id", "model_id", "label", "description", "capabilities"},
    "serial_number": _IDENTITY,
    "name": {"label", "description"},
    "serial": _IDENTITY,
    "week": {"is_model_year"},
    "is_model_year": {"week"},
    "edid_version": _VERSION,
    "digital": {"bits_per_color", "vrr", "capabilities"},
    "color": {"color.srgb_coverage", "color.p3_coverage"},
    "range_limits": {"vrr", "capabilities", *_VERSION},
    "hdr": {"capabilities", "hdr.min_luminance"},
    "hdmi": {"hdmi.features"},
}
# What a kind tells, beside the capabilities. A whole block may tell anything.
_TOLD_BY = {
    "name": _NAMES, "string": _NAMES, "panel-part-numbers": _NAMES, "serial": _IDENTITY,
    "panel-settings": _NAMES, "panel-features": _NAMES, "range-limits": {"max_refresh_hz", *_VRR},
    "timing-range": _VRR, "freesync": _VRR, "adaptive-sync": _VRR, "audio": {"audio"},
    "hdmi": {"hdmi", "vrr", *_SIZE}, "hdmi-forum": {"hdmi", "vrr"}, "colorimetry": {"color"},
    "hdr-static": {"hdr", "color.colorimetry"}, "interface-features": {"hdr", "color.colorimetry"},
    "display-parameters": {"hdr", *_SIZE, *_FROM_MODES}, "tile": {"tile", *_SIZE, *_FROM_MODES},
    "cta-861": {"hdmi", "hdr", "vrr", "audio", "color.colorimetry"},
    "displayid": {"hdr", "audio", "color.colorimetry", "tile", *_VRR},
    "vesa": {"preferred_mode", *_SIZE, *_FROM_MODES},
}  # fmt: skip
# Failures that follow from what was asked for, or could be avoided only by listing another mode.
_UNAVOIDABLE = re.compile("Required 640x480p60|VRRm(in|ax)|requires EDID 1.3|GTF can.t be combined")


class Trial(NamedTuple):
    """`keys` may change. Modes may appear or go only if `concerns` says so."""

    change: object
    took_effect: object
    keys: set = frozenset()
    concerns: object = lambda mode: False


def _near(one, other, hz=0.02):
    size = (one.width, one.height, one.interlaced) == (other.width, other.height, other.interlaced)
    return size and abs(one.refresh_hz - other.refresh_hz) <= hz


def _add(width, height, hz):
    def is_it(mode):
        return (mode.width, mode.height) == (width, height) and abs(mode.refresh_hz - hz) < 0.5

    def took_effect(after):
        return any(abs(mode.refresh_hz - hz) < 0.02 for mode in filter(is_it, after.modes))

    def change(data):
        return edit.add_mode(data, f"{width}x{height}@{hz}")

    return Trial(change, took_effect, _FROM_MODES | {"range_limits", "vrr"}, is_it)


def _remove(mode, monitor):
    keys = _FROM_MODES | {"capabilities", "vrr"}  # HDMI's range may end at the fastest mode
    if _near(mode, monitor.preferred_mode):
        keys |= {"preferred_mode"}
    if (mode.width, mode.height) == monitor.native_resolution:
        keys |= _SIZE  # which is believed only if it has that shape
    return Trial(
        lambda data: edit.remove_mode(data, str(mode)),
        lambda after: not any(_near(mode, one, 0.001) for one in after.modes),
        keys,
        lambda other: _near(mode, other),
    )


def _prefer(mode):
    return Trial(
        lambda data: edit.prefer_mode(data, str(mode)),
        lambda after: _near(mode, after.preferred_mode),
        _FROM_MODES | {"preferred_mode"},
    )


def _remove_size(mode):
    def is_it(other):
        return _near(mode, other, hz=1e9)

    return Trial(
        lambda data: edit.remove_mode(data, str(mode).partition("@")[0]),
        lambda after: not any(map(is_it, after.modes)),
        _FROM_MODES | _SIZE | {"capabilities", "vrr", "preferred_mode"},
        is_it,
    )


def _retime(mode, *, beside=False):
    """The same mode with its sync a pixel later and inverted, in its place or beside it."""
    fields = 1 + mode.interlaced
    across = [
        mode.width,
        mode.h_front + mode.h_border + 1,
        mode.h_sync,
        mode.h_back + mode.h_border - 1,
    ]
    down = [mode.v_front + mode.v_border, mode.v_sync, mode.v_back + mode.v_border]
    down = [mode.height, *[fields * lines for lines in down]]
    edges = [sum(spans[:n]) for spans in (across, down) for n in (1, 2, 3, 4)]
    flags = f"{'+-'[mode.hsync_positive]}hsync +vsync{' interlace' * mode.interlaced}"
    line = " ".join(map(str, [mode.pixel_clock_khz / 1000, *edges, flags]))

    def took_effect(after):
        return any(
            _near(mode, one, 0.06)
            and (one.h_front, one.hsync_positive) == (across[1], not mode.hsync_positive)
            for one in ([after.preferred_mode] if mode.preferred else after.modes)
        )

    def change(data):
        if beside:
            return edit.prefer_mode(edit.add_mode(data, line), line)
        return edit.retime_mode(data, line)

    keys = {"range_limits", "vrr", "capabilities", "max_refresh_hz"}
    return Trial(
        change,
        took_effect,
        keys | ({"preferred_mode"} if mode.preferred else set()),
        lambda one: _near(mode, one, 0.06),
    )


def _value(monitor, key):
    return reduce(lambda holder, name: getattr(holder, name, None), key.split("."), monitor)


def _set(key, value, monitor):
    holder = key.partition(".")[0]
    if key in ("digital", "color.srgb_default"):
        value = not _value(monitor, key)

    def took_effect(after):
        found = _value(after, key)
        if key.endswith(("luminance", "red", "green", "blue", "white")):
            pairs = zip(found, value, strict=True) if holder == "color" else [(found, value)]
            return all(isclose(*pair, rel_tol=0.02, abs_tol=0.01) for pair in pairs)
        return (bool(found) if key == "hdmi" else found) == value

    keys = {key if _value(monitor, holder) else holder, *_FOLLOWING.get(holder, ())}
    return Trial(lambda data: edit.set_value(data, key, value), took_effect, keys)


def _can_set(key, monitor):
    holder, _, name = key.partition(".")
    return {
        "bits_per_color": monitor.digital and monitor.edid_version == "1.4",
        "hdr.min_luminance": monitor.hdr and monitor.hdr.max_luminance,
        "hdmi": monitor.digital,
        "hdmi.max_frl_gbps": monitor.hdmi and monitor.hdmi.features,
    }.get(key, not name or getattr(monitor, holder))


def _drop(kind, edid):
    whole = [block for block in edid.extensions if block.kind == kind]
    gone = [*edid.find(kind), *[part for block in whole for part in block.parts]]
    timings = [one for part in gone for one in part.timings() if one]
    keys = {"capabilities", *_TOLD_BY.get(kind, ())}
    if timings or whole:
        keys |= _FROM_MODES | _SIZE | {"preferred_mode", "vrr"}

    def concerns(mode):
        is_computed = "standard" in mode.sources  # by a formula, or from a twin, that may be gone
        by_limits = kind == "range-limits" and is_computed
        return (
            by_limits
            or any(part.kind == "vesa" for part in gone)
            or bool(timings and is_computed)
            or any(_near(mode, one) for one in timings)
        )

    def took_effect(after):
        left = decode(after.edid)
        if kind in ("established-timings", "standard-timings"):
            return not any(part.timings() for part in left.find(kind))
        return kind not in kinds_in(left)

    return Trial(lambda data: edit.drop(data, kind), took_effect, keys, concerns)


def _leaves_a_mode(kind, edid):
    blocks = [block for block in edid.blocks if block.kind != kind]
    return any(any(part.timings()) for block in blocks for part in block.parts if part.kind != kind)


def _has_range_for_drivers(after):
    edid = decode(after.edid)
    first_cta = [part.kind for block in edid.find(parts.CtaBlock)[:1] for part in block.parts]
    is_full = any(after.edid[128 * one.index + 2] > 117 for one in edid.find(parts.CtaBlock)[:1])
    limits = edid.find(parts.RangeDescriptor)  # which cannot say more than 510 kHz
    top_khz = max((one.pixel_clock_khz / one.h_total for one in after.modes), default=0)
    return (
        {(one.min_hz, one.max_hz) for one in after.vrr} == {(48, 120)}
        and all(part.min_hz == 48 for part in edid.find(parts.GSync))
        and (not after.hdmi or "freesync" in first_cta or is_full)
        and (top_khz > 510 or all(one.max_h_khz > top_khz - 0.02 for one in limits))
    )


def _through(form):
    def change(data):
        return find_edids(FORMS[form](data))[0]

    return change


def _has_only_rgb(after):
    edid = decode(after.edid)
    in_cta = any(block.ycbcr444 or block.ycbcr422 for block in edid.find(parts.CtaBlock))
    in_base = len(edid.base.features.color_encodings) > 1
    return not (in_cta or in_base or "ycbcr420" in after.capabilities)


def _has_hdr_in_cta(after):
    blocks = decode(after.edid).find(parts.CtaBlock)
    return any(isinstance(part, parts.HdrStatic) for block in blocks for part in block.parts)


def trials(edid, monitor, choose):
    """Those that apply: a mode can go only if there is another, and only HDR can be copied."""
    found = {
        "repair": Trial(edit.repair, lambda after: True, *_when_damaged(monitor)),
        "add a slow mode": _add(1600, 1000, 66),
        "add a fast mode": _add(3840, 2160, 144),
        "RGB only": Trial(
            edit.rgb_only,
            _has_only_rgb,
            _FROM_MODES | {"capabilities"},
            lambda mode: "ycbcr420" in mode.sources,
        ),
        "VRR 48-120": Trial(
            lambda data: edit.set_vrr(data, 48, 120), _has_range_for_drivers, _VRR | _VERSION
        ),
        "VRR off": Trial(
            edit.remove_vrr, lambda after: not {"vrr", "g-sync"} & {*after.capabilities}, _VRR
        ),
        "audio": Trial(
            edit.add_audio,
            lambda after: any((one.format, one.channels) == ("lpcm", 8) for one in after.audio),
            {"audio", "capabilities"},
        ),
        "no audio": Trial(
            edit.remove_audio, lambda after: not after.audio, {"audio", "capabilities"}
        ),
        "name": Trial(
            lambda data: edit.set_name(data, "Left"),
            lambda after: after.name == "Left",
            {"name", "label", "description"},
        ),
        "serial": Trial(
            lambda data: edit.set_serial(data, "LEFT01"),
            lambda after: after.serial == "LEFT01" and after.serial_number,
            _IDENTITY,
        ),
        "size": Trial(
            lambda data: edit.set_size(data, *_size_for(monitor)),
            lambda after: _has_size(after, *_size_for(monitor)),
            _SIZE | _FROM_MODES,
        ),
        "redact": Trial(
            edit.redact,
            lambda after: not (after.serial or after.serial_number),
            _IDENTITY | {"tile"},
        ),
    }
    if monitor.hdr:
        found["HDR to CTA"] = Trial(edit.hdr_to_cta, _has_hdr_in_cta, {"hdr"})
    if any(not _near(monitor.modes[0], mode) for mode in monitor.modes):
        found["remove a mode"] = _remove(choose(monitor.modes), monitor)
        found["remove the preferred"] = _remove(monitor.preferred_mode, monitor)
    if monitor.modes:
        found["prefer"] = _prefer(choose(monitor.modes))
        found["retime a mode"] = _retime(choose(monitor.modes))
        found["retime the preferred"] = _retime(monitor.preferred_mode)
        found["add and prefer"] = _retime(monitor.preferred_mode, beside=True)
    if any(not _near(monitor.modes[0], mode, hz=1e9) for mode in monitor.modes):
        found["remove a size"] = _remove_size(choose(monitor.modes))
    for key, value in VALUES.items():
        if _can_set(key, monitor):
            found[f"set {key}"] = _set(key, value, monitor)
    for kind in kinds_in(edid):
        if _leaves_a_mode(kind, edid):
            found[f"drop {kind}"] = _drop(kind, edid)
    for form in ("annotated", "c", "ihex"):
        found[f"form {form}"] = Trial(_through(form), lambda after: after.edid == edid.data)
    return found


def _when_damaged(monitor):
    """A mended length brings back what was cut off, which may be anything."""
    if any(fault.code in ("cta-length", "missing-block") for fault in monitor.diagnostics):
        return {field.name for field in fields(Monitor)}, lambda mode: True
    return ()


def _size_for(monitor):
    width, height = monitor.native_resolution or (1920, 1080)
    return 601, round(601 * height / width)


def _has_size(after, width_mm, height_mm):
    """Without a detailed timing, an EDID has only centimetres to say it in."""
    slack_mm = 0 if decode(after.edid).find(parts.DetailedTiming) else 5
    off_mm = abs((after.width_mm or 0) - width_mm), abs((after.height_mm or 0) - height_mm)
    return max(off_mm) <= slack_mm


def _changed(before, after, allowed, prefix=""):
    for name, value in vars(before).items():
        if prefix + name not in allowed and value != (other := getattr(after, name)):
            if is_dataclass(value) and other:
                yield from _changed(value, other, allowed, f"{name}.")
            else:
                yield prefix + name


def side_effects(trial, before, after):
    found = [
        *_changed(before, after, {"edid", "diagnostics", "modes", "preferred_mode", *trial.keys})
    ]
    if "preferred_mode" not in trial.keys and str(before.preferred_mode) != str(
        after.preferred_mode
    ):
        found.append("preferred_mode")
    for one, other in ((before, after), (after, before)) * (before.modes != after.modes):
        lacking = [mode for mode in one.modes if not any(_near(mode, it) for it in other.modes)]
        if not all(map(trial.concerns, lacking)):
            found.append("modes")
    return sorted(set(found))


def outcomes(data, seed, pattern, *, is_judged):
    """For each trial, its verdict and the details."""
    before = summarize(edid := decode(data))
    cached_failures = cache(failures)
    for name, trial in trials(edid, before, random.Random(seed).choice).items():
        if not re.search(pattern, name):
            continue
        try:
            result = trial.change(data)
        except edit.EditError as error:
            yield name, "refused", re.sub(r"\d+", "N", str(error))
            continue
        after = before if result == before.edid else summarize(decode(result))
        is_untouched = name.startswith(("repair", "form")) and result == before.edid
        if not is_untouched and (objection := kernel_objection(result)):
            yield name, "not for Linux", objection
        elif not trial.took_effect(after):
            yield name, "no effect", ""
        elif keys := side_effects(trial, before, after):
            yield name, "side effect", ", ".join(keys)
        elif not is_judged or name.startswith(("set ", "drop ")):
            yield name, "fine", ""  # those two do as they are told, whatever the standard says
        elif result == before.edid or cached_failures(before.edid):
            yield name, "fine", ""
        elif new := sorted(one for one in cached_failures(result) if not _UNAVOIDABLE.search(one)):
            yield name, "new failure", re.sub(r"\d+", "N", new[0])
        else:
            yield name, "fine", ""


def measure(path, sample_size=None, pattern=""):
    """The monitors' names, by trial, verdict and details."""
    with lzma.open(path, "rt") as file:
        lines = file.readlines()
    if sample_size:
        lines = random.Random(13).sample(lines, sample_size)
    found = defaultdict(list)
    for monitor in map(json.loads, lines):
        data = bytes.fromhex(monitor["hex"])
        for outcome in outcomes(data, monitor["name"], pattern, is_judged=bool(sample_size)):
            found[outcome].append(monitor["name"])
    return found


def main(path, sample_size="0", pattern=""):
    found = measure(path, int(sample_size), pattern)
    totals = Counter()
    for (trial, _, _), names in found.items():
        totals[trial] += len(names)
    for (trial, verdict, details), names in sorted(found.items()):
        share = f"{len(names):5} {len(names) / totals[trial]:7.2%}"
        print(f"{trial:38} {share} {verdict}", *([details, names[0]] if verdict != "fine" else []))


if __name__ == "__main__":
    main(*sys.argv[1:])
