"""`edidctl`: `commands` has a module for each command, `render` writes for people, and `export`
for other programs. The modules here are the plumbing that they share.

A command imports only what it needs, since `get` and `list` must be quick. The bindings are
imported when a connection is made, so that files and `--help` need none of them.
"""
