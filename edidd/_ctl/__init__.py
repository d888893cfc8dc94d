"""`edidctl`. A command imports only what it needs: some need no bus, and `get` must be quick."""
