"""What the client library and `edidctl` share. Monitors are built from what the daemon says, and
never decoded again, so that a client cannot disagree with the daemon after an upgrade.
"""
