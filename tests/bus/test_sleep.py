"""A suspend: the clock that stands still meanwhile, and logind's word of it."""

import subprocess

import pytest
from common import eventually
from harness import display_config


def having_slept(seconds):
    """A prefix for a command that finds CLOCK_BOOTTIME so much further on, and CLOCK_MONOTONIC as it was."""
    prefix = ["unshare", "--time", f"--boottime={seconds}"]
    if subprocess.run([*prefix, "true"], capture_output=True).returncode != 0:
        pytest.skip("needs root and time namespaces")
    return prefix


def test_timers_and_expiry_count_the_time_asleep(daemon):
    daemon.start(display_config("timer", "aip1616") + display_config("reading", "aip1616", "", 5))
    daemon.display("timer").call("Show", "a{sv}", {"countdown-ms": ("u", 3_000_000)})
    daemon.display("reading").call("Show", "a{sv}", {"text": ("s", "21"), "expire-ms": ("u", 600_000)})
    daemon.stop()
    daemon.start(prefix=having_slept(1800))
    assert daemon.display("timer").get("Text")[:2] in ("20", "19", "18")
    assert daemon.display("reading").get("Text") == "----"


def test_after_a_sleep_keys_expiry_and_the_models_keep_time(daemon):
    config = display_config("panel", "aip1642", "key-in = 9\nkeys.ok = [0, 1]")
    display = daemon.start(config, prefix=having_slept(86400)).display("panel")
    display.call("Show", "a{sv}", {"text": ("s", "21"), "expire-ms": ("u", 50)})
    display.wait_to_show("40 40 40 40")
    eventually(lambda: max(display.look()[0]), lambda light: 0.5 < light < 1.5)
    held = daemon.client.subscribe("Held")
    display.set_key("ok", True)
    assert 500 <= held()[1] < 60_000
