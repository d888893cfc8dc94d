from hypothesis import given, settings
from hypothesis import strategies as st

from tests.edid.decoder.test_parts import CASES
from tests.harness import edids
from tests.harness.promises import check_decoder, check_dump_reader

VALID = [edids.television(), *(case[0] for case in CASES), *map(edids.panel, ("DP-1", "eDP-1"))]
CTA_TAGS = [*range(7), *range(0x100, 0x130), 0x178, 0x179]
OUIS = ["", "030c00", "d85dc4", "1a0000", "5c12ca", "46d000", "8b8490"]


@st.composite
def mutated(draw, originals):
    data = bytearray(draw(originals))
    for _ in range(draw(st.integers(1, 12))):
        data[draw(st.integers(0, len(data) - 1))] = draw(st.integers(0, 255))
    return bytes(data[: draw(st.sampled_from([None, None, None, 100, 200]))])


@given(
    st.binary(max_size=600) | st.binary(min_size=120, max_size=400).map(edids.edid()[:8].__add__)
)
def test_any_bytes(data):
    check_decoder(data)
    check_dump_reader(data)


@settings(max_examples=600)
@given(mutated(st.sampled_from(VALID)))
def test_any_mutation(data):
    check_decoder(data)


@settings(max_examples=600)
@given(st.sampled_from(CTA_TAGS), st.sampled_from(OUIS), st.binary(max_size=27))
def test_any_cta_data_block(tag, oui, payload):
    check_decoder(edids.edid(edids.cta(edids.data_block(tag, oui + payload.hex()))))


@settings(max_examples=600)
@given(st.sampled_from([*range(0x30), 0x7E, 0x81]), st.binary(max_size=60), st.integers(0, 255))
def test_any_displayid_data_block(tag, payload, revision):
    check_decoder(edids.edid(edids.displayid(edids.section_block(tag, payload, revision))))
