"""Dot matrices."""

import itertools
import json
import os
import re
from subprocess import PIPE

import pytest
from harness import SEGMENTCTL, ctl
from terminal import Reader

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


def test_a_stack_takes_a_picture_and_a_font_and_keeps_them_through_a_restart(daemon):
    config = FC16 + "chain = 12\nstack.rows = 3\nfields = { upper = { bottom = 7 }, lower = { top = 8 } }"
    daemon.start(config)
    ctl("text", "panel", "-", "--field", "upper", "--font", "bold", "--scroll-in", input="-\n")
    pixels = [0] * 511 + [255]
    ctl("show", "panel", json.dumps({"field": "lower", "pixels": pixels}))
    daemon.stop()
    daemon.start()
    daemon.display("panel").call("Sync")
    assert look() == ["", "▄▄▄▄", *[""] * 9, " " * 31 + "▄"]
    status = ctl("status").stdout
    assert "upper (0 to 31, rows 0 to 7), lower (0 to 31, rows 8 to 23)" in status and "in lower: pixels\n" in status
    (details,) = json.loads(ctl("status", "--json").stdout)["displays"]
    assert details["fields"]["lower"] == {"from": 0, "to": 31, "top": 8, "bottom": 23}
    assert {"field": "lower", "pixels": pixels} in details["messages"]


class Board:
    """Blocks of pixels as they are built, and a person who looks at them."""

    def __init__(self, chips, grids, segments, grids_are_rows, nearest_is_right, upside_down,
                 stacked=1, snake=False, first_is_bottom=False):
        self.pixels = {}
        rows, columns = (grids, segments) if grids_are_rows else (segments, grids)
        across = chips // stacked
        self.width, self.height = across * len(columns), stacked * len(rows)
        self.questions = 4 if stacked == 3 else 3
        for strip, x, y in itertools.product(range(stacked), range(self.width), range(len(rows))):
            block, column = divmod(x, len(columns))
            chip = strip * across + (across - 1 - block if nearest_is_right else block)
            grid, segment = (rows[y], columns[column]) if grids_are_rows else (columns[column], rows[y])
            if snake and strip % 2:
                x, y = self.width - 1 - x, len(rows) - 1 - y
            y += len(rows) * (stacked - 1 - strip if first_is_bottom else strip)
            place = (self.width - 1 - x, self.height - 1 - y) if upside_down else (x, y)
            self.pixels[(chip * len(grids) + grid) * len(segments) + segment] = place

    def lit(self, display):
        return {self.pixels[led] for led, level in enumerate(display.look()[0]) if level}

    def identify(self, spawn, display, *options):
        process = spawn(SEGMENTCTL, "identify", "panel", *options, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=1)
        questions = Reader(process.stderr)
        for number in range(1, self.questions + 1):
            questions.until(f"pixel {number} of {max(number, 3)}: ")
            ((x, y),) = self.lit(display)
            process.stdin.write(f"{y + 1} {x + 1}\n")
        assert process.wait(30) == 0, process.stderr.read()
        return process.stdout.read()


def boards(chips, grids, segments):
    """The 16 arrangements, upright and upside down."""
    for grid_step, segment_step, *rest in itertools.product([1, -1], [1, -1], *[[False, True]] * 3):
        yield Board(chips, grids[::grid_step], segments[::segment_step], *rest)


EIGHT = list(range(8))
KINDS = {
    "a module with the wrong arrangement": (FC16, [], 4, EIGHT, [7, *range(7)]),
    "a bare chain": (f'[display.panel]\nchip = "max7219"\nchain = 2\n{PINS}', ["--matrix"], 2, EIGHT, EIGHT),
    "16 grids": ('[display.panel]\nchip = "tm1640"\nclk = 2\ndata = 3\n', ["--matrix"], 1, list(range(16)), EIGHT),
    "two chips that each scan half of their grids": (
        '[display.panel]\nchip = "aip33616"\ngrids = 2\nclk = [2, 3]\ndata = [4, 5]\n',
        ["--matrix"], 2, [0, 1], EIGHT),
}


@pytest.mark.parametrize("config, options, chips, grids, segments", KINDS.values(), ids=KINDS)
def test_the_line_from_identify_puts_every_pixel_in_its_place(daemon, spawn, config, options, chips, grids, segments):
    panel = daemon.start(config).display("panel")
    for board in boards(chips, grids, segments):
        daemon.config.write_text(config + board.identify(spawn, panel, *options))
        daemon.client.reload()
        places = [(x, y) for y in range(board.height) for x in range(board.width)]
        assert [board.pixels[led] for led in panel.get("PixelWiring")] == places
        light(panel, (0, 0), (2, 1))
        assert board.lit(panel) == {(0, 0), (2, 1)}


@pytest.mark.parametrize("stacked", [2, 3, 4])
def test_identify_finds_how_boards_are_stacked(daemon, spawn, stacked):
    config = FC16 + "chain = 12\n"
    panel = daemon.start(config).display("panel")
    for upside_down, snake, first_is_bottom in itertools.product([False, True], repeat=3):
        grids_are_rows = snake != upside_down
        board = Board(12, EIGHT, [7, *range(7)], grids_are_rows, True, upside_down, stacked, snake, first_is_bottom)
        daemon.config.write_text(config + board.identify(spawn, panel))
        daemon.client.reload()
        places = [(x, y) for y in range(board.height) for x in range(board.width)]
        assert [board.pixels[led] for led in panel.get("PixelWiring")] == places


def test_identify_takes_slips_and_refuses_answers_that_cannot_be_right(daemon):
    daemon.start(FC16)
    answers = ["back", "", "top left", "0 1", "1 2 3", "8 8", "back", "1,26", "2, 26", "8 3"]
    assert ctl("identify", "panel", input="\n".join(answers)).stdout.splitlines()[-1] == (
        'matrix = { grids = "rows", rows = [0, 1, 2, 3, 4, 5, 6, 7], columns = [7, 0, 1, 2, 3, 4, 5, 6], '
        'nearest = "right" }'
    )
    for typed, words in [("1 26\n2 26\n8 4\n", "no row of 4 block(s) of 8 x 8"), ("1 26\n", "stopped before")]:
        result = ctl("identify", "panel", input=typed, status=1)
        assert words in result.stderr and result.stdout == ""
