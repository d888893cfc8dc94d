"""What is wrong with the EDID that the kernel goes by, where that costs modes."""

from collections.abc import Iterator

from edidd._edid.decoder.framing import BLOCK_SIZE, CTA_TAG, declared_size
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.matching import same_mode
from edidd._edid.modes.spelling import modes_text

from .finding import Finding, cure
from .situation import Situation

_MOST_NAMED = 4


def edid_problems(situation: Situation) -> Iterator[Finding]:
    yield from _override(situation)
    if not situation.edid:
        message = "It gives no usable EDID, so the kernel can only guess at its modes."
        yield Finding("problem", "no-edid", message, "`edidctl doctor` may say why.")
        return
    data, name = situation.edid.data, situation.connector
    if len(data) < declared_size(data):
        yield Finding(
            "problem",
            "missing-block",
            f"Only {len(data) // BLOCK_SIZE} of its {declared_size(data) // BLOCK_SIZE} EDID blocks"
            " arrived, and the later ones usually hold the fast modes, HDR and audio. A KVM switch,"
            " dock or adapter may have cut it short.",
            "Plug the monitor in directly and save its EDID with `edidctl dump`. Then, back here:",
            (f"sudo edidctl override set {name} saved.bin",),
        )
    if situation.kernel_has_less:
        share = "only a part" if situation.kernel_edid else "none"
        yield Finding(
            "problem",
            "kernel-edid",
            f"edidd read its EDID over i2c, but the kernel has {share} of it, and makes modes"
            " only from what it has.",
            "Give the kernel the whole:",
            cure(name, "--repair"),
        )
    yield from _checksums(situation)


def lost_to_checksums(situation: Situation) -> list[Timing]:
    return [timing for _, timings in _refused_blocks(situation) for timing in timings]


def _checksums(situation: Situation) -> Iterator[Finding]:
    for (code, block), timings in _refused_blocks(situation):
        inner = code == "displayid-checksum"
        largest = sorted(timings, key=lambda timing: timing.pixel_clock_khz)[-_MOST_NAMED:]
        yield Finding(
            "problem",
            "displayid-checksum" if inner else "checksum",
            f"Block {block} of its EDID has a wrong {'DisplayID ' if inner else ''}checksum, which"
            f" makes the kernel ignore the modes in it, such as {modes_text(largest)}.",
            "Mending the checksum cures that:",
            cure(situation.connector, "--repair"),
        )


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


def _override(situation: Situation) -> Iterator[Finding]:
    if not (override := situation.override):
        return
    undo = (
        f"`sudo edidctl override clear {situation.connector}` ends it."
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
