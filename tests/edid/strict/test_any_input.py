"""No input makes a rule raise, or name a place that is not there."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from edidd import EdidError, decode
from edidd._edid.strict.check import strict_diagnostics
from tests.edid.decoder.test_any_input import CTA_TAGS, OUIS, mutated
from tests.edid.strict.cases import BREAKING, CONFORMING, with_hdmi, with_section
from tests.harness import edids

SAMPLES = [*CONFORMING.values(), *(data for cases in BREAKING.values() for data in cases)]


def check(data):
    try:
        edid = decode(data)
    except EdidError:
        assume(False)
    faults = strict_diagnostics(edid)
    assert {fault.code for fault in edid.diagnostics} <= {fault.code for fault in faults}
    for fault in faults:
        assert fault.block < len(edid.blocks) and fault.offset < 128
        assert fault.message.isprintable()


@settings(max_examples=600)
@given(mutated(st.sampled_from([edids.television(), *SAMPLES])))
def test_any_mutation(data):
    check(data)


@given(st.sampled_from([0x02, 0x10, 0x70, 0xF0]), st.binary(min_size=246, max_size=246))
def test_any_blocks(tag, data):
    check(edids.edid()[:8] + data[:118] + bytes([1, 0, tag]) + data[118:245])


@settings(max_examples=600)
@given(st.sampled_from(CTA_TAGS), st.sampled_from(OUIS), st.binary(max_size=27))
def test_any_cta_data_block(tag, oui, payload):
    block = edids.data_block(tag, oui + payload.hex())
    check(with_hdmi(block))
    check(with_section(edids.section_block(0x81, block)))


@settings(max_examples=600)
@given(st.sampled_from([*range(0x30), 0x7E, 0x81]), st.binary(max_size=60), st.integers(0, 255))
def test_any_displayid_data_block(tag, payload, revision):
    check(with_section(edids.section_block(tag, payload, revision)))
