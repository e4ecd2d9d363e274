import os
import subprocess

import pytest
from common import eventually
from harness import SEGMENTCTL, all_chips, ctl, run
from terminal import Reader, Terminal

HIDE_CURSOR, SHOW_CURSOR = r"\x1b\[\?25l", r"\x1b\[\?25h"


def look(*options, locale="C.UTF-8"):
    return ctl("watch", "--count", "1", *options, env={**os.environ, "LC_ALL": locale}).stdout.splitlines()


@pytest.fixture
def panel(daemon):
    display = daemon.start_with("aip33616", 'digits = [1, 0]\ntext = "4.7"')
    display.call("SetLed", "uuy", 1, 6, 20)
    display.call("Sync")
    return display


def test_it_draws_digits_and_grids(panel):
    for source in ([], ["--decoded"]):
        assert look(*source) == [
            "panel (aip33616)",
            "        ━━━━",
            "┃    ┃      ┃",
            " ┄┄┄┄",
            "     ┃      ┃",
            "      ●",
            "",
        ]
    assert look("--grid")[2] == "·· ██ ██ ·· ·· ██ ░░ ██"


def test_it_draws_in_ascii_unless_the_locale_is_utf_8(panel):
    assert look(locale="C")[1:6] == ["        ====", "|    |      |", " ....", "     |      |", "      O"]
    assert look("--grid", locale="de_DE.ISO-8859-1")[2] == ".. ## ## .. .. ## :: ##"
    assert look(locale="xx_XX.utf8") == look()


@pytest.mark.parametrize("no_color", ["", "1"])
@pytest.mark.parametrize("key", ["q", "\x03"])
def test_it_redraws_a_terminal_and_leaves_it_as_it_was(panel, spawn, no_color, key):
    with Terminal(spawn, SEGMENTCTL, "watch", NO_COLOR=no_color) as terminal:
        assert ("\x1b[38;2;" in terminal.until(r"\x1b\[J")) == (not no_color)
        assert not terminal.echoes()
        ctl("text", "panel", "8")
        terminal.until(r"\x1b\[7F")
        terminal.type(key)
        terminal.until(SHOW_CURSOR)
        assert terminal.process.wait(30) == 0 and terminal.echoes()


def test_the_cursor_is_back_while_it_is_suspended(panel, spawn):
    script = '"$0" watch; echo stopped; read -r; fg'
    with Terminal(spawn, "bash", "-mc", script, SEGMENTCTL) as terminal:
        terminal.picture()
        terminal.type("\x1a")
        terminal.until(SHOW_CURSOR)
        terminal.until("stopped")
        terminal.type("\n")
        terminal.until(HIDE_CURSOR)
        terminal.type("q")
        terminal.until(SHOW_CURSOR)
        assert terminal.process.wait(30) == 0


@pytest.mark.parametrize("columns, rows", [(40, 10), (6, 200)])
def test_it_says_when_it_crops(daemon, spawn, columns, rows):
    daemon.start(all_chips())
    with Terminal(spawn, SEGMENTCTL, "watch", columns=columns, rows=rows) as terminal:
        picture = terminal.picture()
    assert len(picture) < rows and picture[-1].startswith("(cropped: needs ")


def test_it_ends_with_its_reader_though_the_picture_is_still(panel):
    assert run("bash", "-c", '"$0" watch | head -1', SEGMENTCTL).stdout == "panel (aip33616)\n"


def test_it_outlasts_the_daemon(panel, daemon, spawn):
    piped = spawn(SEGMENTCTL, "watch", "panel", stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    output = Reader(piped.stdout)
    output.until("panel")
    with Terminal(spawn, SEGMENTCTL, "watch") as terminal:
        terminal.picture()
        daemon.kill()
        Reader(piped.stderr).until("segmentd is not running")
        eventually(lambda: "segmentd is not running" in terminal.picture()[0])
        daemon.start_with("aip1616")
        output.until(r"panel \(aip1616\)")
        eventually(lambda: terminal.picture()[0], "panel (aip1616)")


def marks(picture):
    """The places that are not blank."""
    lines = enumerate(picture.splitlines())
    return {(row, column) for row, line in lines for column, mark in enumerate(line) if mark != " "}


def test_one_decoded_look_just_after_a_change_has_only_the_new_picture(daemon):
    panel = daemon.start_with("aip1642")
    for old, new in [("8888", "1111"), ("----", "7")]:
        ctl("text", "panel", old)
        panel.call("SetText", "s", new)
        decoded = ctl("watch", "--decoded", "--count", "1").stdout
        # On a busy machine the scan may stall and miss a digit, but nothing of the old picture may be there.
        expected = ctl("watch", "--count", "1").stdout
        assert marks(decoded) <= marks(expected)
        eventually(lambda: ctl("watch", "--decoded", "--count", "1").stdout, expected)
