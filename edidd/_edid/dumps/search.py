"""Searches a text, in one pass, for every way in which an EDID can start."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..decoder.faults import EdidError
from . import encoded, intel_hex
from .budget import Deadline
from .matches import Found, Repeats
from .numbers import in_numbers
from .spellings import SPELLINGS
from .text import to_plain_lines, to_text, without_labels

# Searched a window at a time, so that a pattern runs only where its clues are, and never for long.
_WINDOW, _OVERLAP = 1 << 14, 1 << 10  # characters


class _Form(NamedTuple):
    clues: tuple[str, ...]  # all of these are in or just after every opening
    opening: re.Pattern[str]
    read: Callable[[re.Match[str]], Iterator[Found]]


def in_text(data: bytes, deadline: Deadline) -> Iterator[bytes | EdidError]:
    if recovered := [*encoded.in_transcoded(data)]:
        yield from recovered
        return
    original = without_labels(to_plain_lines(encoded.literals_as_hex(to_text(data))), deadline)
    text = original.lower()
    repeats = Repeats(text)
    line, counted = 1, 0
    for found in _search(text, _forms(original), deadline):
        if isinstance(found.result, EdidError):
            line += text.count("\n", counted, found.start)
            counted = max(counted, found.start)
            yield EdidError(f"line {line}: {found.result}")
        elif found.result and not repeats.is_repeat(found.result, found):
            yield found.result


def _forms(original: str) -> list[_Form]:
    """List the forms to look for. Where two match at one place, the earlier is tried first."""
    return [
        _Form((":",), intel_hex.RECORD, intel_hex.in_records),
        _Form(("ap",), encoded.BASE64_HEADER, partial(encoded.in_base64, original)),
        *(_Form(one.clues, one.header, partial(in_numbers, one)) for one in SPELLINGS),
    ]


def _search(text: str, forms: list[_Form], deadline: Deadline) -> Iterator[Found]:
    position = 0
    for start in range(0, len(text), _WINDOW):
        deadline.check()
        for opening, form in _openings(text, max(start, position), start + _WINDOW, forms):
            if opening.start() >= position:
                for found in form.read(opening):
                    deadline.check()
                    position = max(position, found.resume)
                    yield found


def _openings(
    text: str, start: int, end: int, forms: list[_Form]
) -> list[tuple[re.Match[str], _Form]]:
    """Find the headers and records that begin between two positions, in order."""
    window = text[start : end + _OVERLAP]
    openings = [
        (opening, form)
        for form in forms
        if all(clue in window for clue in form.clues)
        for opening in form.opening.finditer(text, start, end + _OVERLAP)
        if opening.start() < end
    ]
    return sorted(openings, key=lambda one: one[0].start())
