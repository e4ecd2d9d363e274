"""segmentd.testing, as the author of a program would use it."""

import asyncio
import os
import re
import sys
import tempfile

import pytest
import segmentd
import segmentd.aio
from common import eventually
from harness import ctl, display_config, run
from keypad import keypad_config
from python_client import fresh_connection  # noqa: F401
from segmentd.testing import Simulator


@pytest.fixture
def simulator_config():
    return keypad_config("ok = [0, 0]")


def test_every_client_reaches_the_simulator(simulator):
    segmentd.Display("panel").text = "1"
    assert simulator.wait_for("panel", "1") == "1"
    segmentd.Display("panel", user=True).notify("2", seconds=600)
    simulator.wait_for(segmentd.Display("panel"), "2")
    asyncio.run(segmentd.aio.Display("panel").notify("3", seconds=600))
    simulator.wait_for(segmentd.aio.Display("panel"), "3")
    ctl("notify", "panel", "45", "--time", "1h")
    assert simulator.wait_for("panel", re.compile(r"\d\d")) == "45"
    assert segmentd.Display("panel").text == "1" and "panel" in simulator.log


def test_a_wait_that_fails_says_what_is_showing(simulator):
    segmentd.Display("panel").text = "125"
    with pytest.raises(segmentd.TimedOut, match="for panel to show '1.5', but it shows '125'"):
        simulator.wait_for("panel", "1.5", timeout=0.05)
    with pytest.raises(segmentd.NoSuchDisplay):
        simulator.wait_for("other", "1")


def test_a_press_lasts_as_long_as_it_is_asked_to(simulator):
    with segmentd.Display("panel").key_events() as events:
        simulator.press("panel", "0-0")
        simulator.press("panel", "ok", seconds=0.3)
        heard = (event for event in events if event.kind != "held")
        *_, last = four = [next(heard) for _ in range(4)]
    assert [(event.key, event.kind) for event in four] == [("ok", "pressed"), ("ok", "released")] * 2
    assert last.seconds >= 0.3
    with pytest.raises(segmentd.InvalidArgument, match="the display has ok"):
        simulator.press("panel", "cancel")


def test_light_is_that_of_the_newest_picture(simulator):
    panel = segmentd.Display("panel")
    for led in (0, 9, 18):
        panel.set_leds([255 * (index == led) for index in range(32)])
        # On a busy machine the scan may stall for a whole look, which is then dark.
        light = eventually(lambda: simulator.light(panel), any)
        assert [index for index, level in enumerate(light) if level > 0] == [led]


def test_a_fault_reaches_the_program(simulator):
    panel = segmentd.Display("panel")
    simulator.inject(panel, "unplug")
    panel.text = "1"
    eventually(lambda: panel.state, "failed")
    assert len(simulator.light(panel)) == 32
    with pytest.raises(segmentd.InvalidArgument, match="power-loss"):
        simulator.inject(panel, "flood")


def test_a_display_from_outside_the_block_follows_it_in_and_out(daemon):
    outer = daemon.start_with("aip1616", 'text = "out"')
    panel = segmentd.Display("panel")
    for _ in range(2):
        with Simulator(display_config("panel", "aip1642")) as simulator:
            assert panel.text == ""
            panel.text = "in"
            simulator.wait_for(panel, "in")
        assert panel.text == outer.get("Text") == "out"
    with pytest.raises(segmentd.NotRunning, match="with block"):
        simulator.inject(panel, "unplug")


def test_a_failed_start_says_why_and_leaves_nothing_behind(directory, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(directory))
    environment = dict(os.environ)
    with pytest.raises(segmentd.BadConfiguration, match='did you mean "aip1616"'):
        Simulator(display_config("panel", "aip1661")).__enter__()
    assert dict(os.environ) == environment and list(directory.iterdir()) == []
    monkeypatch.setenv("PATH", str(directory))
    with pytest.raises(segmentd.NotRunning, match="segmentd is not on PATH"):
        Simulator("").__enter__()


def test_it_works_without_pytest():
    script = "import sys; sys.modules['pytest'] = None; import segmentd.testing as t; print(hasattr(t, 'simulator'))"
    assert run(sys.executable, "-c", script).stdout == "False\n"
