"""Why things are as they are, for `edidctl explain` and `doctor`. There is no I/O here.

`situation` works out what one snapshot means, and `explanation` turns that into findings.
`checkup` does the same for the drivers and the connectors. The daemon loads none of this.
"""
