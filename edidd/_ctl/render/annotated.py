"""An EDID as text to keep and review: a line for each field, with its meaning as a comment."""

from collections.abc import Iterator

from edidd._edid.decoder.base.detailed import DetailedTiming
from edidd._edid.decoder.edid import decode
from edidd._edid.decoder.framing import BLOCK_SIZE
from edidd._edid.decoder.parts import Opaque, Part
from edidd._edid.decoder.record import Record
from edidd._edid.decoder.timings.timing import Timing
from edidd._edid.layout import Field, Path, sections
from edidd._edid.modes.spelling import mode_text

from .details import value_text

_ROW = 8  # bytes on a line at most
OPENING = (
    "# An EDID. Only the bytes count; after a change, `edidctl edit --repair` mends checksums."
)


def annotated_lines(data: bytes) -> Iterator[str]:
    yield OPENING
    for section in sections(decode(data)):
        if not section.fields[0].offset % BLOCK_SIZE:
            yield from ("", f"# Block {section.block.index}: {section.block.kind}")
        else:
            yield ""
        if section.part:
            yield f"# {_heading(section.part)}"
        for field in section.fields:
            comment = _meaning(field, section.part)
            for start in range(0, len(field.raw), _ROW):
                row = field.raw[start : start + _ROW].hex(" ")
                yield f"{field.offset + start:04x}: {row:{3 * _ROW}} # {comment}"
                comment = "continued" if field.values else comment


def _heading(part: Part) -> str:
    if isinstance(part, Opaque):
        return f"{part.kind}: {part.name}"
    return f"{part.kind}: {_text(part.timing)}" if isinstance(part, DetailedTiming) else part.kind


def _meaning(field: Field, part: Part | None) -> str:
    meanings, holder = [], None
    has_clock = any(path[-1] == "pixel_clock_khz" for path in field.values)
    for path, value in field.values.items():
        if has_clock or path[-2:] != ("timing", "refresh_hz"):  # which every figure bears on
            name = _name(path[-1:] if path[:-1] == holder else path)
            meanings.append(f"{name}: {_text(value)}{_coded_mode(part, path)}")
            holder = path[:-1]
    return "; ".join(meanings) or field.role.replace("-", " ")


def _coded_mode(part: Part | None, path: Path) -> str:
    """The mode that a member of a list of codes stands for, as an aside."""
    match path:
        case str(name), int(index) if part:
            timings = [*part.timings()]
            if len(timings) == len(getattr(part, name)) and timings[index]:
                return f" ({_text(timings[index])})"
    return ""


def _name(path: Path) -> str:
    return " ".join(str(step).replace("_", " ") for step in path if step != "timing")


def _text(value: object) -> str:
    """A value in ASCII, whatever the monitor's text holds."""
    match value:
        case None | ():
            return "none"
        case str():
            return '"' + ascii(value)[1:-1].replace("\\'", "'").replace('"', '\\"') + '"'
        case Timing():
            return mode_text(value)
        case Record():
            items = [f"{_name((key,))} {_text(one)}" for key, one in vars(value).items() if one]
            return f"({', '.join(items)})" if items else "yes"
        case tuple():
            return ", ".join(map(_text, value))
    return value_text(value)
