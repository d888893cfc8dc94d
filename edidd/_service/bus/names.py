"""The names on the bus."""

from functools import lru_cache

NAME = "org.edidd.Edid1"
ROOT = "/org/edidd/Edid1"
CONNECTORS = f"{ROOT}/connectors"

MANAGER = f"{NAME}.Manager"
CONNECTOR = f"{NAME}.Connector"
MONITOR = f"{NAME}.Monitor"
PROPERTIES = "org.freedesktop.DBus.Properties"
OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager"
INTROSPECTABLE = "org.freedesktop.DBus.Introspectable"
PEER = "org.freedesktop.DBus.Peer"

NOT_FOUND = f"{NAME}.Error.NotFound"
AMBIGUOUS = f"{NAME}.Error.Ambiguous"
MAX_QUERY = 256  # characters


@lru_cache(maxsize=256)
def object_path(sys_name: str) -> str:
    element = "".join([c if c.isascii() and c.isalnum() else "_" for c in sys_name])
    return f"{CONNECTORS}/{element}"


def property_name(key: str) -> str:
    """The bus name of a JSON key: vendor_id is VendorId, and i2c_bus is I2cBus."""
    return "".join([word.capitalize() for word in key.split("_")])
