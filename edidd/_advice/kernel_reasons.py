"""The reason that the kernel logged for a loss, in plain words."""

from collections.abc import Callable, Iterator, Sequence

from edidd._edid.modes.offers import Offer

from .finding import OF_THE_LINK, Finding, named
from .situation import Situation

Guesser = Callable[[Situation, Sequence[Offer]], Iterator[Finding]]

_TOO_FAST = "CLOCK_HIGH"
_OF_SPEED = (*OF_THE_LINK, "driver-limit")
_SAYS_NO_MORE = ("bandwidth", "bad-link")  # than the reason, or than a finding of its own
_VAGUE = ("BAD", "ERROR")
# enum drm_mode_status, by what each word means.
_MEANINGS = {
    _TOO_FAST: "the pixel clock is higher than the port, the link or the GPU can carry",
    "CLOCK_LOW": "the pixel clock is lower than the GPU can make",
    "CLOCK_RANGE NOCLOCK": "the GPU cannot make that pixel clock",
    "HSYNC": "the line rate is out of range",
    "VSYNC": "the refresh rate is out of range",
    "H_ILLEGAL BAD_HVALUE BAD_WIDTH HSYNC_NARROW HSYNC_WIDE HBLANK_NARROW HBLANK_WIDE": (
        "the GPU cannot make that width or horizontal timing"
    ),
    "V_ILLEGAL BAD_VVALUE VSYNC_NARROW VSYNC_WIDE VBLANK_NARROW VBLANK_WIDE": (
        "the GPU cannot make that height or vertical timing"
    ),
    "VIRTUAL_X VIRTUAL_Y": "the picture is larger than the GPU, or whoever probed, allows",
    "MEM MEM_VIRT": "the GPU has too little memory",
    "NO_INTERLACE INTERLACE_WIDTH": "the port cannot send it interlaced",
    "NO_DBLESCAN NO_VSCAN BAD_VSCAN": "the port cannot repeat lines",
    "NO_420": "the monitor takes it only as YCbCr 4:2:0, which this port cannot send",
    "NO_REDUCED": "the port takes no reduced blanking",
    "NO_STEREO": "the port cannot send stereo 3D",
    "PANEL ONE_WIDTH ONE_HEIGHT ONE_SIZE": "the driver holds this output to one size or rate",
    "STALE": "the monitor no longer lists it",
    "BAD ERROR": "the driver's own check failed",
}


def reasons(situation: Situation, told: Sequence[Offer], guess: Guesser) -> Iterator[Finding]:
    """A finding for each reason. A guess that agrees with it lends its advice and its cure."""
    groups: dict[tuple[str | None, str], list[Offer]] = {}
    for offer in told:
        if rejection := situation.rejection(offer):
            groups.setdefault((rejection.word, rejection.detail), []).append(offer)
    for (word, detail), offers in groups.items():
        finding = Finding("note", "kernel-reason", _message(word, detail, offers))
        agreeing = (one for one in guess(situation, offers) if _agrees(word, one))
        if likely := next(agreeing, None):
            advice = f"{likely.message} " * (likely.code not in _SAYS_NO_MORE) + likely.advice
            finding = finding._replace(
                advice=advice.strip(), commands=likely.commands, edit=likely.edit
            )
        yield finding


def _message(word: str | None, detail: str, offers: Sequence[Offer]) -> str:
    if word is None:
        return f'X itself refused {named(offers)}, saying "{detail}".'
    meaning = next((text for words, text in _MEANINGS.items() if word in words.split()), None)
    message = (
        f"The kernel's reason for {named(offers)} is {word}{f': {meaning}' if meaning else ''}."
    )
    return f'{message} The driver says "{detail}".' if detail else message


def _agrees(word: str | None, guess: Finding) -> bool:
    if word == "NO_420":
        return guess.code == "needs-ycbcr420"
    if word == _TOO_FAST:  # which no edit of a timing cures
        return guess.code in _OF_SPEED and not guess.edit
    if word in _VAGUE:
        return guess.code in _OF_SPEED
    return word is not None and guess.code == "driver-limit" and bool(guess.edit)
