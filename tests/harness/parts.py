"""EDIDs that hold one data block, for testing its reader."""

from edidd import decode
from tests.harness.edids import cta, data_block, displayid, edid, section_block


def in_cta(tag, payload):
    return edid(cta(data_block(tag, payload)))


def in_section(tag, payload, revision=0):
    return edid(displayid(section_block(tag, payload, revision)))


def cta_part(tag, payload):
    """The decoded CTA-861 data block. Extended tags are 100h higher."""
    (part,) = decode(in_cta(tag, payload)).extensions[0].parts
    return part


def section_part(tag, payload, revision=0):
    """The decoded DisplayID data block."""
    (part,) = decode(in_section(tag, payload, revision)).extensions[0].parts
    return part
