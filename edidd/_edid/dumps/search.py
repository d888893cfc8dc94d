"""Searches a text, in one pass, for every way in which an EDID can start."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..decoder.faults import EdidError
from . import annotated, encoded, intel_hex
from .budget import Budget
from .matches import Found, Repeats
from .numbers import in_numbers
from .spellings import SPELLINGS
from .text import to_plain_lines, to_text, without_labels

# Searched a window at a time, so that a pattern runs only where its clues are, and never for long.
_WINDOW, _OVERLAP = 1 << 14, 1 << 10  # characters
_MAX_REPORT = 1 << 14  # characters before an EDID that count as its text
_NEARLY_A_HEADER = re.compile(r"00(?:\W{0,4}+(?:0x)?ff){3}|(?:ff\W{0,4}+(?:0x)?){3}00")


class _Form(NamedTuple):
    clues: tuple[str, ...]  # all of these are in or just after every opening
    opening: re.Pattern[str]
    read: Callable[[re.Match[str]], Iterator[Found]]


def in_text(data: bytes, first_line: int) -> Iterator[bytes | EdidError]:
    """Yield each EDID, or an error that names its line. Raises GivenUpError on junk."""
    if recovered := [*encoded.in_transcoded(data)]:
        yield from recovered
        return
    text = to_text(data)
    if annotated.is_annotated(text):
        results = annotated.in_annotated(text)
    else:
        text = without_labels(to_plain_lines(encoded.literals_as_hex(text)))
        results = _without_repeats(text)
    line, counted = first_line, 0
    for result, place in results:
        if isinstance(result, EdidError):
            line += text.count("\n", counted, place) - text.count("\n", place, counted)
            counted, result = place, EdidError(f"line {line}: {result}")
        yield result


def _without_repeats(original: str) -> Iterator[tuple[bytes | EdidError, int]]:
    text = original.lower()
    repeats, found, is_repeat = Repeats(text), None, False
    for found in search(original, text):
        if isinstance(found.result, bytes):
            is_repeat = repeats.is_repeat(found.result, found)
        if not (is_repeat and found.notation):  # nor does a repeat's damaged extension matter
            yield found.result, found.start
    if not found and (near := _NEARLY_A_HEADER.search(text, 0, _WINDOW)):
        yield EdidError("no EDID found: if this is a header, it is damaged"), near.start()


def search(original: str, text: str) -> Iterator[Found]:
    """Yield all that is found in plain lines, repeats too. `text` is `original` in lower case."""
    budget = Budget()
    forms = [  # where two match at one place, the earlier is tried first
        _Form((":",), intel_hex.RECORD, intel_hex.in_records),
        _Form(("ap",), encoded.BASE64_HEADER, partial(encoded.in_base64, original)),
        *(_Form(one.clues, one.header, partial(in_numbers, one, budget)) for one in SPELLINGS),
    ]
    position = 0
    for start in range(0, len(text), _WINDOW):
        for opening, form in _openings(text, max(start, position), start + _WINDOW, forms):
            if opening.start() >= position:
                budget.spend(0)
                for found in form.read(opening):
                    if found.result and isinstance(found.result, bytes):
                        budget.earn(max(found.end - max(position, found.start - _MAX_REPORT), 0))
                    position = max(position, found.resume)
                    if found.result:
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
