"""Laptop panels: the part number, from a vendor layout or from a plain string."""

import re

from .._decoder.base.panel import FEATURE_BYTES, PanelPartNumbers, PanelSettings, parse_panel
from .._decoder.fields import text
from .model import Panel

# Capitals and digits with a three-digit number among them, as in B140XW01 V9 or LP154WE3-TLA1.
# The other string is the maker and its plant, as in BOE CQ or CSOT T3.
_PART_NUMBER = re.compile(r"(?=.{7})(?=.*[A-Z])[A-Z]{0,5}\d{2,}[A-Z\d][-A-Z\d._ ]*")


def find_panel(data: bytes, strings: list[bytes]) -> Panel | None:
    """`strings` are the base block's FEh descriptors."""
    match parse_panel(data):
        case [PanelPartNumbers() as numbers, *rest]:
            last = rest[0] if rest else None
            settings = last if isinstance(last, PanelSettings) else None
            features = vars(last) if last and not settings else None
            return Panel(
                part_number=numbers.part_number,
                dell_part_number=numbers.pc_maker_part_number,
                revision=numbers.revision,
                lvds_channels=settings.lvds_channels if settings else None,
                self_test=settings.self_test if settings else None,
                backlight_steps=settings.backlight_steps if settings else (),
                feature_bytes={key: features[key] for key in FEATURE_BYTES} if features else None,
            )
    for string in map(text, strings):
        if _PART_NUMBER.fullmatch(string):
            return Panel(part_number=string)
    return None
