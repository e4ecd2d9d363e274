"""The wider family, through the daemon: modules, displays of several chips, and chips that answer."""

import re

import pytest
from common import ROOT, eventually
from harness import SEGMENTD, run
from jeepney import DBusErrorResponse

LINES = {"tm1637": "clk = 2\ndata = 3", "tm1650": "clk = 2\ndata = 3"}


def start(daemon, module, settings=""):
    lines = LINES.get(module[:6], "clk = 2\ndata = 3\nstb = 4")
    return daemon.start(f'[display.panel]\nmodule = "{module}"\n{settings or lines}').display("panel")


@pytest.mark.parametrize(
    "module, text, shown",
    [
        ("tm1637-4-colon", "12:34", "06 DB 4F 66 00 00"),
        ("tm1637-4-colon", "1.2", "06 08 5B 00 00 00"),
        ("tm1637-4-dots", "1.234", "86 5B 4F 66 00 00"),
        ("tm1637-6", "123456", "4F 5B 06 7D 6D 66"),
        ("tm1638-led-key", "1234567.8", "06 5B 4F 66 6D 7D 87 7F"),
        ("tm1638-qyf", "1234", "60 F0 B0 60 40 10 70 00"),
        ("tm1650-4", "12.34", "06 DB 4F 66"),
        ("max7219-8", "1234", "00 00 00 00 66 4F 5B 06"),
    ],
)
def test_a_module_needs_only_its_lines(daemon, module, text, shown):
    display = start(daemon, module)
    display.call("SetText", "s", text)
    display.call("Sync")
    assert display.shows() == shown


def test_boards_side_by_side_are_one_display(daemon):
    display = start(daemon, "tm1638-led-key", "clk = 2\ndata = 3\nstb = [4, 5]")
    display.call("Show", "a{sv}", {"countdown-ms": ("u", 36_000_000)})
    assert re.fullmatch("10:00:00|9:59:..", display.get("Text"))
    display.call("SetText", "s", "       12")
    display.call("SetNamedLed", "say", "led16", b"\xff")
    display.call("Sync")
    assert display.shows() == "00 " * 7 + "06 5B" + " 00" * 6 + " 100"


def test_text_scrolls_across_a_chain_and_survives_a_restart(daemon):
    display = start(daemon, "max7219-8", "clk = 2\ndata = 3\nstb = 4\nchain = 8\nscroll-ms = 50")
    assert (display.get("Digits"), len(display.get("Leds"))) == (64, 512)
    display.call("SetText", "s", " " * 60 + "1" * 10)
    display.call("SetLed", "uuy", 63, 7, 255)
    daemon.stop()
    display = daemon.start().display("panel")
    eventually(lambda: display.shows().split(), lambda grids: grids[48] == "06" and int(grids[63], 16) >= 0x80)


def test_other_keys_override_a_module(daemon):
    display = start(daemon, "tm1637-4-dots", 'clk = 2\ndata = 3\nchip = "gn1637"\ndigits = [3, 2]\ntext = "12"')
    display.wait_to_show("00 00 5B 06 00 00")
    assert display.get("Chip") == "gn1637"


def test_a_chip_that_does_not_answer_fails_its_display_until_it_does(daemon):
    display = start(daemon, "tm1637-4-colon")
    for fault in ["slow-lines", "lose-ack"]:
        display.call("Sync")
        display.inject(fault)
    display.call("SetText", "s", "1")
    display.call("Sync")
    assert (display.get("State"), display.shows()) == ("ready", "06 00 00 00 00 00")

    display.inject("disconnect")
    display.call("SetText", "s", "2")
    with pytest.raises(DBusErrorResponse, match="the tm1637 on clk line GPIO2 and data line GPIO3 does not answer"):
        display.call("Sync")
    display.inject("connect")
    eventually(lambda: display.get("State"), "ready")
    assert display.shows() == "5B 00 00 00 00 00"
    daemon.stop()


def test_every_listed_chip_and_module_is_in_the_manual():
    names = re.findall(r"(?m)\b(?:74)?[a-z]+(?:\d{3,5}|16k33)[\w-]*|^[a-z][\w-]*", run(SEGMENTD, "--list-chips").stdout)
    assert {"aip1616", "et6227", "max7221", "tm1638-qyf"} < set(names)
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    assert [name for name in names if f"`{name}`" not in manual] == []
