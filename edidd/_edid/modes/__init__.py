"""The one model of video modes: how they are spelt, matched, kept by the kernel and carried."""
