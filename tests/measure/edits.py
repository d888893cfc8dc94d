"""Every edit on real monitors: `python -m tests.measure.edits COLLECTION [SAMPLE-SIZE]`.

COLLECTION is a compressed file of JSON lines, each with a `name` and the EDID as `hex`.
"""

import json
import lzma
import random
import re
import sys
from collections import Counter, defaultdict
from dataclasses import fields
from functools import cache
from typing import NamedTuple

from edidd import Monitor, decode, edit, parts, summarize
from tests.harness.edits import failures, kernel_objection

_IDENTITY = {"id", "serial", "serial_number", "description", "has_serial"}
_SIZE = {"width_mm", "height_mm", "dpi", "diagonal_inches"}
_VRR = {"vrr", "capabilities", "range_limits"}
# What the summary works out from the modes.
_FROM_MODES = {"native_resolution", "max_resolution", "max_refresh_hz", "dpi"}
# Failures that follow from what was asked for, or could be avoided only by listing another mode.
_UNAVOIDABLE = re.compile("Required 640x480p60|VRRm(in|ax)")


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


def _has_only_rgb(after):
    edid = decode(after.edid)
    in_cta = any(block.ycbcr444 or block.ycbcr422 for block in edid.find(parts.CtaBlock))
    in_base = len(edid.base.features.color_encodings) > 1
    return not (in_cta or in_base or "ycbcr420" in after.capabilities)


def _has_hdr_in_cta(after):
    blocks = decode(after.edid).find(parts.CtaBlock)
    return any(isinstance(part, parts.HdrStatic) for block in blocks for part in block.parts)


def trials(monitor, choose):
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
            lambda data: edit.set_vrr(data, 48, 120),
            lambda after: {(one.min_hz, one.max_hz) for one in after.vrr} == {(48, 120)},
            _VRR,
        ),
        "VRR off": Trial(edit.remove_vrr, lambda after: not after.vrr, _VRR),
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


def side_effects(trial, before, after):
    keys = {field.name for field in fields(Monitor)} - {"edid", "diagnostics", "modes"} - trial.keys
    found = [
        key for key in keys - {"preferred_mode"} if getattr(before, key) != getattr(after, key)
    ]
    if "preferred_mode" in keys and str(before.preferred_mode) != str(after.preferred_mode):
        found.append("preferred_mode")
    for one, other in ((before, after), (after, before)):
        lacking = [mode for mode in one.modes if not any(_near(mode, it) for it in other.modes)]
        if not all(map(trial.concerns, lacking)):
            found.append("modes")
    return sorted(set(found))


def outcomes(data, seed):
    """For each trial, its verdict and the details."""
    before = summarize(decode(data))
    cached_failures = cache(failures)
    for name, trial in trials(before, random.Random(seed).choice).items():
        try:
            result = trial.change(data)
        except edit.EditError as error:
            yield name, "refused", re.sub(r"\d+", "N", str(error))
            continue
        after = summarize(decode(result))
        is_untouched = name == "repair" and result == before.edid
        if not is_untouched and (objection := kernel_objection(result)):
            yield name, "not for Linux", objection
        elif not trial.took_effect(after):
            yield name, "no effect", ""
        elif keys := side_effects(trial, before, after):
            yield name, "side effect", ", ".join(keys)
        elif result == before.edid or cached_failures(before.edid):
            yield name, "fine", ""
        elif new := sorted(one for one in cached_failures(result) if not _UNAVOIDABLE.search(one)):
            yield name, "new failure", re.sub(r"\d+", "N", new[0])
        else:
            yield name, "fine", ""


def measure(path, sample_size=None):
    """The monitors' names, by trial, verdict and details."""
    with lzma.open(path, "rt") as file:
        lines = file.readlines()
    if sample_size:
        lines = random.Random(13).sample(lines, sample_size)
    found = defaultdict(list)
    for monitor in map(json.loads, lines):
        for outcome in outcomes(bytes.fromhex(monitor["hex"]), monitor["name"]):
            found[outcome].append(monitor["name"])
    return found


def main(path, sample_size="0"):
    found = measure(path, int(sample_size))
    totals = Counter()
    for (trial, _, _), names in found.items():
        totals[trial] += len(names)
    for (trial, verdict, details), names in sorted(found.items()):
        share = f"{len(names):5} {len(names) / totals[trial]:7.2%}"
        print(f"{trial:20} {share} {verdict}", *([details, names[0]] if verdict != "fine" else []))


if __name__ == "__main__":
    main(*sys.argv[1:])
