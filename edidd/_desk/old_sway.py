"""What sway called a monitor until 1.7, which Debian 12 and Ubuntu 22.04 have."""

from edidd._edid.decoder.base.descriptors import BASE_OFFSETS, NAME, SERIAL, SIZE
from edidd._edid.decoder.fields import cut
from edidd._edid.summary.model import Monitor

# The only vendors that wlroots 0.15 knows, as it spells them.
_MAKES = {
    "AAA": "Avolites Ltd",
    "ACI": "Ancor Communications Inc",
    "ACR": "Acer Technologies",
    "ADA": "Addi-Data GmbH",
    "APP": "Apple Computer Inc",
    "ASK": "Ask A/S",
    "AVT": "Avtek (Electronics) Pty Ltd",
    "BNO": "Bang & Olufsen",
    "BNQ": "BenQ Corporation",
    "CMN": "Chimei Innolux Corporation",
    "CMO": "Chi Mei Optoelectronics corp.",
    "CRO": "Extraordinary Technologies PTY Limited",
    "DEL": "Dell Inc.",
    "DGC": "Data General Corporation",
    "DON": "DENON, Ltd.",
    "ENC": "Eizo Nanao Corporation",
    "EPH": "Epiphan Systems Inc.",
    "EXP": "Data Export Corporation",
    "FNI": "Funai Electric Co., Ltd.",
    "FUS": "Fujitsu Siemens Computers GmbH",
    "GSM": "Goldstar Company Ltd",
    "HIQ": "Kaohsiung Opto Electronics Americas, Inc.",
    "HSD": "HannStar Display Corp",
    "HTC": "Hitachi Ltd",
    "HWP": "Hewlett Packard",
    "INT": "Interphase Corporation",
    "INX": "Communications Supply Corporation (A division of WESCO)",
    "ITE": "Integrated Tech Express Inc",
    "IVM": "Iiyama North America",
    "LEN": "Lenovo Group Limited",
    "MAX": "Rogen Tech Distribution Inc",
    "MEG": "Abeam Tech Ltd",
    "MEI": "Panasonic Industry Company",
    "MTC": "Mars-Tech Corporation",
    "MTX": "Matrox",
    "NEC": "NEC Corporation",
    "NEX": "Nexgen Mediatech Inc.",
    "ONK": "ONKYO Corporation",
    "ORN": "ORION ELECTRIC CO., LTD.",
    "OTM": "Optoma Corporation",
    "OVR": "Oculus VR, Inc.",
    "PHL": "Philips Consumer Electronics Company",
    "PIO": "Pioneer Electronic Corporation",
    "PNR": "Planar Systems, Inc.",
    "QDS": "Quanta Display Inc.",
    "RAT": "Rent-A-Tech",
    "REN": "Renesas Technology Corp.",
    "SAM": "Samsung Electric Company",
    "SAN": "Sanyo Electric Co., Ltd.",
    "SEC": "Seiko Epson Corporation",
    "SHP": "Sharp Corporation",
    "SII": "Silicon Image, Inc.",
    "SNY": "Sony",
    "STD": "STD Computer Inc",
    "SVS": "SVSI",
    "SYN": "Synaptics Inc",
    "TCL": "Technical Concepts Ltd",
    "TOP": "Orion Communications Co., Ltd.",
    "TSB": "Toshiba America Info Systems Inc",
    "TST": "Transtream Inc",
    "VES": "Vestel Elektronik Sanayi ve Ticaret A. S.",
    "VIT": "Visitech AS",
    "VIZ": "VIZIO, Inc",
    "VLV": "Valve",
    "VSC": "ViewSonic Corporation",
    "YMH": "Yamaha Corporation",
}


def name(monitor: Monitor) -> str | None:
    """Its name, from the last text of each kind after the first descriptor, or from the numbers."""
    if not (edid := monitor.edid):
        return None
    texts = {NAME: f"0x{monitor.product_code:04X}", SERIAL: f"0x{monitor.serial_number or 0:08X}"}
    for offset in BASE_OFFSETS[1:]:
        descriptor = edid[offset : offset + SIZE]
        if descriptor[:2] == b"\0\0" and descriptor[3] in texts:
            texts[descriptor[3]] = cut(descriptor[5:]).decode(errors="replace")
    return f"{_MAKES.get(monitor.vendor_id or '', 'Unknown')} {texts[NAME]} {texts[SERIAL]}"
