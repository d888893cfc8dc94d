"""Puts a new EDID where a file has its old one, and leaves the rest of the file as it is."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from operator import add

from ..decoder.base.descriptors import SerialText
from ..decoder.edid import decode
from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, HEADER, checksum, starts_edid
from . import annotated, intel_hex
from .find import scan
from .matches import Piece
from .rows import number_in
from .search import search
from .spellings import SPELLINGS, Spelling
from .text import marked_encoding, without_labels

_DIGIT = re.compile(r"[0-9a-fA-F]")
_PLAIN_HEX = re.compile("(?:\ufeff)?[0-9a-fA-F\\s]*+")
_CAST = re.compile(r"\(s?byte\) *+0x|\.toByte\(")
_SERIAL_NUMBER = slice(0x0C, 0x10)  # E-EDID 3.4.3
_MIN_SERIAL = 5  # characters; a shorter one could stand in any file by chance
_ELSEWHERE = "the bytes cannot all be replaced where they stand"

_PRINTABLE = range(0x20, 0x7F)
_MIN_COLUMN, _MAX_COLUMN = 4, 256  # characters

_Change = tuple[int, int, str]  # a span of the text, and what to write in its place
_Write = Callable[[Piece, bytes], Iterator[_Change]]


def replace_edid(file: bytes, edid: bytes) -> bytes:
    """Return the file with `edid` in place of its only EDID, in the same form and surroundings.

    Raises EdidError, which says why and what to do instead, if that cannot be done.
    """
    old, *others = scan(file)
    if isinstance(old, EdidError) or others:
        raise _refusal("it does not hold exactly one EDID, read without errors")
    if edid == old:
        return file
    if starts_edid(file) or HEADER in file:
        new = _swapped(file, old, edid, is_bare=True)
    else:
        encoding = marked_encoding(file) or "latin-1"
        try:
            new = _in_text(file.decode(encoding), old, edid).encode(encoding)
        except UnicodeError:
            raise _refusal(f"it is not valid {encoding.upper()} text") from None
    if [*scan(new)] != [edid]:
        raise _refusal(_ELSEWHERE)
    refuse_old_serial(new, old, edid)
    return new


def refuse_old_serial(file: bytes, old: bytes, edid: bytes) -> None:
    """Raise EdidError if the file, which now holds `edid`, still tells a serial of the old one."""
    if _tells_old_serial(file, old, edid):
        raise _refusal("the old serial would remain in it, outside the EDID's own bytes")


def _refusal(reason: str) -> EdidError:
    return EdidError(f"cannot be edited in place: {reason}; write to another file with -o")


def _swapped(memory: bytes, old: bytes, edid: bytes, *, is_bare: bool = False) -> bytes:
    """Replace the EDID among other bytes, and the copies that reading past its end has left.

    `is_bare` says that the file has only these bytes, so that an EDID alone may change its length.
    """
    if memory == old and is_bare:
        return edid
    if len(edid) != len(old):
        raise _refusal(f"the EDID's length would change from {len(old)} to {len(edid)} bytes")
    parts = memory.split(old)
    for size in range(len(old) - BLOCK_SIZE, 0, -BLOCK_SIZE):
        parts = [part.replace(old[:size], edid[:size]) for part in parts]
    return edid.join(parts)


def _in_text(text: str, old: bytes, edid: bytes) -> str:
    """Replace the EDID in a text, changing only the characters that spell its bytes."""
    digits = "".join(text.removeprefix("\ufeff").split()).lower()
    if _PLAIN_HEX.fullmatch(text) and digits.startswith(old.hex()) and not len(digits) % 2:
        return _as_plain_hex(text, _swapped(bytes.fromhex(digits), old, edid, is_bare=True))
    parts, position = [], 0
    for start, end, written in sorted({*_changes(text, old, edid)}):
        if start < position:
            raise _refusal(_ELSEWHERE)
        parts += [text[position:start], written]
        position = end
    return "".join([*parts, text[position:]])


def _as_plain_hex(text: str, data: bytes) -> str:
    """Write bytes of any number as hex that is spaced like the text."""
    digits = data.hex().upper() if _is_upper(text) else data.hex()
    opening, *gaps, ending = _DIGIT.split(text)
    row = next((count for count, gap in enumerate(gaps, 1) if "\n" in gap), BLOCK_SIZE)
    gaps += [gaps[at % row] for at in range(len(gaps), len(digits))]
    return opening + "".join(map(add, digits, [*gaps[: len(digits) - 1], ending]))


def _changes(text: str, old: bytes, edid: bytes) -> Iterator[_Change]:
    """Find what to write over, for each piece of the dump whose bytes change."""
    # As the reader sees the text, but with every character in its place.
    view = text.replace("\r\n", " \n").replace("\r", "\n").replace("\ufeff", " ")
    view = view.encode("ascii", "replace").decode()
    is_upper = _is_upper(view)
    for pieces, write in _dumps(view):
        memory = _swapped(b"".join(piece.data for piece in pieces), old, edid)
        spans = pairwise(accumulate((len(piece.data) for piece in pieces), initial=0))
        for piece, (start, end) in zip(pieces, spans, strict=True):
            if (data := memory[start:end]) != piece.data:
                for at, until, digits in write(piece, data):
                    yield at, until, digits.upper() if is_upper else digits
                yield from _text_column(view, piece, data)


def _dumps(view: str) -> Iterator[tuple[list[Piece], _Write]]:
    """Yield the pieces of each dump in the text, with the way to write new bytes over one."""
    if annotated.is_annotated(view):
        lines = annotated.CONTENT.finditer(view)
        fields = filter(None, (annotated.FIELD.match(view, *line.span()) for line in lines))
        pieces = [Piece(bytes.fromhex(one[2]), *one.span(2)) for one in fields]
        yield pieces, partial(_in_numbers, view.lower(), SPELLINGS[0])
        return
    if _CAST.search(view):  # a byte from 80h on needs one, so the new bytes might not compile
        raise _refusal(_ELSEWHERE)
    original = without_labels(view, lambda label: " " * len(label[0]))
    text = original.lower()
    dumps: dict[Spelling, dict[int, Piece]] = {}
    for found in search(original, text):
        if found.source:
            spelling, pieces = found.source
            for piece in pieces:  # two EDIDs may share a row, which the earlier one has whole
                dumps.setdefault(spelling, {}).setdefault(piece.start, piece)
        elif record := intel_hex.RECORD.match(text, found.start):
            yield [*intel_hex.read_memory(record)[0].values()], partial(_in_record, text)
            return
    for spelling, by_place in dumps.items():
        yield [*by_place.values()], partial(_in_numbers, text, spelling)


def _in_record(text: str, piece: Piece, data: bytes) -> Iterator[_Change]:
    """Write an Intel HEX record anew, with its own checksum."""
    record = bytes.fromhex(text[piece.start : piece.end])[: -len(data) - 1] + data
    yield piece.start, piece.end, f"{record.hex()}{checksum(record):02x}"


def _in_numbers(text: str, spelling: Spelling, piece: Piece, data: bytes) -> Iterator[_Change]:
    """Write over the numbers of a piece, from its last: a first row may start before the header."""
    words = [*spelling.word.finditer(text, piece.start, piece.end)]
    places = [at for word in words for at in range(*word.span(1))][-2 * len(data) :]
    if "".join(text[at] for at in places) == piece.data.hex():  # however it is grouped or wrapped
        yield from ((at, at + 1, digit) for at, digit in zip(places, data.hex(), strict=True))
        return
    end = len(data)
    for word in reversed(words):
        before = number_in(word[1], spelling.read)
        if end and not (before and piece.data[:end].endswith(before)):
            break
        start = max(end - len(before), 0)
        if data[start:end] != piece.data[start:end]:
            yield *word.span(1), _spelled(data[start:end], word[1], spelling)
        end = start
    if end:
        raise _refusal(_ELSEWHERE)


def _spelled(data: bytes, like: str, spelling: Spelling) -> str:
    """Write a number in the base in which the file is read, padded if the old one was."""
    value = int.from_bytes(data, "little")
    signed = int.from_bytes(data, "little", signed=True) if "-1" in spelling.clues else value
    for digits in (f"{signed}", f"{value:x}", f"{value:o}", f"{value:b}"):
        # C would take a decimal number with a leading zero for octal.
        padded = digits.zfill(len(like)) if like != "0" and like[0] == "0" else digits
        for word in (padded, digits.zfill(len(like))):
            if number_in(word, spelling.read) == data and not like.endswith("h"):
                return word
    raise _refusal(_ELSEWHERE)


def _text_column(view: str, piece: Piece, data: bytes) -> Iterator[_Change]:
    """Bring up to date the letters that follow a row, if there are any."""
    rest = view[piece.end : piece.end + _MAX_COLUMN].partition("\n")[0]
    letters = "".join(re.escape(chr(byte)) if byte in _PRINTABLE else "[.?]" for byte in piece.data)
    if len(data) >= _MIN_COLUMN and (column := re.match(f"(.*){letters}", rest)):
        start = piece.end + column.end(1)
        for at, (before, after) in enumerate(zip(piece.data, data, strict=True), start):
            if before != after:
                yield at, at + 1, chr(after) if after in _PRINTABLE else "."


def _is_upper(text: str) -> bool:
    """Whether the hex digits are capitals, as the header shows."""
    return text.count("FF") > text.count("ff")


def _tells_old_serial(file: bytes, old: bytes, edid: bytes) -> bool:
    """Whether a serial that the edit removed is still there, as in a comment or a spare block."""
    serials = {part.text.strip() for part in decode(old).find(SerialText)}
    number = int.from_bytes(old[_SERIAL_NUMBER], "little")
    if old[_SERIAL_NUMBER] not in edid and len({*old[_SERIAL_NUMBER]}) > 1:  # else a placeholder
        serials |= {f"{number}", f"0x{number:08x}"}
    text = file.replace(b"\0", b"").lower()
    digits = re.sub(rb"0x|[^0-9a-f]", b"", text)
    return any(
        serial.lower() in text or serial.hex().encode() in digits
        for serial in (one.encode("latin-1", "replace") for one in serials)
        if len(serial) >= _MIN_SERIAL and len(set(serial)) > 1 and serial not in edid
    )
