"""Every mode and every field of every block, for people."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass

from edidd._edid.decoder.faults import Diagnostic
from edidd._edid.decoder.parts import Block, Part
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.modes.offers import Offer, list_offers
from edidd._edid.modes.spelling import mode_text, size_name

from ..monitors.loaded import LoadedMonitor
from .edid_forms import hex_lines
from .table import Column, table
from .terminal import BOLD, RED, YELLOW, paint

_IN_HEADINGS = ("kind", "index", "offset", "parts")
_HEX_ONLY = ("opaque", "manufacturer-data")


def details(loaded: LoadedMonitor) -> Iterator[str]:
    if offers := list_offers(loaded.monitor, loaded.edid):
        yield from ("", paint("Modes", BOLD) + " (H and V: front porch/sync/back porch, polarity)")
        yield from _mode_table(offers)
    for block in loaded.edid.blocks if loaded.edid else ():
        yield from ("", paint(f"Block {block.index}: {block.kind}", BOLD))
        yield from _indented(_block(block))
    if loaded.monitor.diagnostics:
        yield from ("", paint("Faults", BOLD))
        yield from _indented(map(fault_text, loaded.monitor.diagnostics))


def _mode_table(offers: list[Offer]) -> Iterator[str]:
    modes = [offer.mode for offer in offers]
    sizes = Column("SIZE", [size_name(mode) for mode in modes])
    if not any(mode.refresh_hz for mode in modes):  # without an EDID, there are only sizes
        return table([sizes])
    columns = [
        sizes,
        Column("HZ", [f"{mode.refresh_hz:.3f}" for mode in modes]),
        Column("MHZ", [f"{mode.pixel_clock_khz / 1000:.3f}" for mode in modes], drop_order=3),
        Column("H", [_horizontal(mode) for mode in modes], drop_order=2),
        Column("V", [_vertical(mode) for mode in modes], drop_order=1),
        Column("LISTED AS", [",".join(mode.sources) for mode in modes]),
        Column("NOTES", [_notes(offer) for offer in offers]),
    ]
    return table(columns)


def _notes(offer: Offer) -> str:
    notes = {
        "preferred": offer.mode.preferred,
        "4:2:0 too" if "rgb" in offer.encodings else "4:2:0 only": "ycbcr420" in offer.encodings,
        "probably dropped" if offer.inferred else "dropped": offer.kept is False,
    }
    return ", ".join(note for note, applies in notes.items() if applies)


def fault_text(fault: Diagnostic) -> str:
    severity = paint(fault.severity, RED if fault.severity == "error" else YELLOW)
    place = f"block {fault.block}, offset 0x{fault.offset:02x}"
    return f"{place}: {severity} {fault.code}: {fault.message} ({fault.section})"


def _indented(lines: Iterator[str] | list[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _block(block: Block) -> Iterator[str]:
    yield from _fields(block)
    for part in block.parts:
        yield f"{part.kind}, at 0x{part.offset:02x}"
        yield from _indented(_part(part))


def _part(part: Part) -> Iterator[str]:
    yield from _fields(part, with_raw=part.kind in _HEX_ONLY)
    if part.kind not in ("detailed-timing", "displayid-timings"):
        yield from (timing_text(timing) for timing in part.timings() if timing)


def _fields(record: object, *, with_raw: bool = True) -> Iterator[str]:
    for field in fields(record) if is_dataclass(record) else ():
        key, value = field.name, getattr(record, field.name)
        in_heading = key in _IN_HEADINGS and isinstance(record, Block | Part)
        if in_heading or value in (None, ()) or (key == "raw" and not with_raw):
            continue
        name = key.replace("_", " ")
        if isinstance(value, bytes):
            yield from (f"{name}:", *_indented(hex_lines(value)))
        elif is_dataclass(value) and not isinstance(value, Timing):
            yield from (f"{name}:", *_indented(_fields(value)))
        elif isinstance(value, tuple) and is_dataclass(value[0]):
            yield from (f"{name}:", *_indented(["; ".join(_fields(one)) for one in value]))
        else:
            yield f"{name}: {value_text(value)}"


def value_text(value: object) -> str:
    match value:
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{round(value, 4):g}"
        case tuple():
            return ", ".join(
                f"({value_text(v)})" if isinstance(v, tuple) else value_text(v) for v in value
            )
        case Timing():
            return timing_text(value)
    return str(value)


def timing_text(t: Timing) -> str:
    borders = f", borders {t.h_border}/{t.v_border}" if t.h_border or t.v_border else ""
    clock = f"{t.pixel_clock_khz / 1000:.3f} MHz"
    return f"{mode_text(t)}, {clock}, h {_horizontal(t)}, v {_vertical(t)}{borders}"


def _horizontal(t: Timing) -> str:
    return f"{t.h_front}/{t.h_sync}/{t.h_back} {'+' if t.hsync_positive else '-'}"


def _vertical(t: Timing) -> str:
    return f"{t.v_front}/{t.v_sync}/{t.v_back} {'+' if t.vsync_positive else '-'}"
