"""Making the kernel use a file in place of a monitor's EDID. Only edidctl imports this.

`routes` decides what is safe, `reloading` does it, and `changes` keeps every step undoable.
"""
