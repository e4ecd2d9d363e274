"""Runs the benchmark, and prints its figures beside their targets. Usage: report.py IMAGE ARM64-BUILD"""

import sys
import tempfile
from pathlib import Path

import emulated
import native


def parse(output):
    return {name: float(value) for name, value in map(str.split, output.splitlines())}


def heading(title):
    print(f"\n{title}\n\n| what | measured | target | met | baseline |\n|---|---|---|---|---|")


def row(what, value, limit, unit="", baseline="", detail=""):
    verdict = "" if limit is None else "yes" if round(value, 2) <= limit else "**no**"
    target = "" if limit is None else f"{limit:g}{unit}"
    print(f"| {what} | {value:.3g}{unit}{f' ({detail})' if detail else ''} | {target} | {verdict} | {baseline} |")


def report_emulated(f):
    write, wake = f["floor.write-us"], f["floor.wake-us"]
    heading(f"Emulated. The floor is {write:.3f} µs for a write ({f['floor.two-line-write-us']:.3f} µs if it changes "
            f"two lines), and {wake:.1f} µs of CPU for a wake-up.")
    updates = [
        ("1616-all", "1616, all four digits", 136),
        ("1616-one", "1616, one digit", 36),
        ("1616-none", "1616, nothing changed", 0),
        ("33616-one", "AiP33616, one LED after another", 50),
        ("33616-all", "AiP33616, every LED to 0x0F", 700),
    ]
    for key, what, limit in updates:
        row(f"writes: {what}", f[f"{key}.writes"], limit, baseline=f"{f[f'baseline.{key}.writes']:.0f}")
    row('writes: AiP1642, a digit of "1234"', f["plain.writes"], 48, baseline=f"{f['baseline.plain.writes']:.0f}")
    for key, what, limit in updates:
        if limit:
            # An update that changes nothing is the part that is spent off the wire.
            time = f[f"{key}.us"] - f[f"{key.split('-')[0]}-none.us"]
            row(f"wire time against the floor: {what}", time / (f[f"{key}.writes"] * write), 1.15, " ×",
                f"{f[f'baseline.{key}.us']:.0f} µs", f"{time:.0f} µs")

    row("AiP1642 on-time error under load, 99th percentile", f["scan.error-p99"], 2, "%",
        f"{f['baseline.scan.error-p99']:.0f}%", f"worst {f['scan.error-max']:.2g}%")
    row("AiP1642 slots missed under load", f["scan.missed"], 0,
        detail=f"AiP33616 at {f['scan.matrix-fps']:.0f} frames/s")
    row("AiP1642 CPU against the floor, plain text", f["plain.cpu-us"] / (f["plain.writes"] * write + wake), 1.5, " ×",
        f"{f['baseline.plain.cpu-us']:.0f} µs", f"{f['plain.cpu-us']:.0f} µs a digit, {f['plain.levels']:.0f} levels")
    row("AiP1642 CPU, 32 different levels", f["32-levels.cpu-us"] / 20, 50, "%",
        detail=f"{f['32-levels.levels']:.0f} levels")
    row("AiP1642 writes a second when dark, `refresh-ms = 0`", f["dark-unrefreshed.writes"] * 500, 0)
    row("AiP1642 writes a second when dark, with the refresh", f["dark.writes"] * 500, None,
        detail=f"{f['dark.cpu-us'] / 20:.2g}% CPU")
    row("1616, call received to last edge, beyond the wire time, 99th percentile",
        f["call.p99-us"] - f["call.wire-us"], 100, " µs")
    # A refresh a second, and nine watchdog ticks that each wake both threads.
    row("wake-ups in 30 s, three self-scanning chips idle", f["idle.wake-ups-in-30-s"], 30 + 9 * 2)
    row("time for an update, 40 simulated displays against 4", f["40.update-us"] / f["4.update-us"], 1, " ×",
        detail=f"{f['40.update-us']:.0f} µs against {f['4.update-us']:.0f} µs")
    row("resident memory, four displays", f["emulated.rss-kb"] * 1024 / 1e6, 12, " MB")


def report_native(f):
    heading("Native, with simulated chips.")
    for key, what in [("shared", "all sharing the cores"), ("apart", "the real-time thread on a core of its own")]:
        text, ping = f[f"{key}.set-text-us"], f[f"{key}.ping-us"]
        row(f"SetText round trip against Peer.Ping, {what}", text / ping, 1.3, " ×",
            detail=f"{text:.0f} µs against {ping:.0f} µs")
    row("resident memory, four displays, after a million calls from 8 clients", f["rss-after-kb"] * 1024 / 1e6, 12,
        " MB", detail=f"{f['rss-after-kb'] - f['rss-before-kb']:+d} kB over those calls")
    row("memory for each display, 40 displays against 4", f["40.rss-kb"] / 10 / f["4.rss-kb"], 1, " ×",
        detail=f"{(f['40.rss-kb'] - f['4.rss-kb']) / 36:.0f} kB for each one more")


def main():
    with tempfile.TemporaryDirectory() as directory:
        report_emulated(emulated.measure(Path(sys.argv[1]), Path(sys.argv[2]), Path(directory), parse))
    # State is saved to memory, as it is under systemd.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as directory:
        report_native(native.measure(Path(directory), parse))


if __name__ == "__main__":
    main()
