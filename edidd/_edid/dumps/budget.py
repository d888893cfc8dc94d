"""Keeps the work on a text in proportion to its size, by counting characters and never time."""

from ..decoder.faults import EdidError

_AT_FIRST = 2 << 20  # characters that may be read in vain
_PASSES = 24  # over an EDID's text: twice what all the readings of a faulty one take
_PER_ATTEMPT = 200  # characters that take as long as starting a reading


class GivenUpError(EdidError):
    """The search was stopped, so the file may have more EDIDs than were found."""

    def __str__(self) -> str:
        return "too many headers that lead nowhere; the rest is not searched"


class Budget:
    """How much text may still be read. Each EDID that is found adds more than it cost."""

    def __init__(self) -> None:
        self._left = _AT_FIRST

    def earn(self, characters: int) -> None:
        self._left += _PASSES * characters

    def spend(self, characters: int) -> None:
        self._left -= _PER_ATTEMPT + characters
        if self._left < 0:
            raise GivenUpError
