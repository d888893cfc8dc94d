"""DisplayID blocks that say what the product is: its identity, and its place among tiles."""

from ..base.descriptors import SerialText, StringText
from ..cta.vendors import uuid
from ..fields import bit, bits, choice, little, oui, text
from ..parts import Origin, Part


class Product(Part):
    """The product's identity. `vendor` is three letters in version 1 and an OUI in version 2."""

    kind: str = "product"
    vendor: str
    product_code: int
    serial_number: int | None
    week: int | None
    year: int
    is_model_year: bool
    name: str | None


class TileTopology(Part):
    """A tile's place in its display, from 0. One display's tiles share the last three fields."""

    kind: str = "tile"
    columns: int
    rows: int
    column: int
    row: int
    width: int
    height: int
    single_enclosure: bool
    behavior_alone: str | None
    bezels_px: tuple[float, ...]  # top, bottom, right, left
    vendor: str
    product_code: int
    serial_number: int


class ContainerId(Part):
    kind: str = "container-id"
    container_id: str


def _vendor(data: bytes) -> str:
    return data.decode() if data.isalpha() else oui(data)


def _product(data: bytes, at: Origin, vendor: str) -> Product:
    return Product(
        **at,
        vendor=vendor,
        product_code=little(data[4:6]),
        serial_number=little(data[6:10]) or None,
        week=data[10] if 1 <= data[10] <= 54 else None,
        year=2000 + data[11],
        is_model_year=data[10] == 0xFF,
        name=text(data[13 : 13 + data[12]]) or None,
    )


def parse_product_1(data: bytes, at: Origin) -> Product:
    return _product(data, at, _vendor(data[1:4]))


def parse_product_2(data: bytes, at: Origin) -> Product:
    return _product(data, at, oui(data[1:4]))


def parse_tile(data: bytes, at: Origin) -> TileTopology:
    abilities, counts, place, high = data[1:5]
    return TileTopology(
        **at,
        columns=(counts >> 4 | bits(high, 7, 6) << 4) + 1,
        rows=(counts & 0x0F | bits(high, 5, 4) << 4) + 1,
        column=place >> 4 | bits(high, 3, 2) << 4,
        row=place & 0x0F | bits(high, 1, 0) << 4,
        width=little(data[5:7]) + 1,
        height=little(data[7:9]) + 1,
        single_enclosure=bit(abilities, 7),
        behavior_alone=choice(bits(abilities, 2, 0), (None, "in-place", "scaled", "cloned")),
        bezels_px=tuple(data[9] * size / 10 for size in data[10:14]) if bit(abilities, 6) else (),
        vendor=_vendor(data[14:17]),
        product_code=little(data[17:19]),
        serial_number=little(data[19:23]),
    )


def parse_container_id(data: bytes, at: Origin) -> ContainerId:
    return ContainerId(**at, container_id=uuid(data[1:]))


def parse_serial(data: bytes, at: Origin) -> SerialText:
    return SerialText(**at, text=text(data[1:]))


def parse_string(data: bytes, at: Origin) -> StringText:
    return StringText(**at, text=text(data[1:]))
