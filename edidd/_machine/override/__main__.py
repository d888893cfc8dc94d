"""The watchdog: it undoes each change whose deadline passes, and ends when none is under way."""

import signal
import sys
import time

from .changes import Changes
from .errors import OverrideError
from .kernel import Kernel

_POLL_S = 0.5
_ATTEMPTS = 5


def main() -> int:
    signal.pthread_sigmask(signal.SIG_SETMASK, ())  # the command's mask is inherited
    changes, failures = Changes(Kernel(sys.argv[1])), 0
    while failures < _ATTEMPTS:
        try:
            if not changes.expire():
                return 0
        except (OSError, OverrideError) as error:
            print(f"Cannot undo an override: {error}", file=sys.stderr)
            failures += 1
        time.sleep(_POLL_S)
    return 1


sys.exit(main())
