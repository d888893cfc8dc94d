"""How a command gets its monitors: from the daemon, from its history, or from files.

Whatever hands out a monitor here takes the command's options, and has applied --redact to it.
"""
