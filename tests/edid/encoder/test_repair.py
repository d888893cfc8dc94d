import pytest

from edidd import EdidError, decode, edit
from tests.harness import edids
from tests.harness.edids import data_block, edid, patch, seal, section_block, timing
from tests.harness.edits import EDITS, kernel_objection

from .samples import hdmi, laptop, modes, office

TV = hdmi(data_block(2, "10 04"), timings=[timing(1600, 900)])
FAST = edit.add_mode(TV, "5120x1440@30")  # base, block map, CTA-861, DisplayID
FREESYNC = data_block(3, "1a0000 03 01 30 90 00 0000000000 9000 000000")
NESTED = laptop(section_block(0x81, FREESYNC))


def spoil(data, offset, value, reseal=False):
    data = data[:offset] + bytes([value]) + data[offset + 1 :]
    start = offset // 128 * 128
    return data[:start] + seal(data[start:]) + data[start + 128 :] if reseal else data


@pytest.mark.parametrize(
    ("damaged", "sound"),
    [
        (spoil(TV, 3, 0), TV),
        (spoil(TV, 18, 0), TV),
        (spoil(TV, 127, TV[127] ^ 1), TV),
        (spoil(TV, 255, TV[255] ^ 1), TV),
        (TV + TV, TV),
        (patch(office(), {0x7E: 2}), office()),
        (patch(office(), {0x7E: 1}) + b"\xff" * 128, office()),
        (spoil(TV, 130, 2, reseal=True), TV),
        (spoil(TV, 130, TV[130] - 1, reseal=True), TV),
        (spoil(TV, 128 + TV[130] - 3, 0xE9, reseal=True), TV),
        (spoil(FAST, 130, 0x10, reseal=True), FAST),
        (spoil(FAST, 510, FAST[510] ^ 1, reseal=True), FAST),
        (spoil(FAST, 386, 200, reseal=True), FAST),
        (spoil(NESTED, 135, len(FREESYNC) - 3, reseal=True), NESTED),
    ],
    ids=range(14),
)
def test_damage_is_mended(damaged, sound):
    assert edit.repair(damaged) == sound


def test_the_block_map_follows_a_missing_block():
    after = edit.repair(FAST[:-128])
    assert after[126] == 2 and not decode(after).diagnostics


@pytest.mark.parametrize("sound", [TV, FAST, edids.television(), edid(name=None, revision=3)])
def test_a_sound_edid_stays(sound):
    assert edit.repair(sound) == sound


@pytest.mark.parametrize("change", EDITS[:3])
@pytest.mark.parametrize("data", [edids.television(), spoil(FAST, 0, 1)[:-128]])
def test_other_edits_also_give_what_the_kernel_takes(change, data):
    assert kernel_objection(data) and kernel_objection(change(data)) is None
    assert modes(change(data)) >= modes(data)


def test_what_is_no_edid_cannot_be_repaired():
    with pytest.raises(EdidError):
        edit.repair(bytes(128))
