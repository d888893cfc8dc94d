"""No command that has --redact lets a serial number out, on either stream."""

import json

import pytest

from edidd._ctl.commands import COMMANDS
from edidd._desk.formats import FORMATS
from tests.harness.edids import cta, edid, panel, patch, text, tile, timing
from tests.harness.exports import settings
from tests.harness.waiting import wait_for
from tools.command_line import slots

SERIAL, NUMBER = "SN98765XYZ", 0x4C303432
ID = f"DEL-A0B8-{NUMBER:08X}-{SERIAL}"
# As some monitors do, it repeats its serial in a string, which then passes for a part number.
TELLTALE = edid(
    cta(), number=NUMBER,
    descriptors=[timing(), text(0xFC, "Desk"), text(0xFF, SERIAL), text(0xFE, SERIAL)],
)  # fmt: skip
FILE = "monitors/DP-1.bin"
# Each prints a serial unless it is redacted. The number is its exit status.
LINES = {
    "list": 0, "list --json": 0, "list --csv": 0, "list --get id": 0,
    "show": 0, "show DP-1 --verbose": 0, f"show {SERIAL} --json": 0, "show --history --json": 0,
    "show nothing --history": 1,
    "get DP-1 description": 0, "get DP-1 panel.part_number --history": 0,
    "dump DP-1": 0, "dump DP-1 --json": 0,
    "history": 0, "history --json": 0, "history --csv": 0,
    "export shell": 0, f"export sway {SERIAL}": 0, "export sway DP-1 --history --only": 0,
    "explain --json": 0, "explain DP-1 --json": 0, f"explain {FILE} --json": 0,
    f"decode {FILE} --verbose": 0, f"decode {FILE} --csv": 0,
    f"check {FILE} --strict": 1, f"check {FILE} --strict --json": 1,
    "diff DP-1 eDP-1": 1, f"diff {ID} {FILE} --history --json": 0,
    "edit DP-1 --name New -o -": 0, f"edit {FILE} --serial OTHER --hex -o -": 0,
}  # fmt: skip


@pytest.fixture
def telltale(desk):
    desk.plug("eDP-1", panel("eDP-1"))
    desk.plug("DP-1", TELLTALE)
    desk.start()
    return desk


def secrets_in(printed, setup_id):
    secrets = (SERIAL, SERIAL.encode().hex(), f"{NUMBER:X}", str(NUMBER), "3234304c", "240L")
    return [one for one in (*secrets, setup_id) if one.upper() in printed.upper()]


def test_every_command_with_the_flag_is_tried():
    with_flag = {name for name in COMMANDS for slot in slots(name) if "--redact" in slot.flags}
    assert with_flag == {"watch", *(line.split()[0] for line in LINES)}


@pytest.mark.parametrize("line", LINES)
def test_no_serial_is_printed(telltale, line):
    def secrets(*flags):
        result = telltale.run("edidctl", *line.split(), *flags, status=LINES[line], text=False)
        printed = (result.stdout + result.stderr).decode("latin-1")
        return secrets_in(printed, telltale.call("Describe").split('"')[3])

    assert secrets()
    assert secrets("--redact") == []


def test_watch_prints_no_serial(telltale):
    setup_id = telltale.ctl("setup").strip()
    watch = telltale.spawn_subscriber("edidctl", "watch", "--json", "--redact")
    telltale.unplug("DP-1")
    wait_for(lambda: len(watch.lines) == 2)
    telltale.plug("DP-1", TELLTALE)
    wait_for(lambda: len(watch.lines) == 4)
    assert json.loads(watch.lines[0])["id"] == "DEL-A0B8-00000000"
    assert secrets_in("".join(watch.lines) + watch.log, setup_id) == []


def test_an_edit_that_only_redacts_says_so(telltale):
    result = telltale.run("edidctl", "edit", FILE, "--redact", "--hex", "-o", "-")
    assert "redacted" in result.stderr and SERIAL not in result.stderr


@pytest.mark.parametrize("kind", FORMATS)
def test_two_tiled_displays_of_one_model_keep_their_places(desk, kind):
    for port, (column, group) in enumerate([(0, 1), (1, 1), (0, 2), (1, 2)], 1):
        desk.plug(f"DP-{port}", patch(tile(column, group), {0x0C: group + 1}))
    desk.start()
    exported = desk.ctl("export", kind, "--redact")
    assert all(f"DP-{port}" in exported for port in (1, 3))
    if kind == "sway":
        assert settings(exported) == settings(desk.ctl("export", kind, "--by", "connector"))
