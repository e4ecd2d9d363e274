"""Dot matrices."""

import os
import re

import pytest
from harness import ctl

PINS = "clk = 2\ndata = 3\nstb = 4\n"
FC16 = f'[display.panel]\nmodule = "max7219-fc16"\n{PINS}'


def look(*options, **environment):
    environment = {**os.environ, "LC_ALL": "C.UTF-8", **environment}
    return ctl("watch", "--count", "1", *options, env=environment).stdout.splitlines()[1:-1]


def light(display, *pixels):
    width, height = display.get("Width"), display.get("Height")
    display.call("SetPixels", "ay", bytes(255 * ((x, y) in pixels) for y in range(height) for x in range(width)))
    display.call("Sync")


@pytest.mark.parametrize("settings", ["", "upside-down = true"])
def test_watch_draws_two_pixels_to_a_cell_as_the_owner_sees_them(daemon, settings):
    light(daemon.start(FC16 + settings).display("panel"), (0, 0), (1, 1), (9, 2), (9, 3), (31, 7))
    assert look() == look("--decoded") == ["▀▄", " " * 9 + "█", "", " " * 31 + "▄"]
    assert look(LC_ALL="C") == ["'.", " " * 9 + ":", "", " " * 31 + "."]
    cells = re.findall(r"\x1b\[38;2;(\d+)[\d;]+m\x1b\[48;2;(\d+)[\d;]+m▀", look(FORCE_COLOR="1", NO_COLOR="")[0])
    assert cells == [("255", "38"), ("38", "255")] + [("38", "38")] * 30
    assert "layout: 32 x 8 pixels" in ctl("status").stdout


def test_watch_wraps_a_long_matrix_and_draws_an_odd_last_row(daemon):
    config = f'[display.panel]\nchip = "max7219"\nchain = 12\n{PINS}matrix = {{ grids = "rows", rows = [0, 1, 2] }}'
    light(daemon.start(config).display("panel"), (79, 2), (80, 0))
    assert look() == ["", " " * 79 + "▀", "", "▀", ""]
