"""Laptop panels: the part number, from a vendor layout or from a plain string."""

import re

from edidd import parts

from ..decoder.base.panel import FEATURE_BYTES
from ..decoder.edid import Edid
from .model import Panel

# Capitals and digits with a three-digit number among them, as in B140XW01 V9 or LP154WE3-TLA1.
# The other string is the maker and its plant, as in BOE CQ or CSOT T3.
_PART_NUMBER = re.compile(r"(?=.{7})(?=.*[A-Z])[A-Z]{0,5}\d{2,}[A-Z\d][-A-Z\d._ ]*")


def find_panel(edid: Edid) -> Panel | None:
    *_, third, fourth = edid.base.parts
    if isinstance(third, parts.PanelPartNumbers):
        settings = fourth if isinstance(fourth, parts.PanelSettings) else None
        features = _feature_bytes(fourth) if isinstance(fourth, parts.PanelFeatures) else None
        return Panel(
            part_number=third.part_number,
            dell_part_number=third.pc_maker_part_number,
            revision=third.revision,
            lvds_channels=settings.lvds_channels if settings else None,
            self_test=settings.self_test if settings else None,
            backlight_steps=settings.backlight_steps if settings else (),
            feature_bytes=features,
        )
    for part in edid.base.parts:
        if isinstance(part, parts.StringText) and _PART_NUMBER.fullmatch(part.text):
            return Panel(part_number=part.text)
    return None


def _feature_bytes(features: parts.PanelFeatures) -> dict[str, int]:
    return dict(zip(FEATURE_BYTES, features.raw[5:15], strict=True))
