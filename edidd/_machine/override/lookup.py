"""Moved to `edid_firmware`."""

from ..edid_firmware import InForce, in_force

__all__ = ["InForce", "in_force"]
