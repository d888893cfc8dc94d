"""`edidctl check`, and the page that explains what it prints."""

import json
import re
import shutil
import sys

from edidd._edid.decoder.faults import CODES
from edidd._edid.strict.check import RULES
from tests.edid.strict.cases import BREAKING
from tests.harness.desk import REPOSITORY
from tests.harness.edids import PANELS, edid

PAGE = (REPOSITORY / "docs/reference/faults.md").read_text()


def test_only_a_strict_check_applies_the_rules(desk):
    data = BREAKING["cta-no-video-capability"][0].hex()
    lenient = json.loads(desk.ctl("check", "--json", "-", input=data))
    strict = json.loads(desk.ctl("check", "--strict", "--json", "-", input=data, status=1))
    assert list(lenient) == list(strict) == ["schema", "file", "id", "passed", "diagnostics"]
    assert (lenient["passed"], lenient["diagnostics"], strict["passed"]) == (True, [], False)
    (fault,) = strict["diagnostics"]
    assert fault.keys() == {"severity", "code", "block", "offset", "message", "section"}
    assert (fault["code"], fault["section"]) == ("cta-no-video-capability", "CTA-861 7.5.6")


def test_each_edid_gets_a_verdict_and_several_get_a_total(desk):
    (desk.folder / "good").write_bytes(edid())
    (desk.folder / "bad").write_bytes(edid(number=0x01010101, features=0x02, cm=(0, 0)))
    lines = desk.ctl("check", "--strict", "good", "bad", status=1).splitlines()
    assert [line for line in lines if not line.startswith(" ")] == [
        "good: Desk 24 (DEL-A0B8-00000000): passed with no faults",
        "bad: Desk 24 (DEL-A0B8-01010101): failed with 2 errors and 1 warning",
        "1 of 2 EDIDs passed",
    ]
    assert len(desk.ctl("check", "--strict", "good").splitlines()) == 1


def test_redacting_hides_the_serial_and_keeps_its_fault(desk):
    data = edid(number=0x12345678, serial="SECRET ").hex()
    for form in ([], ["--json"]):
        shown = desk.ctl("check", "--strict", "--redact", *form, "-", input=data, status=1)
        assert "text-padding" in shown and "SECRET" not in shown and "12345678" not in shown


def test_an_unreadable_file_outranks_a_failed_check(desk):
    (desk.folder / "bad").write_bytes(edid(features=0x02))
    assert "srgb-unflagged" in desk.ctl("check", "--strict", "bad", "absent", status=2)


def test_the_daemon_never_imports_the_rules(desk):
    program = (
        "import sys, edidd._service.daemon.main, edidd._service.daemon.service;"
        "print([name for name in sys.modules if name.startswith('edidd._edid.strict')])"
    )
    assert desk.run(sys.executable, "-c", program, PYTHONPATH=str(REPOSITORY)).stdout == "[]\n"


def test_the_page_has_a_line_for_every_code_with_its_level():
    rows = re.findall(r"(?m)^\| `([\w-]+)` \| (\w+) \| .{10,} \| (?:Yes|No|Maybe)\b.* \|$", PAGE)
    levels = [(code, severity) for code, (severity, _) in CODES.items()]
    assert sorted(rows) == sorted([*levels, *((rule.code, "strict") for rule in RULES)])


def test_the_page_shows_what_is_printed(desk):
    shutil.copytree(PANELS, desk.folder, dirs_exist_ok=True)
    sessions = re.findall(r"(?ms)^\$ edidctl (.*?)\n(.*?)^(?=\$|```)", PAGE)
    assert sessions
    for arguments, shown in sessions:
        assert desk.ctl(*arguments.split(), status=int("failed with" in shown)) == shown
