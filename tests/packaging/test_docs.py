"""The docs say what the product does."""

import re
import sys
from dataclasses import fields

import pytest

import edidd
from edidd import client, testing
from edidd._ctl.commands import COMMANDS
from edidd._ctl.render.harmless_faults import HARMLESS
from edidd._ctl.render.known_keys import all_keys
from edidd._edid.decoder.faults import CODES
from edidd._edid.vocabulary import CAPABILITIES
from tests.edid.decoder.test_parts import CASES
from tests.harness.desk import REPOSITORY
from tests.harness.edids import headset, panel, television, tile
from tests.harness.waiting import wait_for
from tools import bus_reference
from tools.command_line import slots
from tools.demo import simulated_monitors, slow_the_dock

PAGES = [REPOSITORY / "README.md", *sorted(REPOSITORY.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", (REPOSITORY / page).read_text())


def furnish(desk):
    for connector, edid in simulated_monitors(desk.folder / "edidctl").items():
        desk.plug(connector, edid)
    slow_the_dock(desk.monitors)


def missing(page, words):
    return [
        word for word in words if not re.search(rf"`\.?{word}\b", (REPOSITORY / page).read_text())
    ]


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/reference/edidctl.md",
        "docs/explain.md",
        "docs/inventory.md",
        "docs/reference/bus-api.md",
    ],
)
def test_the_commands_print_what_is_shown(desk, page):
    furnish(desk)
    desk.start()
    _, *sessions = re.split(r"(?m)^\$ ", "".join(blocks(page, "console")))
    assert sessions
    for session in sessions:
        command, _, shown = session.replace("\\\n", "").partition("\n")
        if command.startswith("edidctl watch"):
            watch = desk.spawn_subscriber("edidctl", "watch")
            desk.unplug("DP-2")
            wait_for(lambda watch=watch: len(watch.lines) == 2)
            assert watch.lines == shown.splitlines()
            desk.plug("DP-2", panel("DP-2"))
            wait_for(lambda watch=watch: len(watch.lines) == 4)
        else:
            width = "" if "|" in command else "100"  # a terminal's, which a pipe does not have
            assert desk.run("sh", "-c", command, COLUMNS=width).stdout == shown


def test_the_readmes_edit_and_picture(desk):
    furnish(desk)
    desk.start()
    desk.run("sh", "-c", blocks("README.md", "sh")[-1].splitlines()[0])
    assert "2560x1440" in desk.ctl("decode", "--verbose", "tv.bin")
    assert (
        desk.ctl("export", "svg", "eDP-1", "swift", "lounge")
        == (REPOSITORY / "docs/desk.svg").read_text()
    )


def test_the_python_samples(desk):
    assert (
        (REPOSITORY / "docs/examples/watch.py")
        .read_text()
        .endswith(blocks("README.md", "python")[0])
    )
    page = "docs/reference/python.md"
    sample = f"import os; os.chdir({str(REPOSITORY)!r})\n" + blocks(page, "python")[0]
    assert desk.run(sys.executable, "-c", sample).stdout == blocks(page, "text")[0]


def test_the_bus_reference_is_current():
    assert bus_reference.PAGE.read_text() == bus_reference.markdown()


def test_everything_public_is_documented():
    inner_keys = {key.split(".")[1] for key in all_keys() if "." in key and "mode" not in key}
    assert missing("docs/reference/bus-api.md", [*inner_keys, *CAPABILITIES]) == []
    mode_keys = [field.name for field in fields(edidd.Mode)]
    assert missing("docs/reference/edidctl.md", [*COMMANDS, *mode_keys]) == []
    assert missing("docs/reference/layouts.md", slots("export")[0].choices) == []
    assert missing("docs/reference/faults.md", CODES) == []
    assert missing("docs/reference/blocks.md", [case[1] for case in CASES]) == []
    assert (
        missing("docs/reference/python.md", [*edidd.__all__, *client.__all__, *testing.__all__])
        == []
    )


def test_the_capabilities_that_edidctl_offers_are_the_summarys():
    samples = [television(), tile(0), headset(), *(case[0] for case in CASES)]
    found = {word for data in samples for word in edidd.summarize(edidd.decode(data)).capabilities}
    assert found == set(CAPABILITIES)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(REPOSITORY)))
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []


def anchors(page):
    prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text())
    headings = re.findall(r"(?m)^#+ (.*)", prose)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(REPOSITORY)))
def test_links_to_a_heading_find_it(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)\)", page.read_text()):
        assert anchor in anchors(page.parent / (target or page.name))


def test_the_guides_stay_short():
    assert sum(len(page.read_text().split()) for page in REPOSITORY.glob("docs/*.md")) < 9000


def test_show_calls_harmless_what_the_page_of_faults_does():
    rows = re.findall(
        r"(?m)^\| `([\w-]+)` .*\| (\w+)[^|]*\|$",
        (REPOSITORY / "docs/reference/faults.md").read_text(),
    )
    assert {code for code, answer in rows if answer == "No" and code in CODES} == HARMLESS
