"""The tracker on D-Bus."""
