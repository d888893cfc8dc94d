"""Finding EDIDs in files as people have them: binary, or spelled out somewhere in text.

There is no reader per tool. The header shows where an EDID starts and how its bytes are spelled,
its first line shows the layout, and the checksums decide between the possible readings.
"""
