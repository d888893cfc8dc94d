import pytest

from edidd import decode, edit, parts
from tests.harness import edids
from tests.harness.edids import data_block, descriptor, edid, limits, section_block, text, timing
from tests.harness.edits import failures

from .samples import changed_offsets, gaming, hdmi, laptop, look, modes, office

PRODUCT = section_block(0x20, "001122 b8a0 01000000 0c14 03" + b"Old".hex())


def test_a_name_and_a_serial_change_only_their_own_bytes():
    assert changed_offsets(office(), edit.set_name(office(), "Left")) <= set(range(0x5F, 0x6C))
    after = edit.set_serial(office(), "4711")
    assert changed_offsets(office(), after) <= {*range(0x0C, 0x10), *range(0x71, 0x7E)}
    assert look(after).id == "DEL-A0B8-00001267-4711"


def test_serials_that_are_no_numbers_get_different_ones():
    numbers = {look(edit.set_serial(office(), one)).serial_number for one in ("L", "R", "9" * 13)}
    assert len(numbers - {None}) == 3


def test_every_copy_changes():
    strings = b"\0\0\0\0\0" + b"\3Old" * 3
    localized = edids.seal(b"\x50\1\0\0\0" + bytes([len(strings)]) + strings)
    before = edid(edids.displayid(PRODUCT, section_block(0x0A, b"Old")), localized, serial="Old")
    after = decode(edit.set_serial(edit.set_name(before, "Longer name"), "77"))
    (product,), (table,) = after.find(parts.Product), after.find(parts.StringTable)
    assert (product.name, product.serial_number) == ("Longer name", 77)
    assert (table.manufacturer, table.model, table.serial) == ("Old", "Longer name", "77")
    assert [part.text for part in after.find(parts.SerialText)] == ["77", "77"]


def test_the_second_half_of_a_long_name_goes():
    before = edid(descriptors=[timing(), text(0xFC, "Philips Brill"), text(0xFC, "iance")])
    assert look(edit.set_name(before, "Left")).label == "Left"


def full(raw):
    return edid(descriptors=[timing(), raw, limits(), text(0xFC, "Desk")])


@pytest.mark.parametrize(
    ("before", "length"),
    [
        (gaming(), 256),
        (hdmi(), 256),
        (laptop(), 128),
        (full(timing()), 128),
        (full(timing(1920, 540, flags=0x9E)), 256),
        (full(descriptor(0xFA, "8180" + "0101" * 5 + "0a")), 256),
    ],
)
def test_a_slot_is_freed_and_no_mode_is_lost(before, length):
    before = edids.patch(before, {0x23: 0x20})
    after = edit.set_serial(before, "LEFT")
    assert (look(after).serial, len(after)) == ("LEFT", length)
    assert modes(after) == modes(before) and failures(after) <= failures(before)
    assert (look(after).label, look(after).panel) == (look(before).label, look(before).panel)


@pytest.mark.parametrize("connector", ["DP-1", "DP-2", "HDMI-A-1", "eDP-1"])
def test_a_laptop_panel_takes_both_a_name_and_a_serial(connector):
    before = edids.panel(connector)
    named = edit.set_name(before, "Lid")
    assert look(named).panel == look(before).panel
    after = edit.set_serial(named, "7")
    assert (look(after).name, look(after).serial, modes(after)) == ("Lid", "7", modes(before))


def test_a_panels_part_number_never_makes_way():
    both = edit.set_name(edit.set_serial(laptop(), "1"), "Lid")
    with pytest.raises(edit.EditError, match="none can move"):
        edit.set_vrr(both, 48, 120)


@pytest.mark.parametrize("name", ["", "Fourteen chars", "Écran", "a\nb", " padded"])
def test_texts_that_a_descriptor_cannot_hold(name):
    with pytest.raises(edit.EditError, match="a name "):
        edit.set_name(office(), name)


def test_the_size_changes_everywhere():
    aspect_only = data_block(3, "030c00 1000 003c 20 08 00")
    before = hdmi(aspect_only, data_block(0x108, "81 01 1002 2881"), timings=[timing(1600, 900)])
    after = decode(edit.set_size(edit.add_mode(before, "5120x1440@30"), 1428, 804))
    sized = parts.DetailedTiming, parts.DisplayParameters, parts.NativeResolution
    sizes = [{(one.width_mm, one.height_mm) for one in after.find(kind)} for kind in sized]
    assert sizes == [{(1428, 804)}] * 3
    assert (after.base.width_cm, after.base.height_cm) == (143, 80)
    assert look(after.data).width_mm == 1428


@pytest.mark.parametrize("size", [(0, 0), (60, 3), (2600, 1400)])
def test_sizes_that_the_base_block_cannot_hold(size):
    with pytest.raises(edit.EditError, match="20 to 2550 mm"):
        edit.set_size(office(), *size)


def test_a_redacted_edid_still_conforms():
    after = edit.redact(edit.add_mode(edit.set_serial(office(), "305419896"), "3840x2160@120"))
    assert b"305419896" not in after and bytes.fromhex("78563412") not in after
    assert not failures(after)
