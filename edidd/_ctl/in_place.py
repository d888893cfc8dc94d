"""Writing an edited EDID over its source, without losing anything else that the file holds."""

import os
import re

from edidd._edid.decoder.framing import HEADER, EdidError, starts_edid
from edidd._edid.dumps.annotated import is_annotated
from edidd._edid.dumps.find import read_limited, scan
from edidd._edid.dumps.replace import refuse_old_serial, replace_edid

from .render.edid_forms import FORMS
from .render.notes import is_ours, with_notes

_TEXT_FORMS = {"ihex": rb"\s*:", "hex": rb"[0-9A-Fa-f\s]*\Z", "c": rb"(?s)(?=.*\{).*?0[xX]"}


def is_source(output: str, source: str | None, edid: bytes) -> bool:
    """Whether the output is the file that the EDID came from, by any name or through a pipe."""
    if source is None or not os.path.isfile(output):
        return False
    if source != "-" and os.path.isfile(source):
        return os.path.samefile(source, output)
    try:
        return edid in scan(read_limited(output))  # a pipe does not tell what feeds it
    except (EdidError, OSError):
        return False


def rewritten(file: bytes, old: bytes, new: bytes, wanted: str | None) -> bytes:
    """The file with the new EDID in it. Raises EdidError if something of it would be lost.

    Only a file that holds nothing but the EDID can take on another form, if one is `wanted`.
    """
    form = _form_of(file)
    if form == "annotated" and wanted in (None, form) and is_ours(file.decode("latin-1"), old):
        file = with_notes(file.decode("latin-1"), old, new).encode("latin-1")
        refuse_old_serial(file, old, new)
        return file
    if form == "hex" and wanted:
        is_bare = b"".join(file.lower().split()) == old.hex().encode()
    else:
        is_bare = form is not None and FORMS[form](old) == file
    if form and is_bare:
        return FORMS[wanted or form](new)
    if wanted not in (None, form):
        raise EdidError(
            f"it holds more than the EDID, which the form {wanted} would lose;"
            " write to another file with -o"
        )
    return replace_edid(file, new)


def _form_of(file: bytes) -> str | None:
    if starts_edid(file) or HEADER in file:
        return "binary"
    if is_annotated(file.decode("latin-1")):
        return "annotated"
    return next((form for form, opening in _TEXT_FORMS.items() if re.match(opening, file)), None)
