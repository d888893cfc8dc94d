"""What is attached and what changed. Time and threads are injected, so there is no GLib here."""
