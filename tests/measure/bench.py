"""`make bench`: each measure beside its baseline, interleaved, as medians with their quartiles."""

import compileall
import json
import lzma
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from pathlib import Path
from statistics import median, quantiles

import pyedid

from edidd import decode, identify, summarize
from edidd._service.daemon.config import Config
from tests.harness.desk import REPOSITORY
from tests.harness.edids import (
    PANELS,
    cta,
    data_block,
    edid,
    limits,
    panel,
    patch,
    television,
    text,
    timing,
)

from .stand import EDIDCTL, PYTHON, Stand

REAL = REPOSITORY.parent / "shared/conformance/monitors.jsonl.xz"
NUMBERS = count(1)
FULL_CTA = television()[128:256]


def new_monitor():
    """A two-block desktop monitor with 25 modes, that no cache has seen."""
    extension = cta(data_block(2, "90 05 04 03 02 07 01 1f 14 13 12"), data_block(1, "090707"),
                    data_block(3, "030c00 1000"), timings=[timing(1280, 720), timing(720, 480)])  # fmt: skip
    number = next(NUMBERS)
    descriptors = [timing(), text(0xFF, f"S{number}"), text(0xFC, "Desk 24"), limits()]
    return patch(
        edid(extension, number=number, descriptors=descriptors),
        {0x23: "a54b00 714f8180a940d1c0b300"},
    )


def timed(action, *arguments):
    began = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - began


def interleave(rounds, ours, baseline):
    return zip(*[(ours(), baseline()) for _ in range(rounds)], strict=True)


def three_digits(value):
    return f"{float(f'{value:.3g}'):g}"


def figure(samples, unit):
    scale = {"s": 1, "ms": 1e3, "µs": 1e6, "MiB": 1 / 1024}[unit]
    if len(samples) == 1:
        return f"{three_digits(samples[0] * scale)} {unit}"
    low, middle, high = (three_digits(value * scale) for value in quantiles(samples))
    return f"{middle} {unit} ({low}-{high})"


def report(name, ours, baseline, unit, limit=None):
    ratio = median(ours) / median(baseline)
    verdict = f"{round(limit, 2):g}{'' if ratio <= limit else ' MISSED'}" if limit else ""
    print(
        f"| {name} | {figure(ours, unit)} | {figure(baseline, unit)} | {ratio:.2f} | {verdict} |",
        flush=True,
    )
    return not limit or ratio <= limit


def heading(*columns):
    print(f"\n| {' | '.join(columns)} |\n{'|---' * len(columns)}|")


def against_the_relay():
    ours, relay = Stand(), Stand(relay="relay.py")
    yield report("Start to name owned", *interleave(21, ours.start, relay.start), "ms", 2)

    def hotplugs(rounds, make, other=relay):
        return list(interleave(rounds, lambda: ours.hotplug(make()), lambda: other.hotplug(make())))

    hotplugs(40, new_monitor)
    yield report(
        "Resident memory after 40 hotplugs",
        [ours.status("VmRSS")],
        [relay.status("VmRSS")],
        "MiB",
        1.3,
    )
    samples = hotplugs(300, new_monitor)
    yield report("uevent to `MonitorAdded`, a new two-block EDID", *samples, "ms", 2.2)
    yield report(
        "the same, 99th percentile", *([quantiles(one, n=100)[98]] for one in samples), "ms"
    )
    known = new_monitor()
    yield report("the same, a known monitor that returns", *hotplugs(300, lambda: known), "ms", 1.4)
    careful = Stand(relay="careful_relay.py")
    careful.start()
    samples = hotplugs(300, lambda: known, careful)
    careful.close()
    yield report("the same, against the careful relay", *samples, "ms")
    yield report(
        "the same, a four-block television", *hotplugs(100, lambda: television(next(NUMBERS))), "ms"
    )
    yield report(
        "`Properties.Get`",
        *interleave(3000, lambda: timed(ours.get), lambda: timed(relay.get)),
        "µs",
        1.3,
    )
    objects = interleave(500, lambda: managed_objects(ours), lambda: timed(relay.get))
    yield report("`GetManagedObjects`, against the relay's `Get`", *objects, "µs")

    def process(*command):
        return timed(
            lambda: subprocess.run(
                command, env=ours.environment, stdout=subprocess.DEVNULL, check=True
            )
        )

    ours.gpus.plug("DP-1", new_monitor())
    ours.gpus.plug("DP-2", television())
    ours.wait("MonitorAdded", 2)
    for command, limit in ((("get", "eDP-1", "id"), 1.5), (("list",), 1.8)):
        runs = interleave(
            61,
            lambda command=command: process(*EDIDCTL, *command),
            lambda: process(PYTHON, "-c", "import dbus"),
        )
        yield report(f"`edidctl {command[0]}`, against `import dbus`", *runs, "ms", limit)

    time.sleep(4)  # for the re-reads to end
    before = ours.wake_ups()
    time.sleep(10)
    print(f"| Wake-ups in 10 idle seconds | {(woken := ours.wake_ups() - before)} | | | 0 |")
    yield woken == 0
    ours.close()
    relay.close()


def managed_objects(stand):
    return timed(stand.call, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")


def against_the_settling_time():
    stand = Stand()
    stand.start()
    hook = stand.folder / "hooks/say"
    hook.parent.mkdir()
    hook.write_text("#!/bin/sh\necho\n")
    hook.chmod(0o755)
    command = [*EDIDCTL, "hooks", "--dir", hook.parent]
    environment = stand.environment | {"XDG_RUNTIME_DIR": str(stand.folder)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE) as hooks:

        def plug():
            sent = stand.gpus.plug("DP-1", new_monitor())
            hooks.stdout.readline()
            return time.monotonic() - sent

        hooks.stdout.readline()  # it runs once for what is there
        samples = [plug() for _ in range(21)]
        hooks.terminate()
    stand.close()
    settling = [Config.settle_ms / 1000]
    yield report("A plug to a hook's start, against `settle_ms`", samples, settling, "ms", 1.1)


def sample_edids():
    if not REAL.exists():
        print(f"No collection of real EDIDs at {REAL}: using built ones.", file=sys.stderr)
        panels = [panel(path.stem) for path in PANELS.iterdir()]
        return [
            one
            for n in range(250)
            for one in (*panels, television(n), *(new_monitor() for _ in range(3)))
        ]
    with lzma.open(REAL, "rt") as lines:
        every = [bytes.fromhex(json.loads(line)["hex"]) for line in lines]
    return [every[n * len(every) // 2000] for n in range(2000)]


def peak_kib(command):
    """Of its largest process. Through a small parent, since a child starts with its parent's peak."""
    program = (
        "import resource, subprocess, sys;"
        "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    return int(subprocess.check_output([PYTHON, "-c", program, *command]))


def against_other_decoders():
    samples = sample_edids()
    with tempfile.TemporaryDirectory() as folder:
        files = [str(Path(folder, f"{n}.bin")) for n in range(len(samples))]
        for file, data in zip(files, samples, strict=True):
            Path(file).write_bytes(data)

        def run(*command):
            return lambda: timed(
                lambda: subprocess.run([*command, *files], stdout=subprocess.DEVNULL)
            )

        loop = run("sh", "-c", 'for file; do edid-decode "$file"; done', "-")
        batches = interleave(5, run(*EDIDCTL, "decode", "--json"), loop)
        yield report(
            "`decode --json` of 2,000 EDIDs, against an `edid-decode` loop", *batches, "s", 1 / 5
        )
        many, few = (peak_kib([*EDIDCTL, "decode", "--json", *one]) for one in (files, files[::10]))
        yield report("Its peak memory, against that for 200 EDIDs", [many], [few], "MiB", 1.2)

    def theirs(data):
        try:
            return timed(pyedid.parse_edid, data[:128])
        except ValueError:
            return None

    pairs = [
        (timed(identify, data), timed(lambda d=data: summarize(decode(d))), theirs(data))
        for data in samples
    ]
    quick, whole, baseline = zip(*[pair for pair in pairs if pair[2]], strict=True)
    yield report("`identify`, against pyedid", quick, baseline, "µs", 10)
    yield report("`summarize(decode(...))`, against pyedid", whole, baseline, "µs")


def one_file_against_ten():
    """The EDIDs are in hex, one on each line, as an inventory would have them."""
    lines = [f"{data.hex()}\n" for data in sample_edids()]
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small"), Path(folder, "large")
        small.write_text("".join(lines * 2))
        large.write_text("".join(lines * 20))

        def run(files):
            began = time.perf_counter()
            peak = peak_kib([*EDIDCTL, "decode", "--json", *files])
            return [time.perf_counter() - began], [peak]

        with ThreadPoolExecutor() as pool:  # at once, as they take too long to take turns
            times, peaks = zip(*pool.map(run, ([large], [small] * 10)), strict=True)
    yield report("One file of 40,000 EDIDs, against ten of 4,000", *times, "s", 1.2)
    yield report("Its peak memory, against theirs", *peaks, "MiB", 1.2)


def growth():
    usual, wide, crowded = Stand(), Stand(connectors=64), Stand(subscribers=100)
    full = Stand(config="history_limit = 256")
    for n in range(2, 64):
        wide.gpus.write(f"DP-{n}", status="connected", edid=new_monitor())
    usual.gpus.write("DP-2", status="connected", edid=new_monitor())
    for stand in (usual, wide, crowded, full):
        stand.start()
    for _ in range(256):
        full.hotplug(new_monitor(), pause=0)

    def compare(name, size, ours, baseline, rounds=40):
        return report(name, *interleave(rounds, ours, baseline), "ms", size)

    def plug(stand, make=new_monitor):
        return lambda: stand.hotplug(make(), pause=0.05)

    def blocks(extensions):
        return lambda: edid(*[FULL_CTA] * extensions, number=next(NUMBERS))

    yield compare("Hotplug, 64 connectors against 3", 21, plug(wide), plug(usual))
    yield compare("`GetManagedObjects`, 63 monitors against 2", 31,
                  lambda: managed_objects(wide), lambda: managed_objects(usual))  # fmt: skip
    yield compare("Hotplug, 100 subscribers against 1", 100, plug(crowded), plug(usual))
    yield compare("Start, a full history against a short one", 10, full.start, crowded.start, 11)
    yield compare("Hotplug, a full history against a short one", 10, plug(full), plug(usual))
    yield compare(
        "Hotplug, 256 blocks against 4", 64, plug(usual, blocks(255)), plug(usual, blocks(3)), 15
    )
    for stand in (usual, wide, crowded, full):
        stand.close()


if __name__ == "__main__":
    compileall.compile_dir(REPOSITORY / "edidd", quiet=1)  # as installing does
    heading("Measure", "edidd", "Baseline", "Ratio", "Limit")
    held = [
        *against_the_relay(),
        *against_the_settling_time(),
        *against_other_decoders(),
        *one_file_against_ten(),
    ]
    heading("Growth", "Large", "Usual", "Ratio", "Linear")
    sys.exit(not all([*held, *growth()]))
