"""Finds every EDID in a file's bytes. This is the package's entry point."""

from collections.abc import Iterator
from typing import BinaryIO

from ..decoder.faults import EdidError
from ..decoder.framing import BLOCK_SIZE, HEADER, MAX_SIZE, checksum, starts_edid
from ..decoder.parts import chunks
from .binary import split
from .budget import GivenUpError
from .verdict import sole_edid

MAX_INPUT = 16 << 20  # bytes
_FIRST_READ = 1 << 14  # bytes
_MAX_FAILURES = 1000  # beyond the count of EDIDs; real files have a few headers that lead nowhere
_OTHER_FORMATS = {
    b"\x1f\x8b": "a gzip file; unpack it first",
    b"\xfd7zXZ": "an xz file; unpack it first",
    b"\x28\xb5\x2f\xfd": "a zstd file; unpack it first",
    b"BZh": "a bzip2 file; unpack it first",
    b"PK\3\4": "a zip archive; unpack it first",
    b"%PDF": "a PDF file; copy the text out of it",
}


def open_input(path: str) -> BinaryIO:
    """Open a file, or standard input for "-"."""
    return open(0 if path == "-" else path, "rb", _FIRST_READ, closefd=path != "-")


def read_up_to(file: BinaryIO, size: int) -> bytes:
    """Like `file.read(size)`, which would allocate all of that size for a small file."""
    data = file.read(min(size, _FIRST_READ))
    return data + file.read(size - len(data)) if len(data) == _FIRST_READ else data


def too_large() -> EdidError:
    return EdidError(f"larger than the limit of {MAX_INPUT >> 20} MiB")


def read_limited(path: str) -> bytes:
    """Read a whole input. Raises OSError, or EdidError if it is too large."""
    with open_input(path) as file:
        data = read_up_to(file, MAX_INPUT + 1)
    if len(data) > MAX_INPUT:
        raise too_large()
    return data


def find_edids(data: bytes | str) -> list[bytes]:
    """Return the EDIDs in a binary file, a hex dump, a log or any other text, in order.

    Raises EdidError, naming the cause, if there is none, or the search was given up.
    """
    found = list(scan(data.encode(errors="replace") if isinstance(data, str) else bytes(data)))
    if isinstance(found[-1], GivenUpError):
        raise EdidError(str(found[-1]))
    if edids := [edid for edid in found if isinstance(edid, bytes)]:
        return edids
    raise EdidError(str(found[0]))


def scan(data: bytes, first_line: int = 1) -> Iterator[bytes | EdidError]:
    """Yield each EDID, and an error for each unreadable one; or one error if there is neither."""
    edids = failures = 0
    try:
        for result in _results(data, first_line):
            edids += isinstance(result, bytes)
            failures += isinstance(result, EdidError)
            if failures > _MAX_FAILURES + edids:
                raise GivenUpError
            yield result
    except GivenUpError as error:
        yield error
    else:
        if not edids + failures:
            yield EdidError(_why_none(data))


def _results(data: bytes, first_line: int) -> Iterator[bytes | EdidError]:
    if edid := sole_edid(data):  # as most files have, and quick to tell
        return iter([edid])
    if starts_edid(data) or HEADER in data:
        return split(data)
    if plain := _plain_hex(data):
        return split(plain)
    # Imported late: compiling its patterns is wasted on the files above, which are most.
    from .search import in_text

    return in_text(data, first_line)


def _plain_hex(data: bytes) -> bytes:
    """Decode a file that holds only sound blocks in hex. Any other file gives no bytes."""
    if len(data) > 4 * MAX_SIZE:
        return b""
    first_line, _, rest = data.strip().partition(b"\n")
    if rest and len(first_line) >= 2 * BLOCK_SIZE:  # lines may tell twins from a repeat
        return b""
    try:
        plain = bytes.fromhex(data.decode("ascii"))
    except ValueError:
        return b""
    blocks = chunks(plain, BLOCK_SIZE)
    is_sound = all(not checksum(block) or not block.strip(b"\xff") for block in blocks)
    return plain if plain.startswith(HEADER) and not len(plain) % BLOCK_SIZE and is_sound else b""


def _why_none(data: bytes) -> str:
    if not data.strip():
        return "empty, as the file in sysfs is for a connector with no EDID"
    for magic, name in _OTHER_FORMATS.items():
        if data.startswith(magic):
            return f"this is {name}"
    if "\0" + "\ufffd" * 6 in data[:64].decode(errors="ignore"):
        return "a binary EDID that was saved as text, which destroyed it; copy the file again"
    if HEADER in data:
        return "no EDID found: this binary file has the header's bytes, but no EDID behind them"
    return "no EDID found: nothing here spells the header 00 ff ff ff ff ff ff 00"
