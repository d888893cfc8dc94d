"""Finds EDIDs in files as people have them: binary, or spelled out somewhere in text.

There is no reader per tool. The header shows where an EDID starts and how its bytes are spelled
(`search`, `spellings`). What follows is read in each likely layout (`rows`, `streams`, `windows`),
and the checksums and the bytes' own structure decide between the readings (`verdict`).
`replace` goes the other way: it writes a new EDID where the old one stands.
"""
