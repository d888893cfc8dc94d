"""What is wrong with the EDID that the kernel goes by, where that costs modes or sound."""

from collections.abc import Iterator

from edidd import edit, parts
from edidd._edid.decoder.cta.collection import walk
from edidd._edid.decoder.edid import Edid
from edidd._edid.decoder.framing import BLOCK_SIZE, CTA_TAG, declared_size
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import same_mode
from edidd._edid.modes.spelling import modes_text
from edidd._edid.summary.attached import decode_cached
from edidd._machine.drivers import Driver

from .cures import OWN_COPY, REPAIR, connector, edited, valued, with_edit, with_override
from .finding import Finding
from .situation import Situation

_MOST_NAMED = 4
_EXTENSION_COUNT = 126
_LENGTH_FAULTS = ("cta-length", "cta-offset")
_TRUE_COUNT = valued("--drop", edit.drop, "extension-override")
_SAVE = "Plug the monitor in directly and save its EDID with `edidctl dump`. Then, back here"
_WITHOUT_EDID = {
    **dict.fromkeys(("DSI", "DPI", "SPI", "LVDS"), "such a panel is described by the firmware"),
    **dict.fromkeys(
        ("Composite", "SVIDEO", "Component", "DIN", "TV"), "analogue television has none"
    ),
    "Virtual": "a virtual output needs none",
}


def why_no_edid(port_type: str, driver: Driver) -> str:
    """Why a connector is fine without an EDID, as the end of a sentence; empty if it is not."""
    return _WITHOUT_EDID.get(port_type, driver.lacks_edid.value)


def edid_problems(situation: Situation) -> Iterator[Finding]:
    yield from _override(situation)
    if not situation.edid:
        yield _no_edid(situation)
    elif situation.is_stand_in:
        yield _stand_in(situation)
    else:
        yield from _missing_blocks(situation, situation.edid.data)
        yield from _checksums(situation)
        yield from _audio(situation)


def _no_edid(situation: Situation) -> Finding:
    snapshot = situation.snapshot
    if why := why_no_edid(snapshot.port_type, situation.driver):
        return Finding("ok", "fixed-modes", f"It has no EDID, which is no fault: {why}.")
    if not snapshot.shows_whole_edid:
        message = "The dump has no readable EDID for it, so its modes cannot be judged."
        return Finding("note", "no-edid", message, "`edidctl doctor --report` has all it takes.")
    message = "It gives no usable EDID, so the kernel can only guess at its modes."
    return Finding("problem", "no-edid", message, "`edidctl doctor` may say why.")


def _stand_in(situation: Situation) -> Finding:
    finding = Finding(
        "problem",
        "stand-in-edid",
        "This is not the monitor's EDID. NVIDIA's driver makes it up, with 640x480 alone, when it"
        " cannot read the real one.",
        "Switch the monitor off at the mains and on again, or replug it.",
        basis="reported",
    )
    lead = "While it works, save its EDID with `edidctl dump`, and pin that"
    return with_override(finding, situation, lead, OWN_COPY)


def _missing_blocks(situation: Situation, data: bytes) -> Iterator[Finding]:
    """Blocks that did not reach us, or that reached us over i2c but not the kernel."""
    snapshot, whole = situation.snapshot, declared_size(data)
    arrived = snapshot.kernel_edid_size if situation.kernel_has_less else len(data)
    if arrived == whole or arrived is None:
        return
    count = f"{arrived // BLOCK_SIZE} of its {whole // BLOCK_SIZE} EDID blocks"
    stake = "the later ones usually hold the fast modes, HDR and audio"
    is_by_count = arrived == (1 + data[_EXTENSION_COUNT]) * BLOCK_SIZE
    if is_by_count and situation.driver.cuts_edid.value:
        yield _cut_by_driver(situation, f"{snapshot.driver} keeps only {count}, and {stake}.")
    elif situation.kernel_has_less:
        yield _kernel_has_less(situation)
    elif not snapshot.shows_whole_edid or (is_by_count and situation.is_from_x):
        message = (
            f"The dump shows only {count}, as X may, so it can have modes that are not judged."
        )
        yield Finding("ok", "missing-block", message)
    elif is_by_count:
        yield _cut_by_driver(situation, f"The driver shows only {count}, and {stake}.")
    else:
        message = (
            f"Only {count} arrived, and {stake}. A KVM switch, dock or adapter may have cut it"
            " short."
        )
        yield with_override(
            Finding("problem", "missing-block", message), situation, _SAVE, OWN_COPY
        )


def _cut_by_driver(situation: Situation, what: str) -> Finding:
    finding = Finding(
        "problem",
        "driver-limit" if situation.driver.cuts_edid.value else "missing-block",
        f"{what} It goes by the count in byte 126, and not by the HDMI Forum's, which is higher.",
        basis="inferred",
    )
    if situation.kernel_has_less:
        return with_edit(finding, situation, "Writing the true count there cures that", _TRUE_COUNT)
    lead = "Save the whole EDID under another driver, or let edidd read it over i2c. Then"
    command = f"edidctl edit {OWN_COPY} {' '.join(_TRUE_COUNT.arguments)} -o edited.bin"
    return with_override(finding, situation, lead, "edited.bin", command)


def _kernel_has_less(situation: Situation) -> Finding:
    share = "only a part" if situation.snapshot.kernel_edid_size else "none"
    finding = Finding(
        "problem",
        "kernel-edid",
        f"edidd read its EDID over i2c, but the kernel has {share} of it, and makes modes only from"
        " what it has.",
    )
    lead = "Give the kernel the whole"
    if edited(situation, REPAIR):
        return with_edit(finding, situation, lead, REPAIR)
    save = f"edidctl dump {connector(situation)} >whole.bin"
    return with_override(finding, situation, lead, "whole.bin", save)


def lost_to_checksums(situation: Situation) -> list[Timing]:
    return [timing for _, timings in _refused_blocks(situation) for timing in timings]


def _checksums(situation: Situation) -> Iterator[Finding]:
    for (code, block), timings in _refused_blocks(situation):
        inner = code == "displayid-checksum"
        largest = sorted(timings, key=lambda timing: timing.pixel_clock_khz)[-_MOST_NAMED:]
        finding = Finding(
            "problem",
            "displayid-checksum" if inner else "checksum",
            f"Block {block} of its EDID has a wrong {'DisplayID ' if inner else ''}checksum, which"
            f" makes the kernel ignore the modes in it, such as {modes_text(largest)}.",
        )
        yield with_edit(finding, situation, "Mending the checksum cures that", REPAIR)


def _refused_blocks(situation: Situation) -> Iterator[tuple[tuple[str, int], list[Timing]]]:
    """Each block with a wrong checksum, and those of its modes that are not known to be kept."""
    if not (edid := situation.edid):
        return
    kept = [offer.mode for offer in situation.offers if offer.kept]
    faults = {one.block: one.code for one in edid.diagnostics if one.code.endswith("checksum")}
    for index, code in faults.items():
        if edid.data[index * BLOCK_SIZE] == CTA_TAG:  # the kernel forgives these
            continue
        listed = [
            timing for part in edid.blocks[index].parts for timing in part.timings() if timing
        ]
        if at_stake := [one for one in listed if not any(same_mode(one, mode) for mode in kept)]:
            yield (code, index), at_stake


def _audio(situation: Situation) -> Iterator[Finding]:
    """A wrong length, from which on the kernel ignores a CTA-861 block's data."""
    faults = [one for one in situation.monitor.diagnostics if one.code in _LENGTH_FAULTS]
    mended = edited(situation, REPAIR) if faults else None
    if not (mended and situation.edid):
        return
    after, monitor = decode_cached(mended)
    if monitor.audio and _carries_sound(after) - _carries_sound(situation.edid):
        finding = Finding(
            "problem",
            "cta-length",
            f"A length in block {faults[0].block} of its EDID is wrong, so the kernel misses its"
            " HDMI or audio data, and may send no sound.",
            basis="inferred",
        )
        yield with_edit(finding, situation, "Mending the length cures that", REPAIR)


def _carries_sound(edid: Edid) -> set[str]:
    """The kinds of data block that sound needs, of those that are whole."""
    found: list[parts.Part] = [*edid.find(parts.HdmiVendor), *edid.find(parts.Audio)]
    return {part.kind for part in found if not next(walk(part.raw, 0, len(part.raw))).is_cut}


def _override(situation: Situation) -> Iterator[Finding]:
    if not (override := situation.snapshot.override):
        return
    undo = (
        f"`sudo edidctl override clear {connector(situation)}` ends it."
        if override.ours
        else "Look for it on the kernel's command line, and in /etc/modprobe.d."
    )
    setting = f"drm.edid_firmware={override.entry}"
    if override.path is None:
        message = f"An override is set ({setting}), but its file is in no firmware folder here."
        yield Finding("note", "override-unused", message, undo)
    elif override.loaded is False:
        yield Finding(
            "note",
            "override-unused",
            f"An override is set ({setting}), but the kernel shows another EDID: it has refused"
            " the file, or the driver needs a replug or a reboot.",
            undo,
        )
    else:
        yield Finding(
            "note",
            "override",
            f"An override is in force ({setting}), so the kernel goes by that file, whichever"
            " monitor is on this port.",
            undo,
        )
