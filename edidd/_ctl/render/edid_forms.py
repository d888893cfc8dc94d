"""The forms in which an EDID is written. Each reads back to the same bytes."""

from collections.abc import Callable, Iterable, Iterator

from edidd._edid.decoder.framing import BLOCK_SIZE, checksum

_ROW = 16
_DATA, _END = 0, 1  # types of Intel HEX record


def hex_lines(data: bytes) -> list[str]:
    return [data[start : start + _ROW].hex(" ") for start in range(0, len(data), _ROW)]


def _annotated_lines(data: bytes) -> Iterator[str]:
    from .annotated import annotated_lines  # which loads the decoder

    return annotated_lines(data)


def _c_lines(data: bytes) -> Iterator[str]:
    yield f"const unsigned char edid[{len(data)}] = {{"
    for start in range(0, len(data), 8):
        if start and not start % BLOCK_SIZE:
            yield ""
        yield "    " + " ".join(f"0x{byte:02x}," for byte in data[start : start + 8])
    yield "};"


def _intel_hex_lines(data: bytes) -> Iterator[str]:
    """Records from address 0. The largest EDID fits their 16 bits."""

    def record(address: int, kind: int, payload: bytes) -> str:
        body = bytes([len(payload), *address.to_bytes(2), kind]) + payload
        return f":{body.hex()}{checksum(body):02x}".upper()

    for start in range(0, len(data), _ROW):
        yield record(start, _DATA, data[start : start + _ROW])
    yield record(0, _END, b"")


def _text(lines: Callable[[bytes], Iterable[str]]) -> Callable[[bytes], bytes]:
    return lambda data: "".join(f"{line}\n" for line in lines(data)).encode()


FORMS: dict[str, Callable[[bytes], bytes]] = {
    "binary": bytes,
    "hex": _text(hex_lines),
    "annotated": _text(_annotated_lines),
    "c": _text(_c_lines),
    "ihex": _text(_intel_hex_lines),
}
