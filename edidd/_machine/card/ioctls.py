"""DRM's read-only calls. The layouts are those of the kernel's drm_mode.h."""

import contextlib
import fcntl
import struct
from array import array
from typing import NamedTuple

from edidd._edid.decoder.timings.timing import Timing, from_modeline

_DROP_MASTER = 0x641F
_READ_WRITE_DRM = 0xC0006400  # _IOWR('d', 0, ...), to which a call adds its number and its size
_CRTC_OBJECT = 0xCCCCCCCC
_ENUM_PROPERTY, _BLOB_PROPERTY = 1 << 3, 1 << 4
_POSITIVE_HSYNC, _POSITIVE_VSYNC, _INTERLACE = 1 << 0, 1 << 2, 1 << 4

_MODE = struct.Struct("=I 4H2x 4H2x 4x I 36x")  # kHz, horizontal, vertical, flags
_ENUM_ENTRY = struct.Struct("=Q32s")
# Indexed by DRM_MODE_CONNECTOR_*, and spelled as in sysfs.
_CONNECTOR_TYPES = (
    *("Unknown", "VGA", "DVI-I", "DVI-D", "DVI-A", "Composite", "SVIDEO", "LVDS", "Component"),
    *("DIN", "DP", "HDMI-A", "HDMI-B", "TV", "eDP", "Virtual", "DSI", "DPI", "Writeback", "SPI"),
    "USB",
)


class _Call(NamedTuple):
    """An ioctl's number and structure. The fields that edidd has no use for are padding."""

    number: int
    layout: str


_GET_RESOURCES = _Call(0xA0, "=16x Q 16x I 20x")
_GET_CRTC = _Call(0xA1, "=12x I 16x I 68s")
_GET_ENCODER = _Call(0xA6, "=I 4x I 8x")
_GET_CONNECTOR = _Call(0xA7, "=8x 3Q 2I 4x 4I 20x")
_GET_PROPERTY = _Call(0xAA, "=8x Q 2I 32s 4x I")
_GET_BLOB = _Call(0xAC, "=2I Q")
_GET_OBJECT_PROPERTIES = _Call(0xB9, "=2Q 3I 4x")


class RawConnector(NamedTuple):
    name: str
    encoder_id: int  # 0 while nothing drives it
    modes: tuple[Timing, ...]
    values: dict[int, int]  # by property id


class Properties(NamedTuple):
    """An object's properties by name, sorted by the kind of their values."""

    numbers: dict[str, int]
    words: dict[str, str]
    blobs: dict[str, bytes]


class Card:
    """An open card. Each call raises OSError if the card refuses it or the object has gone.

    A call fills a list only if it fits, and always returns its length. So each is repeated with
    more room until everything fits, even if a monitor arrives meanwhile.
    """

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def drop_master(self) -> None:
        with contextlib.suppress(OSError):  # it fails when a compositor is master, as is usual
            fcntl.ioctl(self._descriptor, _DROP_MASTER)

    def connector_ids(self) -> list[int]:
        room = 0
        while True:
            ids = _zeros("I", room)
            _, count = self._numbers(_GET_RESOURCES, _address(ids), room)
            if count <= room:
                return list(ids[:count])
            room = count

    def connector(self, connector_id: int) -> RawConnector:
        mode_room, property_room = 1, 0  # no room for a mode would ask the kernel to probe
        while True:
            modes = _zeros("B", mode_room * _MODE.size)
            ids, values = _zeros("I", property_room), _zeros("Q", property_room)
            addresses = _address(modes), _address(ids), _address(values)
            *_, mode_count, property_count, encoder_id, _, kind, index = self._numbers(
                _GET_CONNECTOR, *addresses, mode_room, property_room, 0, connector_id, 0, 0
            )
            if mode_count <= mode_room and property_count <= property_room:
                break
            mode_room, property_room = max(mode_count, 1), property_count
        type_name = _CONNECTOR_TYPES[kind] if kind < len(_CONNECTOR_TYPES) else f"Type{kind}"
        return RawConnector(
            name=f"{type_name}-{index}",
            encoder_id=encoder_id,
            modes=tuple(_timing(modes.tobytes(), n) for n in range(mode_count)),
            values=dict(zip(ids[:property_count], values, strict=False)),
        )

    def crtc_id(self, encoder_id: int) -> int:
        """The CRTC that feeds an encoder; 0 if it is idle."""
        _, crtc_id = self._numbers(_GET_ENCODER, encoder_id, 0)
        return crtc_id

    def crtc_mode(self, crtc_id: int) -> Timing | None:
        answer = self._call(_GET_CRTC, crtc_id, 0, b"")
        _, is_valid, mode = struct.unpack(_GET_CRTC.layout, answer)
        return _timing(mode) if is_valid else None

    def crtc_values(self, crtc_id: int) -> dict[int, int]:
        room = 0
        while True:
            ids, values = _zeros("I", room), _zeros("Q", room)
            _, _, count, _, _ = self._numbers(
                _GET_OBJECT_PROPERTIES, _address(ids), _address(values), room, crtc_id, _CRTC_OBJECT
            )
            if count <= room:
                return dict(zip(ids[:count], values, strict=False))
            room = count

    def properties(self, values: dict[int, int]) -> Properties:
        found = Properties({}, {}, {})
        for property_id, value in values.items():
            answer = self._call(_GET_PROPERTY, 0, property_id, 0, b"", 0)
            _, _, flags, raw_name, enum_count = struct.unpack(_GET_PROPERTY.layout, answer)
            name = c_string(raw_name)
            if flags & _BLOB_PROPERTY:
                found.blobs[name] = self._blob(value)
            elif flags & _ENUM_PROPERTY:
                found.words[name] = self._enum_names(property_id, enum_count).get(value, str(value))
            else:
                found.numbers[name] = value
        return found

    def _enum_names(self, property_id: int, count: int) -> dict[int, str]:
        entries = _zeros("B", count * _ENUM_ENTRY.size)
        self._call(_GET_PROPERTY, _address(entries), property_id, 0, b"", count)
        return {value: c_string(name) for value, name in _ENUM_ENTRY.iter_unpack(entries)}

    def _blob(self, blob_id: int) -> bytes:
        """A property's bytes; empty if there are none, or the compositor has just replaced them."""
        if not blob_id:
            return b""
        try:
            _, length, _ = self._numbers(_GET_BLOB, blob_id, 0, 0)
            data = _zeros("B", length)
            self._call(_GET_BLOB, blob_id, length, _address(data))
        except FileNotFoundError:
            return b""
        return data.tobytes()

    def _call(self, call: _Call, *fields: int | bytes) -> bytearray:
        buffer = bytearray(struct.pack(call.layout, *fields))
        fcntl.ioctl(self._descriptor, _READ_WRITE_DRM | len(buffer) << 16 | call.number, buffer)
        return buffer

    def _numbers(self, call: _Call, *fields: int) -> tuple[int, ...]:
        return struct.unpack(call.layout, self._call(call, *fields))


def c_string(data: bytes) -> str:
    return data.partition(b"\0")[0].decode("ascii", "replace")


def _zeros(type_code: str, count: int) -> "array[int]":
    return array(type_code, [0]) * count


def _address(buffer: "array[int]") -> int:
    return buffer.buffer_info()[0]


def _timing(modes: bytes, index: int = 0) -> Timing:
    clock_khz, *edges, flags = _MODE.unpack_from(modes, index * _MODE.size)
    positive = bool(flags & _POSITIVE_HSYNC), bool(flags & _POSITIVE_VSYNC)
    return from_modeline(clock_khz, edges, positive, bool(flags & _INTERLACE))
