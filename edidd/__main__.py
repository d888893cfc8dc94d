"""`python3 -m edidd` is the daemon."""

from ._daemon.main import main

raise SystemExit(main())
