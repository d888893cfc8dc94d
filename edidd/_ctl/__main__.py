"""`python3 -m edidd._ctl` is edidctl."""

from .main import main

raise SystemExit(main())
