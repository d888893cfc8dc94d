"""From bytes to their meaning and back. Nothing here touches the kernel or the bus."""
