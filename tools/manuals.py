"""The manual pages, from the parsers, the interface XML and the example configuration."""

import re
from argparse import ArgumentParser

from edidd import __version__
from edidd._ctl.commands import COMMANDS
from edidd._ctl.parser import DESCRIPTION, STATUSES, command_module, command_parser
from edidd._service.daemon.options import build_parser as build_daemon_parser

from .bus_reference import ROOT, interfaces
from .command_line import own_slots, verbs

_PAGES = {"edidd": 8, "edidctl": 1, "org.edidd.Edid1": 5}


def _text(text: str) -> str:
    """Escape a text for roff, with `this` in bold."""
    text = text.replace("\\", "\\e").replace("-", "\\-")
    return "\\&" + re.sub(r"`([^`]*)`", r"\\fB\1\\fR", text)


def _item(term: str, text: str) -> list[str]:
    return [".TP", _text(term), _text(text)]


def _paragraphs(*texts: str) -> list[str]:
    return [line for text in texts for line in (".PP", _text(text))]


def _verbatim(text: str) -> list[str]:
    return [".PP", ".nf", *map(_text, text.replace("`", "").splitlines()), ".fi"]


def _page(name: str, summary: str, sections: dict[str, list[str]]) -> str:
    lines = [f'.TH {name.upper()} {_PAGES[name]} "" "edidd {__version__}"', ".nh", ".ad l"]
    others = ", ".join(f"`{page}`({number})" for page, number in _PAGES.items() if page != name)
    for heading, body in {"NAME": [f"{name} \\- {summary}"], **sections}.items():
        lines += [f'.SH "{heading}"', *body]
    return "\n".join([*lines, '.SH "SEE ALSO"', _text(others), ""])


def daemon_page() -> str:
    parser = build_daemon_parser()
    sections = {
        "SYNOPSIS": [_text(" ".join(parser.format_usage().split()[1:]))],
        "DESCRIPTION": _paragraphs(
            "edidd watches the DRM connectors through udev, decodes each monitor's EDID, and"
            " publishes the result on the system bus. systemd starts it at boot or on the first"
            " call, as the user edidd. Any local user can read all of it, serial numbers included."
        ),
        "OPTIONS": _options(parser),
        "CONFIGURATION": _verbatim((ROOT / "docs/examples/edidd.toml").read_text()),
        "FORCED PROBING": _paragraphs(
            "Besides `probe = true`, copy two files from share/doc/edidd/examples: `probe.conf` to"
            " /etc/systemd/system/edidd.service.d/ and `70-edidd-probe.rules` to"
            " /etc/udev/rules.d/. Then reboot."
        ),
        "FILES": _item("/var/lib/edidd/history.json", "The monitors that have been seen."),
        "EXIT STATUS": _paragraphs(
            "0 after SIGTERM or SIGINT; 1 if the bus is missing or goes away, or the name is"
            " taken; 2 for a wrong option or configuration."
        ),
    }
    return _page("edidd", "monitor identification service", sections)


def _usage(parser: ArgumentParser) -> list[str]:
    """A parser's synopsis, description and arguments, as roff."""
    synopsis = " ".join(parser.format_usage().split()[1:]).replace(" [-h]", "")
    lines = _paragraphs(synopsis.replace(parser.prog, f"`{parser.prog}`"))
    for paragraph in (parser.description or "").split("\n\n"):
        is_table = "\n  " in paragraph
        lines += _verbatim(paragraph) if is_table else _paragraphs(" ".join(paragraph.split()))
    return lines + _options(parser)


def _options(parser: ArgumentParser) -> list[str]:
    lines = []
    for slot in own_slots(parser):
        flags = ", ".join(f"`{flag}`" for flag in slot.flags)
        lines += _item(f"{flags} {slot.takes}".strip(), slot.help) if slot.help else []
    return lines


def _command(name: str) -> list[str]:
    parser, examples = command_parser(name), command_module(name).EXAMPLES
    lines = [line for one in (parser, *verbs(parser)) for line in _usage(one)]
    return [f".SS {name}", *lines, *_verbatim("\n".join(f"$ {one}" for one in examples))]


def client_page() -> str:
    sections = {
        "SYNOPSIS": [_text("`edidctl` [`--session`] COMMAND [ARGUMENT...]")],
        "DESCRIPTION": _paragraphs(
            f"{DESCRIPTION} With `--session` it asks an edidd on the session bus."
            " Colour is used only on a terminal, and not if `NO_COLOR` is set."
        ),
        "QUERIES": _paragraphs(
            "A QUERY names a monitor, in any letter case. It is tried as a connector (DP-1), as an"
            " id or description, as a whole label or serial, as a part of one, as a kind of port"
            " (HDMI), and as a model id or vendor. The first form that matches anything decides."
        ),
        "COMMANDS": [line for name in COMMANDS for line in _command(name)],
        "EXIT STATUS": _paragraphs(f"{STATUSES}."),
    }
    return _page("edidctl", "query attached monitors and decode EDIDs", sections)


def bus_page() -> str:
    sections: dict[str, list[str]] = {}
    for interface in interfaces():
        body = _paragraphs(*interface.paragraphs)
        for kind, name, signature, text in interface.members:
            body += _item(f"{kind} `{name}` {signature}", text)
        sections[interface.name] = body
    sections["EXAMPLE"] = _verbatim(
        "busctl call org.edidd.Edid1 /org/edidd/Edid1 \\\n    org.edidd.Edid1.Manager ListMonitors"
    )
    return _page("org.edidd.Edid1", "the D\\-Bus interfaces of edidd", sections)
