"""What the commands that follow hotplug events share."""
