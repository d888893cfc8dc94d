"""Making the kernel use a file in place of a monitor's EDID. Only edidctl imports this."""
