"""Bare displays and shift registers, through the daemon."""

import re

import pytest
from common import ROOT, eventually
from harness import SEGMENTD, run

BARE = """[display.kit]
chip = "gpio"
segment-lines = [11, 4, 23, 8, 7, 10, 18, 25]
grid-lines = [22, 27, 17, 24]
segment-ohms = 100
"""
STATIC = '[display.kit]\nmodule = "74hc595-static"\nchain = 4\nclk = 2\ndata = 3\nstb = 4\n'


@pytest.mark.parametrize("config", [BARE, STATIC, '[display.kit]\nmodule = "sunfounder-4"\n'])
def test_text_and_single_leds_work_as_on_any_chip(daemon, config):
    display = daemon.start(config).display("kit")
    display.call("SetText", "s", "1234")
    display.wait_to_show("06 5B 4F 66")
    display.call("SetLed", "uuy", 0, 7, 100)
    display.wait_to_show("86 5B 4F 66")
    eventually(lambda: display.get("LedLevels") > 2)
    daemon.stop()


def test_check_says_where_each_line_goes_and_how_many_leds_are_lit(directory):
    (directory / "kit.toml").write_text(BARE)
    output = run(SEGMENTD, "--check", "--config", directory / "kit.toml").stdout
    assert re.search(r"grid-lines\[3\] +GPIO24 +header pin 18", output)
    assert "1 LED is lit at once, at 14.0 mA." in output
    assert "Resistors of 360 ohms would give 1.1 times the light." in output


def test_the_manuals_table_of_resistors_is_what_check_says(directory):
    manual = (ROOT / "docs/kits.md").read_text().replace("*", "")
    rows = re.findall(r"^\| (\d+) \| ([\d.]+ mA) \| (\d) \| [\d.]+ \| (\d) \|", manual, re.MULTILINE)
    assert len(rows) == 6
    for ohms, current, direct, switched in rows:
        for transistors, lit in [("false", direct), ("true", switched)]:
            (directory / "kit.toml").write_text(BARE.replace("100", ohms) + f"transistors = {transistors}")
            output = run(SEGMENTD, "--check", "--config", directory / "kit.toml").stdout
            assert re.search(rf"{lit} LEDs? \w+ lit at once, at {current}", output), ohms


def test_a_trace_has_a_signal_for_each_line(directory):
    (directory / "kit.toml").write_text(BARE)
    run(SEGMENTD, "--simulate", "--blank", "--config", directory / "kit.toml", "--trace", directory / "kit.vcd")
    assert len(set(re.findall(r"kit_\w+_lines\d", (directory / "kit.vcd").read_text()))) == 12
