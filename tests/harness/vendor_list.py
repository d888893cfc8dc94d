"""A fixed list of vendors in place of the host's two, which differ by release or are absent.

Run as a program, it pins the list and then runs the module that its first argument names.
"""

import runpy
import sys

from edidd._edid.summary import vendors

NAMES = {
    "AUO": "AU Optronics",
    "BOE": "BOE",
    "DEL": "Dell Inc.",
    "GSM": "LG Electronics",
    "LGD": "LG Display",
    "RTK": "DO NOT USE - RTK",
}


def pin():
    table = "".join(f"{code}\t{name}\n" for code, name in NAMES.items())
    database = {f"acpi:{code}:".encode(): name.encode() for code, name in NAMES.items()}
    vendors._pnp_ids = lambda: f"\n{table}".encode()
    vendors._hwdb = lambda: database.get


if __name__ == "__main__":
    pin()
    runpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)
