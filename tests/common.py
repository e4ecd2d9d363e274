"""What the tests on the private bus and on the emulated board share."""

import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def eventually(read, expected=True, timeout=30, pause=0.01):
    """Waits until read() equals `expected`, or satisfies it if it is a function. Returns what was read."""
    deadline = time.monotonic() + timeout
    while True:
        value = read()
        if expected(value) if callable(expected) else value == expected:
            return value
        assert time.monotonic() < deadline, f"waited for {expected!r}, but last saw {value!r}"
        time.sleep(pause)


def as_hex(light, segments=8):
    """A bit for each LED that gives any light, grid by grid."""
    grids = [light[start:start + segments] for start in range(0, len(light), segments)]
    return " ".join(f"{sum(1 << bit for bit, level in enumerate(grid) if level > 0):02X}" for grid in grids)


def zone_in_which_it_is(hour):
    """A value for TZ, in which it is now half past that hour."""
    now = time.gmtime()
    ahead = (hour * 60 + 30 - now.tm_hour * 60 - now.tm_min) % 1440
    return f"ANY-{ahead // 60}:{ahead % 60:02}"
