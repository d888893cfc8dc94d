"""Gathering all that is known of a connector into one frozen value, for `edidctl explain`.

`snapshot` is that value. `live` takes it from this machine, with the kernel's reasons from
`asking`. `dump` takes it from a file, through a reader for each program that people paste.
"""
