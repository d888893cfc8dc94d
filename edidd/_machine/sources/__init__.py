"""Where connectors and their EDIDs come from: udev with sysfs and i2c, or a folder of files."""
