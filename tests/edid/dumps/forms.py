"""Ways in which tools and people write an EDID down: each a function from bytes to text."""

import base64
import itertools
import json
import subprocess
import textwrap


def tool(command):
    def run(data):
        return subprocess.run(command, shell=True, input=data, capture_output=True).stdout.decode()

    return run


def rows(line, size=16, between="\n"):
    def write(data):
        pieces = [data[at : at + size] for at in range(0, len(data), size)]
        return between.join(line(size * n, piece) for n, piece in enumerate(pieces))

    return write


def letters(row):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


def blocks(write, between="\n"):
    """Each block by itself, as `write(number, block)` has it."""
    return rows(lambda at, block: write(at // 128, block), 128, between)


def cells(template, data, between=","):
    return between.join(template.format(byte) for byte in data)


def signed(data):
    return [byte - 256 * (byte > 127) for byte in data]


def fold(text, width, line_break="\n"):
    """Lines cut at a fixed width, wherever that falls."""
    lines = text.splitlines()
    return "\n".join(
        line_break.join(line[at : at + width] for at in range(0, len(line), width))
        for line in lines
    )


def headed(heading, line, size=16):
    return blocks(lambda n, block: f"{heading.format(n)}\n{rows(line, size)(block)}\n")


def intel_hex(size, origin=0, order=list):
    def record(kind, address, data):
        body = bytes([len(data), address >> 8, address & 255, kind]) + data
        return ":" + (body + bytes([-sum(body) % 256])).hex().upper()

    def write(data):
        records = [record(0, origin + at, data[at : at + size]) for at in range(0, len(data), size)]
        return "\r\n".join([record(4, 0, b"\x08\0"), *order(records), record(1, 0, b"")])

    return write


def override(section, value, order=list):
    def write(data):
        values = [value(at // 128, data[at : at + 128]) for at in range(0, len(data), 128)]
        return "\r\n".join([section, *order(values), "", "[Strings]", 'Add="1"'])

    return write


def annotated(data, comment=lambda at: f"field {at}"):
    """Fields of 8, 2, 1, 18 and 3 bytes in turn, with a line of comment before every fifth."""
    lines, at = [], 0
    for size in itertools.cycle((8, 2, 1, 18, 3)):
        lines += [f"# {comment(at)}"] * (size == 8)
        lines.append(f"{at:04x}: {data[at : at + size].hex(' '):54} # {comment(at)}")
        if (at := at + size) >= len(data):
            break
    return "\n".join(lines) + "\n"


def old_report(data):
    """edid-decode before 2020, which gives only the base block's bytes."""
    fields = {
        "header": 8, "serial number": 10, "version": 2, "basic params": 5, "chroma info": 10,
        "established": 3, "standard": 16, **{f"descriptor {n}": 18 for n in (1, 2, 3, 4)},
        "extensions": 1, "checksum": 1,
    }  # fmt: skip
    lines = ["Extracted contents:"]
    for label, size in fields.items():
        lines.append(f"{label + ':':17}{data[:size].hex(' ')}")
        data = data[size:]
    return "\n".join([*lines, "EDID version: 1.3", "Manufacturer: DEL Model 20 Serial Number 70"])


HEX_HEADING = " ".join(f"{n:02X}" for n in range(16))
VHDL = 'x"{:02X}"'
TOOLS = (
    "xxd", "xxd -a", "xxd -g1 -u", "xxd -g4 -c32", "xxd -e", "xxd -p", "xxd -i", "xxd -c8", "xxd -c12",
    "hexdump", "hexdump -C", "hexdump -x", "od", "od -b", "od -tx1", "od -Ax -tx1z", "od -An -tx1 -v",
    "od -Ad -tu1", "od -td1", "od -tx4", "xxd -b -c8", "xxd -c24", "xxd -p -c128",
    "base64", "base64 -w0", "edid-decode", "edid-decode -o carray - -",
    "edid-decode -o xml - -",
)  # fmt: skip
FORMS = {command: tool(command) for command in TOOLS} | {
    "colons": lambda data: data.hex(":"),
    "dashes": lambda data: data.hex("-").upper(),
    "one number": lambda data: "0x" + data.hex(),
    "odd wrap": lambda data: textwrap.fill(data.hex(), 75),
    "short hex": lambda data: ", ".join(map(hex, data)),
    "escapes": lambda data: '"' + "".join(f"\\x{byte:02x}" for byte in data) + '"',
    "assembler": rows(lambda _, row: "db " + ",".join(f"{byte:03X}h" for byte in row)),
    "list": lambda data: str(list(data)),
    "powershell": lambda data: "\n".join(map(str, data)),
    "repr": repr,
    "json": lambda data: json.dumps({"log": "EDID:\n\t" + textwrap.fill(data.hex(), 32), "a": 1}),
    "plist": lambda data: f"<data>\n\t{textwrap.fill(base64.b64encode(data).decode(), 52)}\n</data>",
    "prose": lambda data: f"It added a bad face: {data.hex(' ')} be a dear and decode it",
    "quoted": rows(lambda _, row: f"> > {row.hex()}"),
    "html": rows(lambda _, row: f"&nbsp;{row.hex(' ')}", between="<br>"),
    "commented": rows(lambda at, row: f"/* {at:02x} */ {', '.join(f'0x{b:02x}' for b in row)}, // ok", 8),
    "i2cdump": rows(lambda at, row: f"{at:02x}: {row.hex(' ')}    {letters(row)}"),
    "colour": rows(lambda at, row: f"│\x1b[90m{at:08x}\x1b[0m│ \x1b[33m{row.hex(' ')}\x1b[0m │"),
    "decimal offsets": rows(lambda at, row: f"{at:03d} | {row.hex(' ')}", 10),
    "journal": rows(
        lambda at, row: f"Dec 21 10:11:{at % 60:02} ab kernel: \t[{at // 128:02}] GOOD {row.hex(' ')}"
        + "\nDec 21 10:11:12 ab kernel: usb 1-1: new device" * (at == 32)
    ),
    "nvidia": rows(lambda _, r: f"[ 9.1] (--) NVIDIA(0):   {r[:8].hex(' ')}  {r[8:].hex(' ')}"),
    "label first": rows(lambda at, row: f"[1.{at}] drm: {'raw EDID: ' * (not at)}{row.hex(' ')}"),
}  # fmt: skip

HEADED = {
    "SwitchResX": headed(
        f"-----\n\t {HEX_HEADING}\n-----", lambda at, row: f"{at // 16}  | {row.hex(' ')}"
    ),
    "Phoenix": headed(
        f"EDID BYTES:\n0x   {HEX_HEADING}\n  ---", lambda at, row: f"{at:02X} | {row.hex(' ')}"
    ),
    "bare heading": headed(f"Block {{}}\n{HEX_HEADING}", lambda _, row: row.hex(" ")),
    "decimal heading": headed(
        "Offset," + cells("{}", range(16)), lambda at, row: f"{at},{row.hex(',')}"
    ),
    "ten columns": headed(
        "  " + cells("{:02}", range(10), " "), lambda at, row: f"{at:03} | {row.hex(' ')}", 10
    ),
    "i2cdump per block": headed(
        cells("{:3x}", range(16), "") + "  0123456789abcdef",
        lambda at, row: f"{at:02x}: {row.hex(' ')}  {letters(row)}",
    ),
    "heading every four rows": rows(
        lambda at, row: f"   {HEX_HEADING}\n" * (at % 64 == 0) + f"{at:02x} {row.hex(' ')}"
    ),
    "block on each line": blocks(lambda n, block: f"EDID block {n}: {block.hex()}"),
    "offset and block": blocks(lambda n, block: f"{128 * n:04x}: {block.hex(' ')}"),
}
INTEL_HEX = {
    **{f"Intel HEX {size}": intel_hex(size) for size in (1, 8, 16, 24, 32, 255)},
    "Intel HEX at 1234h": intel_hex(16, 0x1234),
    "Intel HEX backwards": intel_hex(16, order=reversed),
}
WINDOWS = {
    "inf": override(
        "[AddReg]", lambda n, b: f'HKR,EDID_OVERRIDE,"{n}",0x01,{cells("0x{:02X}", b)}'
    ),
    "inf continued": override(
        "[AddReg]",
        lambda n, b: (
            f";Block {n}\r\n"
            + fold(f'HKR,EDID_OVERRIDE,"{n}",0x01,{cells("0x{:02X}", b)}', 72, "\\\r\n")
        ),
    ),
    "inf rows": override(
        "[AddReg]",
        lambda n, b: (
            f"HKR, EDID_OVERRIDE, {n}, 0x00000001, \\\r\n  "
            + rows(lambda _, row: row.hex(","), between=", \\ ; 16 a\r\n  ")(b)
        ),
    ),
    "inf backwards": override(
        "[AddReg]", lambda n, b: f"HKR,EDID_OVERRIDE,{n},1,{b.hex(',')}", reversed
    ),
    "inf wrapped by mail": override(
        "[AddReg]", lambda n, b: fold(f'HKR,EDID_OVERRIDE,"{n}",0x01,{cells("0x{:02X}", b)}', 76)
    ),
    "reg": override(
        r"[HKEY_LOCAL_MACHINE\A\EDID_OVERRIDE]",
        lambda n, b: f'"{n}"=hex:' + fold(b.hex(","), 75, "\\\r\n  ") + '\r\n"CRU_Name"=hex:01,44',
    ),
    "reg quoted": override(
        r"> [HKEY_LOCAL_MACHINE\A\EDID_OVERRIDE]",
        lambda n, b: f'> "{n}"=hex:' + fold(b.hex(","), 75, "\\\r\n>   "),
    ),
    "reg query": override(
        r"HKEY_LOCAL_MACHINE\A\EDID_OVERRIDE",
        lambda n, b: f"    {n}    REG_BINARY    {b.hex().upper()}",
    ),
}
WRAPPED = {
    **{
        f"0x wrapped at {n}": lambda data, n=n: fold(cells("0x{:02X}", data), n)
        for n in (23, 72, 104)
    },
    "spaces wrapped": lambda data: fold(data.hex(" "), 80),
    "spaces wrapped and trimmed": lambda data: (
        fold(data.hex(" "), 79).replace(" \n", "\n").replace("\n ", "\n")
    ),
    "wrapped in the header": lambda data: fold("-" * 73 + data.hex(" "), 80),
    "label and odd wrap": lambda data: fold("EDID = " + data.hex(), 80),
    "wrapped and quoted": lambda data: "> " + fold(data.hex(":"), 70, "\n> "),
    "wrapped and padded": lambda data: fold(cells("0x{:02x}", data), 71, "  \n"),
    "quoted-printable": lambda data: fold(data.hex(" "), 73, "=\n"),
    "groups wrapped": lambda data: fold(data.hex(" ", 4), 77),
    "escapes wrapped": lambda data: fold(cells("\\x{:02x}", data, ""), 75),
    "decimals wrapped": lambda data: fold(cells("{}", data), 70),
    "signed wrapped": lambda data: fold(str(signed(data)), 70),
    "rows wrapped": lambda data: fold(rows(lambda _, row: row.hex(" "), 32)(data), 79),
    "log wrapped": lambda data: fold(
        rows(lambda _, row: f"[ 3.201100] i915 0000:00:02.0: [00] BAD {row.hex(' ')}")(data), 80
    ),
}
SOURCE_CODE = {
    "VHDL": rows(lambda at, row: f"  {cells(VHDL, row, ', ')}, -- {at:02x}", 8),
    "VHDL by field": rows(
        lambda at, row: (
            f'-- bytes {at} to 1f\n--x"81",\n' * (at > 0) + cells(VHDL, row) + ", -- 0xB6"
        ),
        9,
    ),
    "VHDL commented out": rows(lambda at, row: f"--{cells(VHDL, row)}, -- {at:02x}"),
    "VHDL per block": blocks(
        lambda n, b: (
            f"constant block{n} : rom(0 to 127) := (\n"
            + rows(lambda _, row: cells(VHDL, row) + ",")(b)
            + ");"
        )
    ),
    "VHDL by index": rows(
        lambda at, row: ", ".join(f"{at + n} => {VHDL.format(b)}" for n, b in enumerate(row)) + ",",
        4,
    ),
    "VHDL case": rows(lambda at, row: f'when x"{at:03X}" => data <= {cells(VHDL, row)};', 1),
    "VHDL vectors": rows(lambda _, row: f'X"{row.hex("_", 4)}" &'),
    "VHDL bits": rows(lambda _, row: cells('"{:08b}"', row) + ",", 4),
    "VHDL integers": rows(lambda _, row: cells("16#{:02X}#", row) + ","),
    "VHDL wrapped": lambda data: fold(cells(VHDL, data), 71),
    "block RAM": rows(lambda at, row: f'INIT_{at // 32:02X} => X"{row[::-1].hex()}",', 32),
    "Verilog": rows(lambda at, row: f"rom[{at}] = 8'h{row.hex()};", 1),
    "Verilog case": rows(lambda at, row: f"9'h{at:02x}: data <= 8'h{row.hex()};", 1),
    "signed": lambda data: str(signed(data)),
    "signed rows": rows(lambda _, row: cells("{:4}", signed(row)) + ",", 12),
    "signed, one on a line": lambda data: json.dumps({"edid": signed(data)}, indent=1),
    "Java": rows(
        lambda _, row: ", ".join("(byte) " * (b > 127) + f"0x{b:02X}" for b in row) + ",", 10
    ),
    "widened by printf": rows(
        lambda _, row: cells("{:02x}", [b & 0xFFFFFFFF for b in signed(row)], " ")
    ),
}
FORMS |= HEADED | INTEL_HEX | WINDOWS | WRAPPED | SOURCE_CODE
