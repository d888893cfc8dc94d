"""The C example, built by the commands in its own comment."""

import base64
import re
import shutil

from tests.harness.desk import REPOSITORY
from tests.harness.edids import television

EXAMPLE = REPOSITORY / "docs/examples/list-monitors.c"


def test_generated_code_gets_the_whole_edid(desk):
    shutil.copy(EXAMPLE, desk.folder)
    commands = "\n".join(re.findall(r"(?m)^ \*   (.*)", EXAMPLE.read_text()))
    commands = commands.replace("/usr/share/dbus-1/interfaces", str(REPOSITORY / "dbus"))
    assert desk.run("sh", "-ec", commands).stderr == ""
    desk.plug("DP-1", television())
    desk.start()
    connector, label, edid = desk.run("./list-monitors").stdout.split("\t")
    assert (connector, label, base64.b64decode(edid)) == ("DP-1", "Lounge TV", television())
