"""Layouts: planning one, writing it in each format, saving it, and applying it to a desktop."""
