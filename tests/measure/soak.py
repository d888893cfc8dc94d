"""`make soak`: 10,000 hotplugs of distinct monitors must end in the true state, with no growth."""

import os
import sys

from tests.harness.desk import MANAGER
from tests.harness.edids import television

from .stand import Stand

HOTPLUGS, WARM_AFTER, SLACK_KIB = 10_000, 1000, 1024


def resources(stand):
    descriptors = len(os.listdir(f"/proc/{stand.process.pid}/fd"))
    return stand.status("VmRSS"), descriptors, stand.status("Threads")


def main():
    stand, figures = Stand(), {}
    stand.start()
    print("| Hotplugs | Resident KiB | Descriptors | Threads |\n|---|---|---|---|")
    for number in range(1, HOTPLUGS + 1):
        stand.hotplug(television(number), pause=0)
        if number in (WARM_AFTER, HOTPLUGS // 2, HOTPLUGS):
            figures[number] = resources(stand)
            print("| {} | {} | {} | {} |".format(number, *figures[number]), flush=True)
    stand.gpus.plug("DP-1", television(0xFFFF))
    stand.wait("MonitorAdded")
    ids = [row[1] for row in stand.call(MANAGER, "ListMonitors")]
    stand.close()

    warm, last = figures[WARM_AFTER], figures[HOTPLUGS]
    true_state = ids == ["GSM-C0C8-0000FFFF", "AUO-102D-00000000"]
    # A history file or a connector file may be open just then.
    flat = last[0] - warm[0] < SLACK_KIB and last[1] <= warm[1] + 2 and last[2] == warm[2]
    print(f"true state: {true_state}; flat: {flat}")
    return not (true_state and flat)


if __name__ == "__main__":
    sys.exit(main())
