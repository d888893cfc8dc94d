"""Slips of the hand in a dump: a byte or a line is inserted, deleted or doubled."""


def _changed(write, data, text, at):
    """Where the text has a byte's first digit, and the text and data with another byte there."""
    changed = data[:at] + bytes([data[at] ^ 0x91]) + data[at + 1 :]
    other = write(changed)
    return (
        next((at for at, (one, two) in enumerate(zip(text, other, strict=False)) if one != two), 0),
        other,
        changed,
    )


def slips(write, data, random):
    """Yield the name and the text of each kind of slip, at random places."""
    text = write(data)
    for at in random.sample(range(len(data) - 1), 5):
        (start, other, changed), (end, *_) = (
            _changed(write, data, text, one) for one in (at, at + 1)
        )
        if start < end and "\n" not in text[start:end]:
            inserted = other[start : _changed(write, changed, other, at + 1)[0]]
            yield "byte inserted", text[:start] + inserted + text[start:]
            yield "byte deleted", text[:start] + text[end:]
            yield "byte doubled", text[:end] + text[start:]
            break

    lines = text.split("\n")
    first, last = (
        text.count("\n", 0, _changed(write, data, text, at)[0]) for at in (7, len(data) - 2)
    )
    if first < last:
        at = random.randint(first + 1, last)
        stray = write(data[:8] + random.randbytes(len(data) - 8)).split("\n")[: min(at + 1, last)][
            -1:
        ]
        yield "line inserted", "\n".join(lines[:at] + stray + lines[at:])
        yield "line deleted", "\n".join(lines[:at] + lines[at + 1 :])
        yield "line doubled", "\n".join(lines[: at + 1] + lines[at:])
