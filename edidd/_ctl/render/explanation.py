"""Findings as wrapped prose, and the table of what each mode needs."""

import os
import sys
import textwrap
from collections.abc import Iterator
from itertools import groupby

from edidd._advice.finding import OF_THE_LINK, Finding, Level
from edidd._advice.situation import Situation
from edidd._edid.modes.links import HDMI_1_MHZ, HDMI_2_MHZ, MARGIN, Encoding, Link, tmds_mhz
from edidd._edid.modes.offers import Offer
from edidd._edid.modes.spelling import rates_text, size_name

from ..status import as_text
from .table import Column, table
from .terminal import BOLD, DIM, GREEN, RED, YELLOW, paint, terminal_width

_WIDEST = 100
_WIDEST_NAME = 25  # so that the table fits 80 columns
_STYLES: dict[Level, int] = {"ok": GREEN, "note": YELLOW, "problem": RED}
_SEEN_CAUSES = (
    "kernel-reason",
    "bad-link",
    "driver-limit",
    "missing-block",
    "kernel-edid",
    "checksum",
    "displayid-checksum",
    "was-better",
)
_VERDICTS = {True: "kept", False: "dropped", None: "unknown"}
_WAYS: dict[Encoding, str] = {"ycbcr420": "as 4:2:0", "dsc": "with DSC, at best"}
_HEADINGS = ("MODE OFFERED", "KERNEL", "HDMI 8-BIT", "10-BIT", "DP 8-BIT", "10-BIT")
_Row = tuple[str, ...]


def explanation(situation: Situation, findings: list[Finding], *, verbose: bool) -> Iterator[str]:
    """A monitor's findings. Unless `verbose`, the table is only for a loss that is about the link."""
    yield _heading(situation)
    for finding in findings:
        if verbose or finding.code != "unknowns":
            is_marked = finding.basis != "observed" or finding.code in _SEEN_CAUSES
            mark = f" [{finding.basis}]" * is_marked
            yield from _wrapped(f"{finding.message}{mark} {finding.advice}", "- ", "  ")
            yield from (f"    {as_text(command)}" for command in finding.commands)
    if verbose or not findings:
        offers = situation.that_matter
    else:
        best_left = [offer for offer in situation.native if offer.kept is not False][:1]
        is_link = any(finding.code in OF_THE_LINK for finding in findings)
        offers = [*situation.losses, *best_left] if situation.losses and is_link else []
    if offers:
        yield ""
        yield from _link_table(offers, has_verdicts=bool(findings))
    elif not findings:
        yield "It lists no usable mode."


def _heading(situation: Situation) -> str:
    snapshot, path = situation.snapshot, situation.state.mst_path if situation.state else None
    place = f" on {snapshot.connector}" if snapshot.connector and situation.edid else ""
    more = ", ".join(filter(None, (snapshot.driver * bool(snapshot.connector), path)))
    return paint(as_text(situation.monitor.label), BOLD) + as_text(
        place + f" ({more})" * bool(more)
    )


def checklist(findings: list[Finding]) -> Iterator[str]:
    """Findings as `doctor` prints them, each behind its level."""
    indent = " " * 9
    for finding in findings:
        first, *rest = _wrapped(finding.message, indent, indent)
        yield f"{paint(finding.level.ljust(8), _STYLES[finding.level])} {first.lstrip()}"
        yield from (*rest, *_wrapped(finding.advice, indent, indent))


def _wrapped(text: str, first: str = "", later: str = "") -> list[str]:
    """Text wrapped for a terminal, or to $COLUMNS. Elsewhere it stays on one line, for grep."""
    has_width = sys.stdout.isatty() or os.environ.get("COLUMNS")
    width = min(terminal_width(), _WIDEST) if has_width else sys.maxsize
    return textwrap.wrap(
        as_text(text),
        max(width, 40),
        initial_indent=first,
        subsequent_indent=later,
        break_on_hyphens=False,
        break_long_words=False,
    )


def _link_table(offers: list[Offer], *, has_verdicts: bool) -> Iterator[str]:
    rows = list(_rows(offers))
    columns = [Column(heading, [row[n] for row in rows]) for n, heading in enumerate(_HEADINGS)]
    if not has_verdicts:
        del columns[1]
    yield from table(columns)
    note = "Each is the least link that will do; DP is DisplayPort with all four lanes."
    if any(cell.endswith("*") for row in rows for cell in row):
        note += f" * is borderline: within {MARGIN:.0%} of what that link carries."
    yield from (paint(line, DIM) for line in _wrapped(note))


def _rows(offers: list[Offer]) -> Iterator[_Row]:
    for group in _alike(offers):
        name, verdict = _name(group), _verdict(group[0])
        (plainest, links), *others = _ways(group[0])
        if plainest == "rgb":
            yield name, verdict, *links
        else:
            yield name, verdict, *[""] * len(links)
            yield f"  only {_WAYS[plainest]}", "", *links
        yield from ((f"  {_WAYS[encoding]}", "", *links) for encoding, links in others)


def _alike(offers: list[Offer]) -> Iterator[list[Offer]]:
    """Group the rates that fare alike into rows, as far as a row has room."""
    for _, same_fate in groupby(offers, lambda o: (size_name(o.mode), _verdict(o), _ways(o))):
        row: list[Offer] = []
        for offer in same_fate:
            if row and len(_name([*row, offer])) > _WIDEST_NAME:
                yield row
                row = []
            row.append(offer)
        yield row


def _verdict(offer: Offer) -> str:
    return _VERDICTS[offer.kept] + "?" * offer.inferred


def _name(offers: list[Offer]) -> str:
    return f"{size_name(offers[0].mode)} @ {rates_text([offer.mode for offer in offers], ', ')}"


def _ways(offer: Offer) -> list[tuple[Encoding, _Row]]:
    """The links for its plainest encoding, and for any other that someone would resort to."""
    plainest, *others = offer.encodings
    worth_from_mhz: dict[Encoding, int] = {"ycbcr420": HDMI_1_MHZ, "dsc": HDMI_2_MHZ}
    worth_it = [one for one in others if tmds_mhz(offer.mode) > worth_from_mhz[one]]
    return [(encoding, _links(offer, encoding)) for encoding in (plainest, *worth_it)]


def _links(offer: Offer, encoding: Encoding) -> _Row:
    needs = offer.needs(encoding)
    return tuple(map(_link, [*(one.hdmi for one in needs), *(one.displayport for one in needs)]))


def _link(link: Link | None) -> str:
    return link.name + "*" * link.borderline if link else "none"
