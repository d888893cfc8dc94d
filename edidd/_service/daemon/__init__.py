"""The `edidd` program: configuration, and the wiring of source, tracker and bus."""
