"""Publishing the tracker's monitors on D-Bus."""
