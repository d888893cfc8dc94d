from edidd import decode, summarize
from edidd._edid.decoder.redact import redact
from tests.harness.edids import (
    cta,
    data_block,
    displayid,
    edid,
    seal,
    section_block,
    text,
    timing,
)  # fmt: skip

SECRET, NUMBER = b"SN7QZX99", bytes.fromhex("d4c3b2a1")


def test_every_serial_goes_and_nothing_else():
    data = edid(
        cta(data_block(3, "5c12ca 03 44" + NUMBER.hex() * 4), timings=[text(0xFF, SECRET)]),
        displayid(
            section_block(0x20, b"DEL\1\0" + NUMBER + b"\1\x17\0"),
            section_block(0x0A, SECRET[::-1]),
            section_block(0x28, bytes(13) + b"DEL\1\0" + NUMBER),
            section_block(0x29, NUMBER * 4),
        ),
        seal(bytes.fromhex("5001000030 10 00 0000 0000 00 00 08") + SECRET.lower()),
        seal(b"\xff" + SECRET),
        number=0xA1B2C3D4,
        descriptors=[timing(), text(0xFC, "Desk"), text(0xFF, SECRET), text(0xFE, SECRET)],
    )
    clean = redact(data)
    assert not any(one in clean for one in (SECRET, SECRET[::-1], SECRET.lower(), NUMBER))
    before, after = summarize(decode(data)), summarize(decode(clean))
    assert (after.id, after.name, after.modes) == ("DEL-A0B8-00000000", "Desk", before.modes)
    assert after.diagnostics == before.diagnostics == ()


def test_a_repeated_base_block_is_redacted_too():
    data = edid(cta(), number=0xA1B2C3D4, serial="AB12")[:128] * 2
    assert NUMBER not in redact(data) and b"AB12" not in redact(data)


def test_a_faulty_serial_text_stays_faulty():
    before, after = (decode(one(edid(serial=SECRET + b"\0\0"))) for one in (bytes, redact))
    assert [fault.code for fault in before.diagnostics] == ["descriptor-text"]
    assert after.diagnostics == before.diagnostics and summarize(after).serial is None


def test_a_name_that_is_given_as_the_serial_stays():
    after = summarize(decode(redact(edid(name="VG248QE", serial="VG248QE"))))
    assert (after.name, after.serial) == ("VG248QE", None)


def test_a_container_id_that_is_cut_short_goes_too():
    assert NUMBER not in redact(edid(cta(data_block(3, "5c12ca 03 44" + NUMBER.hex() * 3))))


def test_a_container_id_goes_from_a_collection_that_is_not_declared():
    blocks = data_block(2, "10") + data_block(3, "5c12ca 03 44" + NUMBER.hex() * 4)
    for header in (b"\2\3\0\0", bytes([2, 1, 4 + len(blocks), 0])):
        assert NUMBER not in redact(edid(seal(header + blocks)))


def test_a_wrong_checksum_stays_in_the_report():
    data = edid(number=7)[:-1] + b"\0"
    assert [fault.code for fault in decode(redact(data)).diagnostics] == ["checksum"]


def test_a_copy_of_block_0_that_is_a_failed_read():
    cut_off = edid(number=0x4C303432)[:20].ljust(128, b"\xff")
    clean = redact(edid(cut_off, number=0x4C303432))
    assert len(clean) == 256 and (0x4C303432).to_bytes(4, "little") not in clean
