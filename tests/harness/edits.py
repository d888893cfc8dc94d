"""Judges of an edited EDID that share no code with the encoder, and what holds for any input."""

import contextlib
import random
import subprocess
from functools import partial

from edidd import EdidError, decode, edit, find_edids, summarize
from edidd._ctl import in_place
from edidd._ctl.render.edid_forms import FORMS
from edidd._edid.encoder.dropping import KINDS
from tests.harness.edids import patch, television

_DOUBTFUL = ("header", "checksum", "missing-block", "unknown-extension")

# One of each, with arguments that reach the unusual paths.
EDITS = (
    lambda data: edit.add_mode(data, "2560x1440@75"),
    lambda data: edit.add_mode(data, "5120x2880@240"),
    edit.rgb_only,
    lambda data: edit.set_vrr(data, 40, 144),
    lambda data: edit.set_vrr(data, 48, 360),
    edit.remove_vrr,
    edit.hdr_to_cta,
    edit.remove_audio,
    lambda data: edit.set_name(data, "Thirteen long"),
    lambda data: edit.set_serial(data, "LEFT"),
    lambda data: edit.set_size(data, 597, 336),
    edit.redact,
    edit.add_audio,
)
# A value for each key of `set_value`.
VALUES = {
    "vendor_id": "ABC", "product_code": 0x1234, "serial_number": 4711, "name": "Left",
    "serial": "LEFT01", "year": 2019, "week": 33, "is_model_year": True, "edid_version": "1.4",
    "digital": False, "bits_per_color": 10, "color.srgb_default": False, "color.gamma": 2.4,
    "color.red": (0.68, 0.32), "color.green": (0.265, 0.69), "color.blue": (0.14, 0.05),
    "color.white": (0.3, 0.31), "range_limits.min_v_hz": 20, "range_limits.max_v_hz": 250,
    "range_limits.min_h_khz": 14, "range_limits.max_h_khz": 510,
    "range_limits.max_pixel_clock_mhz": 1200, "hdr.eotfs": ("sdr", "pq"),
    "hdr.max_luminance": 800, "hdr.max_frame_average_luminance": 400, "hdr.min_luminance": 0.05,
    "hdmi": True, "hdmi.physical_address": "2.1.0.0", "hdmi.max_tmds_mhz": 450,
    "hdmi.max_frl_gbps": 24, "hdmi.deep_color_bits": (10,),
}  # fmt: skip


def kernel_objection(data):
    """Why Linux 6.1 or 6.12 would refuse this file, or ignore some of its modes; else None."""
    if not data.startswith(b"\0\xff\xff\xff\xff\xff\xff\0") or data[18] != 1:
        return "header"
    if len(data) != 128 * (1 + data[126]):
        return "length"
    for start in range(0, len(data), 128):
        block = data[start : start + 128]
        if sum(block) % 256:
            return "checksum"
        if block[0] == 0x70 and (block[2] > 121 or sum(block[1 : 6 + block[2]]) % 256):
            return "DisplayID checksum"
    return None


def failures(data):
    """What `edid-decode --check` fails it for, a line each."""
    report = subprocess.run(["edid-decode", "--check", "-s"], input=data, capture_output=True)
    text = report.stdout.decode(errors="replace")
    assert "EDID conformity: " in text, report.stderr
    lines = text.partition("\nFailures:\n")[2].splitlines()
    return {line.strip() for line in lines if line.startswith("  ")}


def report(data):
    """What edid-decode makes of it."""
    return subprocess.check_output(["edid-decode", "-s"], input=data).decode(errors="replace")


def kinds_in(edid):
    """The kinds that can be dropped from it."""
    return sorted({one.kind for block in edid.blocks for one in (block, *block.parts)} & {*KINDS})


def check_forms(data):
    """Assert that each form reads back to the same bytes, also after an edit in place."""
    try:
        edid = decode(data)
    except EdidError:
        return
    data = edid.data
    # Other forms cannot tell such an EDID from a dump that has lost bytes, or from two EDIDs.
    is_doubtful = any(one.code in _DOUBTFUL for one in edid.diagnostics)
    for name in ["annotated"] if is_doubtful else FORMS:
        assert find_edids(FORMS[name](data)) == [data], name
    text = b"# A note\n" + FORMS["annotated"](data)
    assert text.replace(b"\n", b"").decode("ascii").isprintable()
    changed = patch(data, {0x11: data[0x11] ^ 1})
    assert in_place.rewritten(text, data, changed, None) == b"# A note\n" + FORMS["annotated"](
        changed
    )


def check_typed(text):
    """Assert that any text is taken as a mode, a kind or a value, or else refused with a reason."""
    data = television()
    changes = [
        partial(change, data, text) for change in (edit.retime_mode, edit.remove_mode, edit.drop)
    ]
    changes += [
        partial(edit.set_value, data, key, text) for key in random.Random(text).sample([*VALUES], 3)
    ]
    for change in (*changes, partial(edit.build, [text], analog=True)):
        with contextlib.suppress(edit.EditError):
            assert kernel_objection(change()) is None


def check_edits(data):
    """Assert that each edit gives what the kernel takes, or one of the two documented errors."""
    try:
        modes = summarize(decode(data)).modes
    except EdidError:
        return
    changes = [*EDITS]
    for mode in map(str, modes[:1] + modes[1:][-1:] + modes[len(modes) // 2 :][:1]):
        changes += [lambda data, mode=mode: edit.remove_mode(data, mode)]
        changes += [lambda data, mode=mode: edit.prefer_mode(data, mode)]
        changes += [lambda data, mode=mode: edit.remove_mode(data, mode.partition("@")[0])]
        changes += [lambda data, mode=mode: edit.retime_mode(data, f"{mode.partition('@')[0]}@71")]
    pick = random.Random(data).sample  # a few of each, or they would take all the time
    for key, value in pick([*VALUES.items()], 8):
        changes += [lambda data, key=key, value=value: edit.set_value(data, key, value)]
    changes += [lambda data, kind=kind: edit.drop(data, kind) for kind in kinds_in(decode(data))]
    for change in changes:
        with contextlib.suppress(edit.EditError):
            result = change(data)
            assert kernel_objection(result) is None
            assert decode(result).data == result
            assert "".join(edit.warnings(data, result)).isprintable()
    repaired = edit.repair(data)
    assert repaired == decode(data).data or kernel_objection(repaired) is None
    assert edit.repair(repaired) == repaired
