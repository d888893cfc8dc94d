from hypothesis import given, settings
from hypothesis import strategies as st

from tests.edid.decoder.test_any_input import CTA_TAGS, OUIS, VALID, mutated
from tests.harness import edids
from tests.harness.edits import check_edits, check_forms, check_typed

from .samples import hdmi, laptop


def test_every_kind_of_part():
    for data in VALID:
        check_edits(data)


@settings(max_examples=100)
@given(mutated(st.sampled_from(VALID)))
def test_any_mutation(data):
    check_edits(data)
    check_forms(data)


WORDS = [
    "0",
    "1",
    "60",
    "64",
    "1080",
    "3840",
    "99999999999",
    "4k",
    "x",
    "@",
    ",",
    ".",
    "p",
    "i",
    "hz",
    "-",
    "+",
    "hsync",
    "interlace",
    "none",
]


@settings(max_examples=100)
@given(st.text(max_size=8) | st.lists(st.sampled_from([*WORDS, " "]), max_size=7).map("".join))
def test_any_typed_value(text):
    check_typed(text)


@settings(max_examples=50)
@given(st.sampled_from(CTA_TAGS), st.sampled_from(OUIS), st.binary(max_size=27))
def test_any_cta_data_block(tag, oui, payload):
    check_edits(hdmi(edids.data_block(tag, oui + payload.hex())))


@settings(max_examples=50)
@given(st.sampled_from([*range(0x30), 0x81]), st.binary(max_size=60), st.integers(0, 255))
def test_any_displayid_data_block(tag, payload, revision):
    check_edits(laptop(edids.section_block(tag, payload, revision)))
