import json
import os
import re
import shlex

import pytest

from edidd import decode
from edidd._ctl.commands import COMMANDS
from edidd._ctl.parser import parse
from edidd._ctl.render.known_keys import all_keys
from tests.harness.edids import cta, data_block, edid, television

ID = "DEL-A0B8-4C303432-CFV9N99"


def on_terminal(desk, command, **environment):
    return desk.run("script", "-qec", command, os.devnull, **{"TERM": "xterm"} | environment).stdout


def test_list(office):
    assert office.ctl("list", "--external").splitlines()[:2] == [
        "CONNECTOR  MONITOR    SIZE   PREFERRED MODE        UP TO   ID                         CAPABILITIES",
        'DP-1       Desk 24    23.8"  1920x1080 @ 60.00 Hz  60 Hz   DEL-A0B8-4C303432-CFV9N99  -',
    ]
    assert office.ctl("list", "--builtin", "--get", "connector") == "eDP-1\n"
    assert (
        office.ctl("list", "--capability=hdr", "--capability=vrr", "--get=label") == "Lounge TV\n"
    )
    assert office.ctl("list", "--builtin", "--capability=hdr", status=1) == ""


def test_json_is_the_same_on_the_bus_and_offline(office):
    listed = json.loads(office.ctl("list", "--json"))
    assert listed == json.loads(office.call("Describe"))
    offline = json.loads(office.ctl("decode", "--json", "monitors/DP-1.bin"))
    live = {"file": None, "connector": "DP-1", "sys_name": "card0-DP-1", "builtin": False,
            "placeholder": False, "source": "simulated", "has_twin": False,
            "kernel_modes": listed["monitors"][0]["kernel_modes"], "i2c_bus": None, "backlight": None}  # fmt: skip
    assert (
        listed["monitors"][0] == json.loads(office.ctl("show", "--json", "DP-1")) == offline | live
    )
    assert "connector" not in offline and offline["schema"] == 1


def test_show_fits_a_screen_and_names_it_as_the_desktops_do(office):
    assert len(office.ctl("show", "lounge").splitlines()) <= 24
    shown = office.ctl("show", "edp-1")
    for line in ("AU Optronics 0x102D Unknown", "Unknown 0x102D 0x00000000",
                 "vendor AUO, product 0x102d, serial 0x00000000",
                 "AUO 4141 0 36 2015 0, hash ", "xrandr-AU Optronics-0x102d-0x00000000"):  # fmt: skip
        assert line in shown


@pytest.mark.parametrize(
    ("key", "value"),
    [("connector", "DP-1"), ("preferred_mode.width", "1920"), ("digital", "true"), ("hdr", ""),
     ("hdr.max_luminance", ""), ("native_resolution", "1920\n1080"), ("modes.0.sources", "detailed"),
     ("vrr.0.max_hz", ""), ("blocks.0.year", "2020")],
)  # fmt: skip
def test_get(office, key, value):
    assert office.ctl("get", ID.lower(), key) == f"{value}\n"


def test_a_wrong_key_suggests_the_nearest(office):
    for key, nearest in (("prefered_mode.with", "preferred_mode.width"), ("Serial", "serial"),
                         ("hdr.max_lum", "hdr.max_luminance"), ("modes.width", "modes.0.width"),
                         ("native_resolution.height", "native_resolution.1"),
                         ("diagonal", "diagonal_inches")):  # fmt: skip
        assert (
            f"did you mean {nearest}?" in office.run("edidctl", "get", "DP-1", key, status=2).stderr
        )


def test_no_match_is_status_1(office):
    for command in (
        ["get", "nothing", "id"],
        ["show", "nothing"],
        ["dump", b"\xff"],
        ["show", "e"],
    ):
        assert "match" in office.run("edidctl", *command, status=1).stderr


def test_dump_and_redact(office):
    assert office.ctl("dump", "lounge", text=False) == television()
    assert bytes.fromhex(office.ctl("dump", "lounge", "--hex")) == television()
    assert json.loads(office.ctl("dump", "lounge", "--json"))["edid"] == television().hex()
    clean = decode(office.ctl("dump", "DP-1", "--redact", text=False))
    assert (clean.base.serial_number, clean.diagnostics) == (None, ())
    for command in (["show", "DP-1"], ["decode", "monitors/DP-1.bin"]):
        for form in ("--json", "--verbose"):
            shown = office.ctl(*command, form, "--redact").upper()
            for secret in (
                "CFV9N99",
                b"CFV9N99".hex().upper(),
                "4C303432",
                str(0x4C303432),
                "3234304C",
            ):
                assert secret not in shown


def test_colour_only_on_a_terminal_and_never_from_a_monitor(desk):
    desk.plug("DP-1", edid(name="\x1b[31m\x07evil"))
    desk.start()
    assert "\x1b[1m" in on_terminal(desk, "edidctl list", NO_COLOR="")
    plain = on_terminal(
        desk, "edidctl list; edidctl show --verbose; edidctl dump DP-1", NO_COLOR="1"
    )
    assert "evil" in plain and "\x1b" not in plain + desk.ctl("show") + desk.daemon.log


def test_a_closed_pipe_or_a_full_disk_is_no_traceback(office):
    many = " ".join(["monitors/HDMI-A-1.bin"] * 200)
    assert office.run("sh", "-c", f"edidctl decode --json {many} | head -c1").stderr == ""
    assert "No space" in office.run("sh", "-c", "edidctl list >/dev/full", status=2).stderr


@pytest.mark.parametrize(
    "command", sorted(COMMANDS.keys() - {"decode", "check", "doctor", "build", "override"})
)
def test_without_a_daemon_it_says_how_to_start_one(desk, command):
    arguments = {
        "get": "a id",
        "dump": "a",
        "wait": "a",
        "export": "sway",
        "diff": "a b",
        "edit": "a --repair -o b",
        "explain": "a",
        "desk": "list",
    }.get(command, "")
    for flags in ([], ["--session"]):
        result = desk.run("edidctl", command, *shlex.split(arguments), *flags, status=3)
        assert "systemctl start edidd" in result.stderr


@pytest.mark.parametrize("query", ["HDMI", "hdmi-a", "HDMI-1", "GSM-C0C8", "LG", "gsm"])
def test_loose_names(office, query):
    assert office.ctl("get", query, "label") == "Lounge TV\n"


def test_a_miss_says_what_there_is(office):
    assert "card0-HDMI-A-1 (Lounge TV)" in office.run("edidctl", "show", "DP-2", status=1).stderr
    assert "monitor comes first" in office.run("edidctl", "get", "label", "DP-1", status=1).stderr
    assert "edidctl decode" in office.run("edidctl", "show", "monitors/DP-1.bin", status=1).stderr
    assert "did you mean explain?" in office.run("edidctl", "explian", status=2).stderr


def test_setup(office):
    setup_id = json.loads(office.ctl("list", "--json"))["setup_id"]
    assert office.ctl("setup") == f"{setup_id}\n"
    assert json.loads(office.ctl("setup", "--json")) == {"setup_id": setup_id}


def test_show_tells_fillers_and_harmless_faults_for_what_they_are(desk):
    def shown(data, *flags):
        return " ".join(desk.ctl("decode", "-", *flags, input=data.hex()).split())

    assert "Serial none, only a filler" in shown(edid(number=0x01010101))
    assert "Serial CFV9N99 Made" in shown(edid(number=0x01010101, serial="CFV9N99"))
    assert "harmless: serial-filler" in shown(edid(number=0x01010101, serial="CFV9N99"))
    assert "Serial removed" in shown(edid(serial="CFV9N99"), "--redact")
    assert "harmless: no-name" in shown(edid(name=None, revision=3))
    assert "may matter: checksum" in shown(edid()[:-1] + b"\0")
    assert "3840x2160 120.000 1188.000 176/88/296 + 8/10/72 + vic 4:2:0 too" in shown(
        television(), "--verbose"
    )
    scaler = edid(cta(data_block(2, "5f")))
    assert "Native 1920x1080" in shown(scaler) and "Largest mode 3840x2160" in shown(scaler)


def test_the_keys_that_help_names_exist(office):
    for key in office.ctl("get", "--help").split("usual keys:")[1].split("\n\n")[0].split():
        assert key in all_keys()


@pytest.mark.parametrize("command", COMMANDS)
def test_help_ends_with_examples_that_parse(desk, command):
    examples = desk.ctl(command, "--help").split("\nexamples:\n")[1]
    used = re.findall(rf"edidctl ({command}\b[^|>&;)\n]*)", examples)
    assert used and all(
        parse(shlex.split(words, comments=True)).command == command for words in used
    )
