"""Layouts for `edidctl export`: planning one, writing it in each format, and desktops' names."""
