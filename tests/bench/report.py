"""Runs parts of the benchmark, and prints their figures beside their targets."""

import argparse
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import emulated
import native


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


def report_idle_keys(f):
    for what, on, off, limit in [
        ("lit AiP1642", "keys", "plain", 1), ("dark AiP1642", "dark-keys", "dark", 1),
        ("TM1638", "tm1638-keys", "tm1638", 1.5),
    ]:
        row(f"CPU for idle keys, {what}", (f[f"{on}.cpu-us"] - f[f"{off}.cpu-us"]) / 20, limit, "%")


def report_presses(f):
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


def report_small_calls(f):
    plain = f["small-call.plain-cpu-us"]
    for key, what in [("playing", "1,024 frames playing"), ("finished", "1,024 frames that have finished"),
                      ("pulsing", "those frames beneath a pulse of 1,024 steps")]:
        cpu = f[f"small-call.{key}-cpu-us"]
        row(f"CPU for SetBrightness on 512 LEDs with {what}, against plain text", cpu / plain, 1.5, " ×",
            detail=f"{cpu:.0f} µs against {plain:.0f} µs")


def report_floor(f):
    for key, what in [
        ("write", "a write"), ("two-line-write", "a write that changes two lines"), ("read", "a read"),
        ("turn", "turning a line round"), ("wake", "CPU for a wake-up"),
    ]:
        row(f"the floor: {what}", f[f"floor.{key}-us"], None, " µs")


def report_aip1642(f):
    write, wake = f["floor.write-us"], f["floor.wake-us"]
    report_dimming(f)
    report_idle_keys(f)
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
    row("AiP1642 on-time error beside a scrolling 256 × 8, 99th percentile", f["beside-scroll.error-p99"], 2, "%",
        f"{f['baseline.beside-scroll.error-p99']:.0f}%",
        f"{f['beside-scroll.missed']:.0f} slots missed, {f['beside-scroll.merged']:.0f} steps dropped")


def report_i2c(f):
    for module in ("ht16k33-7", "ht16k33-14", "ht16k33-14-sparkfun"):
        for key, what, limit in [("one", "one digit, worst", 4), ("all", "four digits", 18), ("none", "no change", 0)]:
            row(f"bytes on the bus: {module}, {what}", f[f"{module}.{key}-bytes"], limit,
                baseline="18 (the whole RAM, by count)")
    row("AiP1642 on-time error beside two scrolling HT16K33s on a simulated bus, 99th percentile",
        f["beside-i2c.error-p99"], 2, "%",
        detail=f"{f['beside-i2c.missed']:.0f} slots missed, {f['beside-i2c.steps']:.0f} steps sent")


def report_kits(f):
    for key, what, most_writes, most_cpu in [
        ("bare", "bare, four digits, with transistors", 3, 1.2),
        ("one-led", 'bare, one LED at a time, "8888"', None, 7),
        ("one-595", "one 595 with grid lines", 20, 2.5), ("two-595s", "two 595s, four digits", 34, 4),
        ("eight-digits", "two 595s, eight digits", 34, 8), ("matrix", "two 595s, 8 × 8", 34, 8),
    ]:
        script = f"baseline.{key}"
        row(f"writes for a digit: {what}", f[f"{key}.writes"], most_writes, baseline=f"{f[f'{script}.writes']:.0f}")
        row(f"CPU: {what}", f[f"{key}.cpu"], most_cpu, "%", f"{f[f'{script}.cpu']:.2g}%",
            f"{f[f'{key}-random.cpu']:.1f}% with random levels")
        row(f"on-time error under load, 99th percentile: {what}", f[f"{key}.error-p99-us"], 10, " µs",
            f"{f[f'{script}.error-p99-us']:.0f} µs",
            f"worst {f[f'{key}.error-max-us']:.1f} µs of {f[f'{key}.on-time-us']:.0f} µs, "
            f"{f[f'{key}.missed']:.0f} slots missed")
    row("CPU: a static chain of four 595s", f["static.cpu"], None, "%",
        detail=f"{f['static-dimmed.cpu']:.2g}% when dimmed")


def report_latency(f):
    row("1616, call received to last edge, beyond the wire time, 99th percentile",
        f["call.p99-us"] - f["call.wire-us"], 100, " µs")


def report_footprint(f):
    # A refresh a second, and nine watchdog ticks that each wake both threads.
    row("wake-ups in 30 s, three self-scanning chips idle", f["idle.wake-ups-in-30-s"], 30 + 9 * 2)
    row("time for an update, 40 simulated displays against 4", f["40.update-us"] / f["4.update-us"], 1, " ×",
        detail=f"{f['40.update-us']:.0f} µs against {f['4.update-us']:.0f} µs")
    row("resident memory, four displays", f["emulated.rss-kb"] * 1024 / 1e6, 9, " MB")


def report_round_trips(f):
    for key, what in [("shared", "all sharing the cores"), ("apart", "the real-time thread on a core of its own")]:
        text, ping = f[f"{key}.set-text-us"], f[f"{key}.ping-us"]
        row(f"SetText round trip against Peer.Ping, {what}", text / ping, 1.3, " ×",
            detail=f"{text:.0f} µs against {ping:.0f} µs")


def report_instructions(f):
    row("instructions in the handler of SetText", f["set-text-instructions"], 9000)


def report_memory(f):
    row("resident memory, four displays, after a million calls from 8 clients", f["rss-after-kb"] * 1024 / 1e6, 12,
        " MB", detail=f"{f['rss-after-kb'] - f['rss-before-kb']:+d} kB over those calls")
    row("memory for each display, 40 displays against 4", f["40.rss-kb"] / 10 / f["4.rss-kb"], 1, " ×",
        detail=f"{(f['40.rss-kb'] - f['4.rss-kb']) / 36:.0f} kB for each one more")
    row("memory for a PulseLeds call of 14 kB", f["pulse-kb"], None, " kB")


class Part(NamedTuple):
    measurements: list[Callable[..., dict[str, float]]]
    report: Callable[[dict[str, float]], None]


EMULATED = {
    "floor": Part([emulated.floor], report_floor),
    "updates": Part([emulated.floor, emulated.wire, emulated.width], report_wire),
    "aip1642": Part([emulated.floor, emulated.scan], report_aip1642),
    "i2c": Part([emulated.i2c], report_i2c),
    "kits": Part([emulated.kits], report_kits),
    "presses": Part([emulated.keys], report_presses),
    "matrices": Part([emulated.wire, emulated.scrolls], report_matrices),
    "small-calls": Part([emulated.small_calls], report_small_calls),
    "latency": Part([emulated.call_to_edge], report_latency),
    "footprint": Part([emulated.idle, emulated.memory, emulated.scale], report_footprint),
}
NATIVE = {
    "instructions": Part([native.set_text_instructions], report_instructions),
    "round-trips": Part([native.round_trips], report_round_trips),
    "memory": Part([native.memory, native.memory_for_pulses], report_memory),
}


def run_parts(parts: dict[str, Part], machine: object, where: str) -> None:
    """A measurement that several parts need is made once."""
    figures: dict[str, float] = {}
    made = set()
    for name, part in parts.items():
        for measurement in part.measurements:
            if measurement not in made:
                figures.update(measurement(machine))
                made.add(measurement)
        heading(f"{name} ({where})")
        part.report(figures)


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(EMULATED | NATIVE)}")
    parser.add_argument("--machines", action="store_true", help="only say which machines those parts need")
    parser.add_argument("--image", type=Path, help="the emulated machine's kernel and initrd")
    parser.add_argument("--build", type=Path, help="the arm64 build")
    options = parser.parse_args()
    names = options.parts or [*EMULATED, *NATIVE]
    for name in names:
        if name not in EMULATED | NATIVE:
            parser.error(f"there is no part {name!r}; choose from {', '.join(EMULATED | NATIVE)}")
    emulated_parts = {name: part for name, part in EMULATED.items() if name in names}
    native_parts = {name: part for name, part in NATIVE.items() if name in names}
    if options.machines:
        print("emulated" if emulated_parts else "", "native" if native_parts else "")
        return

    if emulated_parts:
        with tempfile.TemporaryDirectory() as directory:
            with emulated.machine(options.image, options.build, Path(directory)) as guest:
                run_parts(emulated_parts, guest, "emulated")
    if native_parts:
        # State is saved to memory, as it is under systemd.
        with tempfile.TemporaryDirectory(dir="/dev/shm") as directory:
            with native.machine(Path(directory)) as daemon:
                run_parts(native_parts, daemon, "native, with simulated chips")


if __name__ == "__main__":
    main()
