"""Figures from the daemon on this machine, with simulated chips on a private bus."""

import contextlib
import os
import re
import subprocess
from pathlib import Path

from bus.harness import BUILD, CHIPS, Bus, Daemon, all_chips, display_config

BENCH = BUILD / "tests/bench/bench"


def resident_kb(daemon):
    return int(re.search(r"^Rss: +(\d+)", Path(f"/proc/{daemon.process.pid}/smaps_rollup").read_text(), re.M)[1])


def flood(calls):
    clients = [subprocess.Popen([BENCH, "texts", CHIPS[i % 4], str(calls // 8), "0"]) for i in range(8)]
    assert [client.wait() for client in clients] == [0] * 8


def start_with_1616s(daemon, count, settings=""):
    daemon.start(settings + "".join(display_config(f"d{i}", "aip1616", "", 3 * i) for i in range(count)))


def round_trips(daemon):
    def run(name):
        output = subprocess.check_output([BENCH, "round-trips", "d0"], text=True)
        daemon.stop()
        return {f"{name}.{key}": float(value) for key, value in map(str.split, output.splitlines())}

    start_with_1616s(daemon, 1)
    figures = run("shared")

    cpus = os.sched_getaffinity(0)
    for process in (0, daemon.bus.process.pid):
        os.sched_setaffinity(process, {min(cpus)})
    start_with_1616s(daemon, 1, f"[realtime]\ncpu = {max(cpus)}\n")
    figures.update(run("apart"))
    for process in (0, daemon.bus.process.pid):
        os.sched_setaffinity(process, cpus)
    return figures


def set_text_instructions(daemon):
    """Counts all that the handler calls: reading the call, the reply, the frame and posting it."""
    calls = 4000
    profile = daemon.directory / "callgrind.out"
    handler = "*bus::method<&segmentd::bus::DisplayObject::set_text>*"
    callgrind = ["valgrind", "-q", "--tool=callgrind", f"--toggle-collect={handler}", f"--callgrind-out-file={profile}"]
    daemon.start("[realtime]\npriority = 0\n" + display_config("d0", "aip1616"), prefix=callgrind)
    subprocess.run([BENCH, "texts", "d0", str(calls), "0"], check=True)
    daemon.stop()
    total = int(re.search(r"^totals: (\d+)", profile.read_text(), re.M)[1])
    assert total > 0, f"callgrind found no function {handler}"
    return {"set-text-instructions": total / calls}


def memory(daemon):
    daemon.start(all_chips())
    # The AiP1642's model remembers ten seconds, so it takes that long to stop growing.
    flood(250_000)
    figures = {"rss-before-kb": resident_kb(daemon)}
    flood(1_000_000)
    figures["rss-after-kb"] = resident_kb(daemon)
    daemon.stop()

    for count in (4, 40):
        start_with_1616s(daemon, count)
        subprocess.run([BENCH, "updates", *daemon.client.names()], check=True, stdout=subprocess.DEVNULL)
        figures[f"{count}.rss-kb"] = resident_kb(daemon)
        daemon.stop()
    return figures


def memory_for_pulses(daemon):
    count = 16
    daemon.start("".join(display_config(f"p{i}", "max7219", "chain = 8\nrefresh-ms = 0", 3 * i) for i in range(count)))
    before = resident_kb(daemon)
    for name in daemon.client.names():
        subprocess.run([BENCH, "pulse", name, "60000"], check=True)
    figures = {"pulse-kb": (resident_kb(daemon) - before) / count}
    daemon.stop()
    return figures


@contextlib.contextmanager
def machine(directory):
    """Gives the daemon that the measurements above take."""
    bus = Bus(directory)
    os.environ["DBUS_SYSTEM_BUS_ADDRESS"] = os.environ["DBUS_SESSION_BUS_ADDRESS"] = bus.address
    daemon = Daemon(bus, directory)
    try:
        yield daemon
    finally:
        if daemon.process:
            daemon.process.kill()
        bus.stop()
