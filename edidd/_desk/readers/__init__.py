"""Reading the layout of a running desktop.

Each module has `read(monitors)`, which gives an `Output` for each connector, or raises DesktopError.
"""
