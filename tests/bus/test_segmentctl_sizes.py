"""Displays that are larger than four digits of eight segments."""

import pytest
from harness import ctl

PINS = "clk = 2\ndata = 3\nstb = 4\n"
CHAIN = f'[display.panel]\nchip = "max7219"\nchain = 8\n{PINS}'
THIRTEEN_PINS = f'[display.panel]\nchip = "tm1628"\ngrids = 4\n{PINS}'
TM1638 = f'[display.panel]\nchip = "tm1638"\n{PINS}'


@pytest.fixture(autouse=True)
def environment(directory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(directory / "state"))
    monkeypatch.setenv("LC_ALL", "C")


def look(*options):
    return ctl("watch", "--count", "1", "--decoded", *options).stdout


def test_a_long_display_wraps_and_loses_nothing(daemon):
    daemon.start(CHAIN)
    ctl("text", "panel", "8." * 64)
    for picture, lit, count in [(look(), "====", 3 * 64), (look("--grid"), "##", 8 * 64)]:
        assert max(map(len, picture.splitlines())) <= 80 and picture.count(lit) == count


def test_each_led_of_a_colon_or_a_bar_is_drawn(daemon):
    bar = "[[3, 0], [3, 1], [3, 2], [3, 3]]"
    daemon.start_with("aip33616", f"digits = [0, 1]\nleds = {{ colon = [[2, 0], [2, 1]], bar = {bar} }}")
    ctl("led", "panel", "colon", "off,on")
    ctl("led", "panel", "bar", "on,on,off,on")
    assert look().splitlines()[1:7] == ["", "", "", "       O", "", "##.# bar"]


WIRINGS = {
    "64 digits": (CHAIN, [f"{64 - grid}{letter}" for grid in range(64) for letter in ".abcdefg"]),
    "13 pins": (THIRTEEN_PINS, [f"{digit}{pin}" if pin != " " else "" for digit in "1234" for pin in "  ab cd ef g."]),
    "common anode": (TM1638, [f"{digit}{letter}" for letter in "abcdefg." for digit in range(1, 11)]),
}


@pytest.mark.parametrize("config, wiring", WIRINGS.values(), ids=WIRINGS)
def test_identify_gives_a_configuration_that_works(daemon, config, wiring):
    panel = daemon.start(config).display("panel")
    printed = ctl("identify", "panel", input="\n".join(wiring) + "\n").stdout
    assert ("segments =" in printed) == (config != TM1638)
    daemon.config.write_text(config + printed)
    ctl("reload")
    digits = panel.get("Digits")
    ctl("text", "panel", "1" * (digits - 1) + "-")
    lit = {wiring[led] for led, light in enumerate(panel.look()[0]) if light}
    assert lit == {f"{digit}{letter}" for digit in range(1, digits) for letter in "bc"} | {f"{digits}g"}


def test_identify_makes_a_group_of_a_colon_that_is_answered_twice(daemon):
    daemon.start_with("aip1642")
    wiring = [f"{digit}{letter}" for digit in "1234" for letter in "abcdefg."]
    wiring[15] = wiring[23] = "colon"
    assert ctl("identify", "panel", input="\n".join(wiring)).stdout.splitlines()[2:] == [
        "digits = [0, 1, 2, 3]",
        'segments = "abcdefg."',
        "leds.colon = [[1, 7], [2, 7]]",
    ]
