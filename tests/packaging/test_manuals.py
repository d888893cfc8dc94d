"""The manual pages in man, and the completions in their shells."""

import pytest

from tests.harness.edids import edid
from tools import completions, manuals


@pytest.mark.parametrize(
    ("page", "text"),
    [
        (manuals.daemon_page, "--simulate DIR"),
        (manuals.client_page, "--fastest"),
        (manuals.client_page, "edidctl override clear (--all | CONNECTOR)"),
        (manuals.bus_page, "HasTwin b"),
    ],
)
def test_page(desk, page, text):
    result = desk.run("man", "--warnings", "-l", "-", input=page(), LC_ALL="C.UTF-8")
    assert text in result.stdout and result.stderr == ""


def bash(desk, line):
    (desk.folder / "completion").write_text(completions.bash())
    script = '. ./completion; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _edidctl; echo "${COMPREPLY[@]}"'
    return desk.run("bash", "-c", script, "-", *line.split(" ")).stdout


def fish(desk, line):
    (desk.folder / "completion").write_text(completions.fish())
    return desk.run(
        "fish", "-Nc", f"source completion; complete -C '{line}'", HOME=str(desk.folder)
    ).stdout


def zsh(desk, line):
    (desk.folder / "_edidctl").write_text(completions.zsh())
    script = f"""
        zmodload zsh/zpty; zpty shell zsh -f
        zpty -w shell 'fpath=($PWD $fpath); autoload compinit; compinit -u -D; echo RE""ADY'
        zpty -r shell _ '*READY*'
        zpty -w shell $'{line}\\t\\C-aecho GO""T \\C-e EN""D'
        zpty -r shell result '*GOT*END*'; print -r -- ${{${{result##*GOT}}%END*}}
    """
    return desk.run("zsh", "-fc", script, HOME=str(desk.folder), TERM="xterm").stdout


@pytest.mark.parametrize("shell", [bash, fish, zsh])
def test_completion(desk, shell):
    desk.plug("HDMI-A-1", edid())
    desk.start()
    for line, word in (
        ("edidctl doc", "doctor"),
        ("edidctl show HD", "HDMI-A-1"),
        ("edidctl export ka", "kanshi"),
        ("edidctl export sway DEL", "DEL-A0B8-00000000"),
        ("edidctl get HDMI-A-1 preferred_mode.wi", "preferred_mode.width"),
        ("edidctl override cl", "clear"),
        ("edidctl explain HD", "HDMI-A-1"),
        ("edidctl edit x --rgb", "--rgb-only"),
        ("edidctl edit x --set hdmi.phys", "hdmi.physical_address="),
        ("edidctl edit x --drop hdr-st", "hdr-static"),
        ("edidctl dump x --format ann", "annotated"),
        ("edidctl wait --go", "--gone"),
        ("edidctl list --capability dol", "dolby-vision"),
    ):
        assert word in shell(desk, line).split(), line
