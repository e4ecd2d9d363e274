"""Figures from the daemon on this machine, with simulated chips on a private bus."""

import os
import re
import statistics
import subprocess
from pathlib import Path

from bus.harness import BUILD, CHIPS, Bus, Daemon, all_chips, display_config

BENCH = BUILD / "tests/bench/bench"


def resident_kb(daemon):
    return int(re.search(r"^Rss: +(\d+)", Path(f"/proc/{daemon.process.pid}/smaps_rollup").read_text(), re.M)[1])


def flood(calls):
    clients = [subprocess.Popen([BENCH, "texts", CHIPS[i % 4], str(calls // 8), "0"]) for i in range(8)]
    assert [client.wait() for client in clients] == [0] * 8


def measure(directory, parse):
    def bench(*arguments):
        return parse(subprocess.check_output([BENCH, *arguments], text=True))

    bus = Bus(directory)
    os.environ["DBUS_SYSTEM_BUS_ADDRESS"] = os.environ["DBUS_SESSION_BUS_ADDRESS"] = bus.address
    daemon = Daemon(bus, directory)
    try:
        daemon.start(all_chips())
        figures = bench("round-trips", "aip1616")
        # The AiP1642's model remembers ten seconds, so it takes that long to stop growing.
        flood(250_000)
        figures["rss-before-kb"] = resident_kb(daemon)
        flood(1_000_000)
        figures["rss-after-kb"] = resident_kb(daemon)
        daemon.stop()

        times = {4: [], 40: []}
        for count in [4, 40] * 5:
            names = [f"d{i}" for i in range(count)]
            daemon.start("".join(display_config(name, "aip1616", "", 3 * i) for i, name in enumerate(names)))
            times[count].append(bench("updates", *names)["update-us"])
            figures[f"{count}.rss-kb"] = resident_kb(daemon)
            daemon.stop()
        return {**figures, **{f"{count}.update-us": statistics.median(runs) for count, runs in times.items()}}
    finally:
        if daemon.process:
            daemon.process.kill()
        bus.stop()
