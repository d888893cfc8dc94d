"""The public types say what the values are, to mypy and at run time."""

import dataclasses
import json
import subprocess
import sys
import typing

import pytest

import edidd
from edidd._edid.decoder.record import Record
from edidd._edid.summary.document import describe
from tests.harness.desk import REPOSITORY
from tests.harness.edids import television

SCRIPT = """\
import edidd

edid = edidd.decode(b"")
monitor = edidd.summarize(edid)
print(edid.find(edidd.parts.HdrStatic)[0].max_luminance)
print(edid.find(edidd.parts.CtaBlock)[0].basic_audio, edid.find("hdr-static")[0].raw)
print(edid.find(edidd.parts.HdrStatic)[0].max_luminence)  # wrong
print(edid.find("detaled-timing")[0].timing)  # wrong
print(monitor.capabilities[0] == "hrd")  # wrong
print(edidd.Vrr(source="hdmi", min_hz=48))  # wrong
"""


def subclasses(cls):
    return {one for child in cls.__subclasses__() for one in (child, *subclasses(child))}


def records_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Record):
        return {annotation}
    return {one for inner in typing.get_args(annotation) for one in records_in(inner)}


def test_mypy_catches_the_mistakes_in_a_users_script(tmp_path):
    pytest.importorskip("mypy")
    script = tmp_path / "script.py"
    script.write_text(SCRIPT)
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", script]
    report = subprocess.run(command, cwd=REPOSITORY, capture_output=True, text=True).stdout
    caught = {int(line.split(":")[1]) for line in report.splitlines() if ": error:" in line}
    wrong = {n for n, line in enumerate(SCRIPT.splitlines(), 1) if line.endswith("# wrong")}
    assert caught == wrong, report


def test_every_block_and_part_and_every_type_of_a_public_field_is_public():
    public = [getattr(module, name) for module in (edidd, edidd.parts) for name in module.__all__]
    records = {one for value in public for one in records_in(value)}
    fields = [field for record in records for field in dataclasses.fields(record)]
    assert {one for field in fields for one in records_in(field.type)} <= records
    assert subclasses(edidd.parts.Part) | subclasses(edidd.parts.Block) <= records


def test_find_takes_a_class_or_a_kind():
    edid = edidd.decode(television())
    assert [part.eotfs for part in edid.find(edidd.parts.HdrStatic)] == [("sdr", "pq", "hlg")]
    assert edid.find("hdr-static") == edid.find(edidd.parts.HdrStatic)
    assert [block.index for block in edid.find(edidd.parts.CtaBlock)] == [1, 2]
    assert [part.text for part in edid.find(edidd.parts.Text)] == ["Lounge TV"]
    assert edid.find(edidd.parts.TileTopology) == []


def test_to_dict_has_the_keys_and_values_of_the_json():
    monitor = edidd.summarize(edidd.decode(television()))
    for one in (monitor, dataclasses.replace(monitor, connector="DP-1")):
        envelope = {"schema": 1, "file": None, "blocks": []}
        assert edidd.to_dict(one) | envelope == json.loads(describe(one, None))
        assert ("kernel_modes" in edidd.to_dict(one)) == (one is not monitor)


def test_to_dict_takes_any_result():
    document = edidd.to_dict(edidd.decode(television()))
    assert list(document) == ["data", "base", "extensions", "diagnostics"]
    assert document["extensions"][0]["kind"] == "cta-861"


def test_the_monitor_table_loads_no_reader():
    program = "import sys, edidd._edid.summary.document; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], cwd=REPOSITORY, text=True)
    assert "edidd._edid.summary.model" in loaded.split()
    assert "edidd._edid.decoder.parts" not in loaded.split()
