"""Bytes to frozen dataclasses, a module or folder per standard. No I/O and no judgement.

Start at `edid.decode`. Only a missing base block is an error; other faults are collected while
decoding goes on.
"""
