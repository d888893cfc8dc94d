"""The daemon: a tracker of what is attached, the bus that publishes it, and their wiring."""
