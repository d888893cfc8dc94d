"""What the commands tell, the library tells too."""

import json
import sys

import pytest

import edidd
from tests.harness.desk import REPOSITORY
from tests.harness.edids import edid, patch, television


def test_diff_gives_the_keys_that_differ():
    assert edidd.diff(edid(), edid()) == []
    assert edidd.diff(edid(), patch(edid(), {0x11: 31})) == [
        edidd.Difference(key="year", a=2020, b=2021)
    ]


def test_diff_agrees_with_the_command(office):
    a, b = (office.ctl("dump", port, text=False) for port in ("DP-1", "HDMI-A-1"))
    shown = json.loads(office.ctl("diff", "DP-1", "HDMI-A-1", "--json", status=1))
    assert [edidd.to_dict(one) for one in edidd.diff(a, b)] == shown["differences"] != []


@pytest.mark.parametrize("strict", [False, True])
def test_check_agrees_with_the_command(desk, strict):
    data = television()[:-1] + b"\1"
    flags = ["--strict"] * strict
    shown = json.loads(desk.ctl("check", "--json", *flags, "-", input=data, text=False, status=1))
    faults = edidd.check(data, strict=strict)
    assert [edidd.to_dict(fault) for fault in faults] == shown["diagnostics"]
    assert "checksum" in [fault.code for fault in faults]
    assert (len(faults) > len(edidd.decode(data).diagnostics)) == strict


def test_what_is_no_edid_raises_the_one_error():
    with pytest.raises(edidd.EdidError):
        edidd.check(b"nothing")
    with pytest.raises(edidd.EdidError):
        edidd.diff(edid(), b"")


def test_the_history_agrees_with_the_command(office):
    office.unplug("DP-1")
    office.wait("MonitorRemoved")
    program = (
        "import edidd, json; from edidd.client import Client;"
        "from tests.harness import vendor_list; vendor_list.pin();"
        "print(json.dumps([edidd.to_dict(one) for one in Client().history()]))"
    )
    got = json.loads(office.run(sys.executable, "-c", program, PYTHONPATH=str(REPOSITORY)).stdout)
    shown = json.loads(office.ctl("history", "--json"))["monitors"]
    assert sorted(one["last_connector"] for one in got) == ["DP-1", "HDMI-A-1", "eDP-1"]
    for one, other in zip(got, shown, strict=True):
        assert other.keys() - one.keys() == {"schema", "file", "blocks"}
        same = one.keys() - {"last_seen"}  # which is now, for a monitor that is attached
        assert {key: one[key] for key in same} == {key: other[key] for key in same}
