"""The host's own vendor lists, which the harness hides from other tests, whatever they hold."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.harness.desk import REPOSITORY


def unpinned(function, code):
    program = (
        "import json; from edidd._edid.summary import vendors;"
        f"print(json.dumps(vendors.{function}({code!r})))"
    )
    return json.loads(subprocess.check_output([sys.executable, "-c", program], cwd=REPOSITORY))


@pytest.mark.parametrize("code", ["DEL", "QQZ"])
def test_the_hardware_database_is_read_as_systemd_reads_it(code):
    if not shutil.which("systemd-hwdb"):
        pytest.skip("there is no systemd-hwdb to compare with")
    answer = subprocess.run(["systemd-hwdb", "query", f"acpi:{code}:"], capture_output=True)
    properties = dict(line.split("=", 1) for line in answer.stdout.decode().splitlines())
    assert unpinned("hwdb_name", code) == properties.get("ID_VENDOR_FROM_DATABASE")


def test_the_first_and_last_of_hwdatas_list_are_found():
    path = Path("/usr/share/hwdata/pnp.ids")
    if not path.exists():
        pytest.skip("hwdata is not installed")
    lines = path.read_text().splitlines()
    for code, name in (line.split("\t") for line in (lines[0], lines[-1])):
        assert unpinned("pnp_name", code) == name.strip()
