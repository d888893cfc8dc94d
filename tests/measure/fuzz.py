"""`make fuzz`: Atheris on the decoder, dump reader, edits and forms.

Findings land in build/fuzz.
"""

import sys
import zlib

import atheris

with atheris.instrument_imports(include=["edidd"]):
    import edidd._edid.dumps.search  # noqa: F401 - loaded lazily otherwise, and so not instrumented
    from tests.edid.decoder.test_any_input import VALID
    from tests.edid.dumps.test_forms import FORMS
    from tests.harness.desk import REPOSITORY
    from tests.harness.edits import check_edits, check_forms, check_typed
    from tests.harness.promises import check_decoder, check_dump_reader

EDITS_ON_ONE_IN = 8  # they take many times as long as all the rest
TYPED_LENGTH = 80
TYPED = (
    b"4K@120",
    b"1080i50",
    b"0,64 0,33",
    b"hdmi",
    b"6.5 320 333 364 416 240 242 245 261 -hsync",
)


def check(data):
    check_decoder(data)
    check_dump_reader(data)
    turn = zlib.crc32(data) % EDITS_ON_ONE_IN
    if turn == 0:
        check_edits(data)
    elif turn == 1:
        check_forms(data)
    if len(data) < TYPED_LENGTH:
        check_typed(data.decode(errors="replace"))


if __name__ == "__main__":
    corpus = REPOSITORY / "build/fuzz/corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(
        [*VALID, *TYPED, *(write(VALID[-1]).encode() for write in FORMS.values())]
    ):
        (corpus / f"seed-{number}").write_bytes(seed)
    options = [f"-artifact_prefix={corpus.parent}/", "-max_len=2048", "-timeout=10"]
    atheris.Setup([*sys.argv, *options, str(corpus)], check)
    atheris.Fuzz()
