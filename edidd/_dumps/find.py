"""The entry point: every EDID in a file's bytes."""

from collections.abc import Iterator
from operator import itemgetter

from .._decoder.faults import EdidError
from .._decoder.framing import HEADER, starts_edid
from .binary import cut_short, split

MAX_INPUT = 16 << 20  # bytes
_MAX_FAILURES = 1000
_Located = tuple[int, bytes | EdidError]  # with its position in the text
_OTHER_FORMATS = {
    b"\x1f\x8b": "a gzip file; unpack it first",
    b"\xfd7zXZ": "an xz file; unpack it first",
    b"\x28\xb5\x2f\xfd": "a zstd file; unpack it first",
    b"BZh": "a bzip2 file; unpack it first",
    b"PK\3\4": "a zip archive; unpack it first",
    b"%PDF": "a PDF file; copy the text out of it",
}


def read_limited(path: str) -> bytes:
    """A file, or standard input for "-". Raises OSError, or EdidError if it is too large."""
    with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
        data = file.read(1 << 16)  # one read of the limit would allocate all of it
        if len(data) == 1 << 16:
            data += file.read(MAX_INPUT + 1 - len(data))
    if len(data) > MAX_INPUT:
        raise EdidError(f"larger than the limit of {MAX_INPUT >> 20} MiB")
    return data


def find_edids(data: bytes) -> list[bytes]:
    """The EDIDs in a binary file, a hex dump, a log or any other text, in order.

    Raises EdidError, naming the cause, if there is none.
    """
    found = list(scan(data))
    if edids := [edid for edid in found if isinstance(edid, bytes)]:
        return edids
    raise EdidError(str(found[0]))


def scan(data: bytes) -> Iterator[bytes | EdidError]:
    """Each EDID, and an error for each that is cut short; or one error if there is neither."""
    if starts_edid(data) or HEADER in data:
        edids: list[bytes | EdidError] = [*split(data)]
        yield from edids or [cut_short(len(data) - max(data.find(HEADER), 0))]
    else:
        yield from _in_text(data) or [EdidError(_why_none(data))]


def _in_text(data: bytes) -> list[bytes | EdidError]:
    # Imported late: compiling their patterns is wasted on binary files.
    from .encoded import in_base64, in_transcoded, literals_as_hex
    from .numbers import in_numbers
    from .spellings import SPELLINGS, damaged_headers
    from .text import to_plain_lines, to_text

    if recovered := [*in_transcoded(data)]:
        return [*recovered]
    text = to_plain_lines(literals_as_hex(to_text(data)))
    lower = text.lower()
    found = [one for spelling in SPELLINGS for one in _bounded(in_numbers(lower, spelling))]
    found += _bounded(in_base64(text))
    if not found:
        guesses = [one for guess in damaged_headers() for one in _bounded(in_numbers(lower, guess))]
        found = [one for one in guesses if isinstance(one[1], bytes)]

    results: list[bytes | EdidError] = []
    line, counted = 1, 0
    for position, result in sorted(found, key=itemgetter(0)):
        line, counted = line + text.count("\n", counted, position), position
        results.append(result if isinstance(result, bytes) else EdidError(f"line {line}: {result}"))
    return results


def _bounded(found: Iterator[_Located]) -> Iterator[_Located]:
    """Real files have a few headers that lead nowhere, and hold less than their own length."""
    budget = MAX_INPUT
    for position, result in found:
        budget -= len(result) if isinstance(result, bytes) else MAX_INPUT // _MAX_FAILURES
        if budget < 0:
            yield position, EdidError("too many headers; the rest is not searched")
            return
        yield position, result


def _why_none(data: bytes) -> str:
    if not data.strip():
        return "empty; in sysfs, that means that the connector has no EDID"
    for magic, name in _OTHER_FORMATS.items():
        if data.startswith(magic):
            return f"this is {name}"
    if "\0" + "\ufffd" * 6 in data[:64].decode(errors="ignore"):
        return "a binary EDID that was saved as text, which destroyed it; copy the file again"
    return "no EDID found: nothing here spells the header 00 ff ff ff ff ff ff 00"
