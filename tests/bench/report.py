"""Runs the benchmark, and prints its figures beside their targets. Usage: report.py IMAGE ARM64-BUILD"""

import re
import sys
import tempfile
from pathlib import Path

import emulated
import native


def parse(output):
    return {name: float(value) for name, value in map(str.split, output.splitlines())}


def heading(title):
    print(f"\n{title}\n\n| what | measured | target | met | baseline |\n|---|---|---|---|---|")


def row(what, value, limit, unit="", baseline="", detail="", at_least=False):
    met = limit is not None and (value >= limit if at_least else round(value, 2) <= limit)
    verdict = "" if limit is None else "yes" if met else "**no**"
    target = "" if limit is None else f"{limit:g}{unit}{' or more' if at_least else ''}"
    measured = f"{value:.3g}" if value < 100 else f"{value:.0f}"
    print(f"| {what} | {measured}{unit}{f' ({detail})' if detail else ''} | {target} | {verdict} | {baseline} |")


def above_the_floor(f, key, excess):
    double = f[f"{key}.two-line-writes"]
    single = f[f"{key}.writes"] - f[f"{key}.turns"] - f[f"{key}.reads"] - double
    second_lines = double * (f["floor.two-line-write-us"] - f["floor.write-us"])
    library = sum(count * (f[f"libgpiod.{kind}-us"] - f[f"floor.{kind}-us"])
                  for count, kind in [(single, "write"), (double, "two-line-write")])
    return (f"the rest is {second_lines:.1f} µs in the kernel for {double:.0f} writes that change two lines, "
            f"{library:.1f} µs in libgpiod and {excess - second_lines - library:.1f} µs in segmentd, waits included")


def wire_row(f, key, what, limit):
    # An update that changes nothing is the part that is spent off the wire.
    time = f[f"{key}.us"] - f[f"{key.split('-')[0]}-none.us"]
    calls, turns, reads = (f[f"{key}.{kind}"] for kind in ("writes", "turns", "reads"))
    floor = (calls - turns - reads) * f["floor.write-us"] + turns * f["floor.turn-us"] + reads * f["floor.read-us"]
    baseline = f"{f[f'baseline.{key}.us']:.0f} µs" if f"baseline.{key}.us" in f else ""
    row(f"wire time against the floor: {what}", time / floor, limit, " ×", baseline,
        f"{calls:.0f} calls, {time:.0f} µs against {floor:.0f} µs; {above_the_floor(f, key, time - floor)}")


def report_wire(f):
    for key, what, limit in [
        ("1616-all", "1616, all four digits", 136),
        ("1616-one", "1616, one digit", 36),
        ("1616-none", "1616, nothing changed", 0),
        ("33616-one", "AiP33616, one LED after another", 50),
        ("33616-all", "AiP33616, every LED to 0x0F", 700),
    ]:
        row(f"writes: {what}", f[f"{key}.writes"], limit, baseline=f"{f[f'baseline.{key}.writes']:.0f}")
        if limit:
            wire_row(f, key, what, 1.15)
    # The last four wait for their own clocks.
    for chip, note, limit in [
        *((chip, "", 1.2) for chip in ("fd620", "tm1618", "tm1620", "tm1628", "tm1638", "tm1640", "max7219")),
        *((chip, " at 400 kHz", None) for chip in ("tm1650", "fd655", "fd6551")), ("tm1637", " at 50 kHz", None),
    ]:
        for part, what in [("one", "one digit"), ("all", "every digit")]:
            wire_row(f, f"{chip}-{part}", f"{chip.upper()}{note}, {what}", limit)
    row("TM1637, four digits, with the defaults", f["tm1637-all.us"] / 1000, 1.5, " ms",
        f"{f['baseline.tm1637-all.us'] / 1000:.2f} ms")
    for policy, what in [("batch", "the bus waiting its turn"), ("other", "the bus free to cut in")]:
        wide, narrow = f[f"64-digits.{policy}-us"], f[f"8-digits.{policy}-us"]
        row(f"call to last edge for one digit, 64 digits against 8, {what}", wide / narrow, 1.5, " ×",
            detail=f"{wide:.0f} µs against {narrow:.0f} µs")


def report_dimming(f):
    def each(pattern):
        return {int(found[1]): value for key, value in f.items() if (found := re.fullmatch(pattern, key))}

    row("AiP1642 steps of brightness for text", f["plain.levels"], 200, at_least=True)
    row("AiP1642, the dimmest", f["steady-1.percent"], 2, "%")
    for level, change in each(r"steady-(\d+)\.change-max").items():
        row(f"AiP1642 worst change from pass to pass under load, brightness {level}", change, 5, "%",
            detail=f"99th percentile {f[f'steady-{level}.change-p99']:.2g}%")
    row("writes: AiP1642, a dimmed digit", max(each(r"dimmed-(\d+)\.writes").values()), 56)
    for level, cpu in each(r"dimmed-(\d+)\.cpu-us").items():
        row(f"AiP1642 CPU at brightness {level} against 255", cpu / f["plain.cpu-us"], 1.25, " ×",
            detail=f"{cpu:.0f} µs a digit")


def report_keys(f):
    for what, on, off, limit in [
        ("lit AiP1642", "keys", "plain", 1), ("dark AiP1642", "dark-keys", "dark", 1),
        ("TM1638", "tm1638-keys", "tm1638", 1.5),
    ]:
        row(f"CPU for idle keys, {what}", (f[f"{on}.cpu-us"] - f[f"{off}.cpu-us"]) / 20, limit, "%")
    for chip in emulated.KEYED_CHIPS:
        row(f"bouncing press to signal, simulated {chip.upper()}, worst", f[f"{chip}.press-worst-ms"],
            130 if chip == "tm1650" else 50, " ms", detail=f"median {f[f'{chip}.press-median-ms']:.0f} ms")


def report_matrices(f):
    for key, what, limit in [("all", "every row", 1040), ("row", "one row", 130), ("none", "no row", 0)]:
        row(f"writes: a step on 32 × 8 that changes {what}", f[f"32x8-{key}.writes"], limit,
            baseline=f"{f[f'baseline.32x8-{key}.writes']:.0f}")
    narrow, wide, long = (f[f"{key}.scroll-step-us"] for key in ("32x8", "256x8", "32x8-long"))
    row("CPU of both threads while 32 × 8 scrolls at 20 steps a second", narrow / 500, 5, "%",
        f"{f['baseline.32x8-all.us'] / 500:.2g}%", f"{f['32x8.scroll-writes']:.0f} writes a step, with the refresh")
    row("a step on 256 × 8 against 32 × 8", wide / narrow, 9, " ×", f"{f['baseline.256x8-all.us']:.0f} µs",
        f"{wide:.0f} µs against {narrow:.0f} µs")
    row("steps dropped on 256 × 8, of 200", f["256x8.scroll-dropped"], 0)
    row("a step of a 4,096-byte text against a short one", long / narrow, 1.2, " ×")
    row("AiP1642 on-time error beside a scrolling 256 × 8, 99th percentile", f["beside-scroll.error-p99"], 2, "%",
        f"{f['baseline.beside-scroll.error-p99']:.0f}%",
        f"{f['beside-scroll.missed']:.0f} slots missed, {f['beside-scroll.merged']:.0f} steps dropped")


def report_small_calls(f):
    plain = f["small-call.plain-cpu-us"]
    for key, what in [("playing", "1,024 frames playing"), ("finished", "1,024 frames that have finished"),
                      ("pulsing", "those frames beneath a pulse of 1,024 steps")]:
        cpu = f[f"small-call.{key}-cpu-us"]
        row(f"CPU for SetBrightness on 512 LEDs with {what}, against plain text", cpu / plain, 1.5, " ×",
            detail=f"{cpu:.0f} µs against {plain:.0f} µs")


def report_emulated(f):
    write, wake = f["floor.write-us"], f["floor.wake-us"]
    heading(f"Emulated. The floor is {write:.3f} µs for a write ({f['floor.two-line-write-us']:.3f} µs if it changes "
            f"two lines), {f['floor.read-us']:.2f} µs for a read, {f['floor.turn-us']:.2f} µs to turn a line round, "
            f"and {wake:.1f} µs of CPU for a wake-up.")
    report_wire(f)
    report_dimming(f)
    report_keys(f)
    report_matrices(f)
    report_small_calls(f)
    row('writes: AiP1642, a digit of "1234"', f["plain.writes"], 48, baseline=f"{f['baseline.plain.writes']:.0f}")
    row("AiP1642 on-time error under load, 99th percentile", f["scan.error-p99"], 2, "%",
        f"{f['baseline.scan.error-p99']:.0f}%", f"worst {f['scan.error-max']:.2g}%")
    row("AiP1642 slots missed under load", f["scan.missed"], 0,
        detail=f"AiP33616 at {f['scan.matrix-fps']:.0f} frames/s")
    row("AiP1642 CPU against the floor, plain text", f["plain.cpu-us"] / (f["plain.writes"] * write + wake), 1.5, " ×",
        f"{f['baseline.plain.cpu-us']:.0f} µs", f"{f['plain.cpu-us']:.0f} µs a digit, {f['plain.levels']:.0f} levels")
    row("AiP1642 CPU, 32 different levels", f["32-levels.cpu-us"] / 20, 27, "%",
        detail=f"{f['32-levels.levels']:.0f} levels")
    row("AiP1642 CPU, 32 different levels at half brightness", f["32-levels-dimmed.cpu-us"] / 20, 50, "%")
    row("AiP1642 CPU, one LED at half its level beside text", f["fade.cpu-us"] / 20, None, "%",
        detail=f"{f['fade.levels']:.0f} levels")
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
    row("memory for a PulseLeds call of 14 kB", f["pulse-kb"], None, " kB")


def main():
    with tempfile.TemporaryDirectory() as directory:
        report_emulated(emulated.measure(Path(sys.argv[1]), Path(sys.argv[2]), Path(directory)))
    # State is saved to memory, as it is under systemd.
    with tempfile.TemporaryDirectory(dir="/dev/shm") as directory:
        report_native(native.measure(Path(directory), parse))


if __name__ == "__main__":
    main()
