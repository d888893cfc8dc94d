"""Changes the bytes of an EDID, with no I/O. `edidd.edit` is its public face.

An edit finds its parts with the decoder and rewrites only their bytes, so whatever the decoder
does not understand survives. Where it needs judgement, such as which mode is preferred, it reads
the summary that its `Draft` was given.
"""
