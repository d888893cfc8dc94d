"""Text for people, as lines that a command prints."""
