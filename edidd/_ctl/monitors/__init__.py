"""How a command gets its monitors: from the daemon, from its history, or from files."""
