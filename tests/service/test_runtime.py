import threading
from pathlib import Path

from edidd._service.daemon.glib_runtime import GLibRuntime
from tests.harness.desk import REPOSITORY
from tests.harness.waiting import wait_for


def test_timers_ring_in_order_and_results_come_to_the_loop():
    runtime, heard = GLibRuntime(), []
    runtime.call_later(0.02, lambda: heard.append("late"))
    runtime.call_later(0.01, lambda: heard.append("cancelled"))()
    runtime.call_later(0, lambda: heard.append("early"))
    wait_for(lambda: "late" in heard)
    assert heard == ["early", "late"]

    here = threading.current_thread
    runtime.run_in_thread("card9", here, lambda there: heard.append((there.name, here())))
    wait_for(lambda: len(heard) == 3)
    assert heard[2] == ("card9", threading.main_thread())
    runtime.end_thread("card9")


def test_timers_leave_no_memory_behind():
    runtime = GLibRuntime()

    def resident_pages_after(timers):
        for _ in range(timers):
            runtime.call_later(1, print)()
        return int(Path("/proc/self/statm").read_text().split()[1])

    before = resident_pages_after(1000)
    assert resident_pages_after(100_000) - before < 500  # GLib.timeout_add leaves about 2,700


def test_only_one_module_knows_the_names_that_glib_has_moved():
    users = [path for path in REPOSITORY.glob("edidd/**/*.py") if "GLib.unix_" in path.read_text()]
    assert users == [REPOSITORY / "edidd/_machine/glib_watches.py"]
