"""What `edit` and `build` share: the values of their flags, and writing the EDID."""

import os
import re
import stat
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from edidd._machine.files import write_atomically

from . import arguments
from .render.details import hex_lines
from .status import BAD_INPUT, CommandError

MODE_HELP = "WIDTHxHEIGHT@HZ, or an X modeline in quotes"


def _pair(text: str, separator: str, example: str) -> tuple[int, int]:
    if found := re.fullmatch(f"([0-9]{{1,9}}){separator}([0-9]{{1,9}})", text):
        return int(found[1]), int(found[2])
    raise ArgumentTypeError(f"{text!r} is not of the form {example}")


def size_mm(text: str) -> tuple[int, int]:
    return _pair(text, "x", "597x336, in whole millimetres")


def range_hz(text: str) -> tuple[int, int]:
    return _pair(text, "-", "48-144, in whole hertz")


def add_arguments(parser: ArgumentParser) -> None:
    text = "where to write the EDID; - for standard output"
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help=text)
    arguments.add_switch(
        parser, "--hex", "write hex, as it does anyway to a terminal or a .hex or .txt file"
    )


def write(edid: bytes, options: Namespace) -> None:
    to_stdout = options.output in ("-", "/dev/stdout")
    is_text_file = options.output.lower().endswith((".hex", ".txt"))
    if options.hex or is_text_file or (to_stdout and sys.stdout.isatty()):
        edid = "".join(f"{line}\n" for line in hex_lines(edid)).encode()
    if to_stdout:
        sys.stdout.buffer.write(edid)
        return
    try:
        _write_file(options.output, edid)
    except OSError as error:
        raise CommandError(BAD_INPUT, f"cannot write {options.output}: {error.strerror}") from None


def _write_file(path: str, content: bytes) -> None:
    if os.path.isfile(path) or not os.path.exists(path):
        write_atomically(path, content)
    elif stat.S_ISFIFO(os.stat(path).st_mode) or path == os.devnull:
        with open(path, "wb") as pipe:
            pipe.write(content)
    else:  # an i2c device, above all
        raise CommandError(BAD_INPUT, f"cannot write {path}: it is not a file")
