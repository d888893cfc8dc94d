"""Writing an EDID for `edit`, `build` and `dump`: in which form, and where."""

import os
import stat
import sys
from argparse import ArgumentParser, Namespace

from edidd._edid.decoder.framing import EdidError
from edidd._machine.files import write_atomically

from .render.edid_forms import FORMS
from .status import BAD_INPUT, CommandError, complain

_BY_SUFFIX = {".hex": "hex", ".txt": "hex", ".c": "c", ".h": "c", ".ihex": "ihex", ".ihx": "ihex"}


def add_form(parser: ArgumentParser, default: str) -> None:
    text = f"{', '.join(FORMS)}; by default {default}"
    parser.add_argument("--format", metavar="FORM", choices=FORMS, help=text)
    text = "the same as --format hex"
    parser.add_argument("--hex", dest="format", action="store_const", const="hex", help=text)


def add_arguments(parser: ArgumentParser) -> None:
    text = "where to write the EDID; - for standard output"
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help=text)
    add_form(parser, "binary, or what a terminal or the file's name calls for")


def print_edid(edid: bytes, form: str | None) -> None:
    sys.stdout.buffer.write(FORMS[form or ("hex" if sys.stdout.isatty() else "binary")](edid))


def write(edid: bytes, options: Namespace) -> None:
    if _is_stdout(options.output):
        print_edid(edid, options.format)
        return
    form = options.format or _BY_SUFFIX.get(os.path.splitext(options.output.lower())[1], "binary")
    _write_file(options.output, FORMS[form](edid))


def write_edited(source: str | None, old: bytes, new: bytes, options: Namespace) -> None:
    """Like `write`, but if the output is the `source` file, keep whatever else it holds."""
    from edidd._edid.dumps.find import read_limited

    from . import in_place  # not for `dump`, which is spared the reader of files

    path = options.output
    if _is_stdout(path) or not in_place.is_source(path, source, old):
        write(new, options)
        return
    try:
        content = in_place.rewritten(read_limited(path), old, new, options.format)
    except (EdidError, OSError) as error:
        raise CommandError(BAD_INPUT, f"{path}: {error}") from None
    _write_file(path, content)
    if content.startswith(new) and (surplus := len(content) - len(new)):
        complain(
            f"{path} keeps its {surplus} bytes after the EDID, for which the kernel refuses an"
            " override; -o another file has the EDID alone"
        )


def _is_stdout(path: str) -> bool:
    return path in ("-", "/dev/stdout")


def _write_file(path: str, content: bytes) -> None:
    try:
        if os.path.isfile(path) or not os.path.exists(path):
            write_atomically(path, content)
        elif stat.S_ISFIFO(os.stat(path).st_mode) or path == os.devnull:
            with open(path, "wb") as pipe:
                pipe.write(content)
        else:  # an i2c device, above all
            raise CommandError(BAD_INPUT, f"cannot write {path}: it is not a file")
    except OSError as error:
        raise CommandError(BAD_INPUT, f"cannot write {path}: {error.strerror}") from None
