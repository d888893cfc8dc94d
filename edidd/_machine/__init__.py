"""All that touches the kernel: udev, sysfs, i2c, the cards, their drivers, and overrides."""
