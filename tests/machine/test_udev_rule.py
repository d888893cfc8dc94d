"""The udev rule gives the daemon the i2c buses that its code may open, and no others."""

import re
from fnmatch import fnmatchcase

import pytest

from edidd._machine.sources import i2c
from tests.harness.desk import REPOSITORY

RULE = (REPOSITORY / "systemd/60-edidd.rules").read_text()
WITHHELD = re.search(r'ATTR\{name\}!="(.*?)"', RULE)[1].split("|")
DDC = [
    "i915 gmbus dpb", "AUX B/DDI B/PHY B", "DPDDC-A", "AMDGPU DM i2c hw bus 0",
    "AMDGPU DM aux hw bus 1", "Radeon i2c bit bus DVI_DDC",
]  # fmt: skip
OTHERS = [
    "AMDGPU SMU 0", "AMDGPU DM i2c OEM bus", "AMDGPU i2c bit bus OEM 0x97", "DPMST",
    "NVIDIA i2c adapter 1 at 1:00.0", "nvkm-0000:01:00.0-bus-0000", "SMBus I801 adapter at f040",
    "Synopsys DesignWare I2C adapter",
]  # fmt: skip


def test_both_have_the_same_list():
    assert tuple(WITHHELD) == i2c.NEVER_OPENED


@pytest.mark.parametrize("adapter", DDC + OTHERS)
def test_both_judge_real_adapters_rightly(adapter):
    granted = not any(fnmatchcase(adapter, pattern) for pattern in WITHHELD)
    assert granted == i2c.may_open(adapter) == (adapter in DDC)
