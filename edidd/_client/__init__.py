"""What the client library and `edidctl` share: Monitors from what the bus says."""
