"""Why things are as they are on this machine, for `edidctl explain` and `doctor`.

`situation` gathers the facts about one monitor, and `explanation` turns them into findings.
`checkup` looks at the drivers and the connectors. The daemon loads none of this.
"""
