"""`python3 -m edidd` is the daemon."""

from edidd._service.daemon.main import main

raise SystemExit(main())
