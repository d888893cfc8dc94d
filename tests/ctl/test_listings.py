"""Tables that fit, chosen columns, CSV, and the fleet recipes."""

import csv
import io
import json
import os
import re

import pytest

from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid
from tests.harness.waiting import wait_for

SERIAL = "CFV9N99"


def on_terminal(desk, width, command):
    shown = desk.run(
        "script", "-qec", f"stty cols {width}; {command}", os.devnull, NO_COLOR="1", COLUMNS=""
    )
    return shown.stdout.splitlines()


def rows(text):
    return list(csv.reader(io.StringIO(text.decode(), newline="")))


@pytest.mark.parametrize("command", ["list", "history"])
@pytest.mark.parametrize("width", [80, 100, 120])
def test_tables_fit_the_terminal(office, command, width):
    office.plug("DP-2", edid(number=0x4C303432, serial=SERIAL))
    office.plug("HDMI-A-2", edid(name="Thirteen long", number=0x4C303433, serial="THIRTEEN-LONG"))
    wait_for_monitors(office, 5)
    lines = on_terminal(office, width, f"edidctl {command}")
    assert max(map(len, lines)) <= width and "Thirteen long" in "".join(lines)


def wait_for_monitors(desk, count):
    wait_for(lambda: len(desk.ids()) == count)


def test_the_least_useful_goes_first_and_a_pipe_gets_everything(office):
    narrow = on_terminal(office, 80, "edidctl list")
    assert narrow[0].split() == [
        "CONNECTOR",
        "MONITOR",
        "SIZE",
        "PREFERRED",
        "MODE",
        "UP",
        "TO",
        "CAPABILITIES",
    ]
    assert "144 Hz" in narrow[2] and narrow[2].endswith("...")
    piped = "".join(on_terminal(office, 80, "edidctl list | cat"))
    assert SERIAL in piped and "ycbcr420" in piped


def test_twins_are_marked(office):
    office.plug("DP-2", edid(number=0x4C303432, serial=SERIAL))
    wait_for_monitors(office, 4)
    assert office.ctl("list").count("Desk 24 (twin)") == 2
    assert office.ctl("get", "--history", SERIAL, "label") == "Desk 24\n"


def test_columns(office):
    shown = office.ctl(
        "list", "--columns", "connector,preferred_mode,native_resolution,hdr.max_luminance"
    )
    assert [line.split() for line in shown.splitlines()[:3]] == [
        ["CONNECTOR", "PREFERRED_MODE", "NATIVE_RESOLUTION", "HDR.MAX_LUMINANCE"],
        ["DP-1", "1920x1080@60.00", "1920x1080", "-"],
        ["HDMI-A-1", "3840x2160@60.00", "3840x2160", "800.0"],
    ]


@pytest.mark.parametrize("command", [["list"], ["history"], ["decode", "monitors/DP-1.bin"]])
def test_csv(office, command):
    keys = ["serial", "host", "model_id", "diagonal_inches", "has_serial", "connector", "time"]
    written = office.ctl(*command, "--csv", "--columns", ",".join(keys), text=False)
    header, *found = rows(written)
    (row,) = [row for row in found if row[0] == SERIAL]
    assert header == keys and written.count(b"\r\n") == 1 + len(found)
    assert row[1:5] == [os.uname().nodename, "DEL-A0B8", "23.8", "true"]
    assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ", row[6])
    assert {"id", "label", "has_serial"} <= set(rows(office.ctl(*command, "--csv", text=False))[0])


def test_the_usual_columns_show_a_serial_that_is_only_a_number(desk):
    (desk.folder / "one.bin").write_bytes(edid(number=1278227506))
    header, row = rows(desk.ctl("decode", "one.bin", "--csv", text=False))
    cells = dict(zip(header, row, strict=True))
    assert (cells["serial"], cells["has_serial"], row[-1]) == ("", "true", "1278227506")


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1+2", "@SUM(A1)", '=",1"'])
def test_a_name_stays_text_in_a_spreadsheet(desk, name):
    (desk.folder / name).write_bytes(edid(name=name, serial=name))
    written = desk.ctl(
        "decode", "--csv", "--columns", "label,serial,file,year", "--", name, text=False
    )
    assert rows(written)[1] == [f"'{name}"] * 3 + ["2020"]


def test_wrong_columns_are_refused_before_any_row(office):
    for command in (["list"], ["history"], ["decode", "monitors/DP-1.bin"]):
        result = office.run("edidctl", *command, "--csv", "--columns", "id,diagonal", status=2)
        assert result.stdout == "" and "did you mean diagonal_inches?" in result.stderr
        office.ctl(*command, "--csv", "--json", status=2)
        office.ctl(*command, "--columns", ",", status=2)


def test_each_get_counts_and_a_capability_has_any_case(office):
    assert office.ctl("list", "--capability", "HDR", "--get", "connector", "--get", "label") == (
        "HDMI-A-1\tLounge TV\n"
    )


def recipe(word):
    page = (REPOSITORY / "docs/inventory.md").read_text()
    return next(block for block in re.findall(r"(?ms)^```sh\n(.*?)^```", page) if word in block)


def test_the_ssh_loop(office):
    (office.folder / "ssh").write_text('#!/bin/sh\nshift 2; exec sh -c "$*"\n')  # runs it here
    (office.folder / "ssh").chmod(0o755)
    (office.folder / "hosts.txt").write_text("one\ntwo\n")
    office.run("sh", "-ec", recipe("ssh"))
    header, *found = rows((office.folder / "monitors.csv").read_bytes())
    assert header[0] == "host" and len(found) == 4 and header not in found


def test_ansibles_local_facts(office):
    office.plug("DP-2", edid(name="{{ 1 + 1 }}"))
    wait_for_monitors(office, 4)
    folder = office.folder / "facts.d"
    office.run(
        "sh",
        "-ec",
        recipe("facts.d").replace("sudo ", "").replace("/etc/ansible/facts.d", str(folder)),
    )
    arguments = f"fact_path={folder} filter=ansible_local gather_subset=!all,!min,local"
    shown = office.run("ansible", "localhost", "-c", "local", "-m", "setup", "-a", arguments, input="",
                       HOME=str(office.folder), LC_ALL="C.UTF-8").stdout  # fmt: skip
    facts = json.loads(shown[shown.index("{") :])["ansible_facts"]["ansible_local"]["edidd"]
    assert [monitor["label"] for monitor in facts["monitors"]][:3] == [
        "Desk 24",
        "{{ 1 + 1 }}",
        "Lounge TV",
    ]


def test_a_redacted_inventory_still_says_who_has_a_serial(office):
    assert office.ctl("list", "--redact", "--get", "has_serial").split() == [
        "true",
        "false",
        "false",
    ]
