"""Judges of an edited EDID that share no code with the encoder, and what holds for any input."""

import contextlib
import subprocess

from edidd import EdidError, decode, edit, summarize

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
)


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
    for change in changes:
        with contextlib.suppress(edit.EditError):
            result = change(data)
            assert kernel_objection(result) is None
            assert decode(result).data == result
    repaired = edit.repair(data)
    assert repaired == decode(data).data or kernel_objection(repaired) is None
    assert edit.repair(repaired) == repaired
