"""Where each wire goes, as --check, the bus and the clients tell it."""

import json
import re

import segmentd
from common import eventually
from harness import SEGMENTCTL, SEGMENTD, ctl, display_config, run
from terminal import Terminal

PANEL = display_config("panel", "aip1616", 'clk = 17\ndata = "GPIO4"\nstb = "mcp23017:3"')


def test_check_says_where_each_wire_goes(directory):
    (directory / "c.toml").write_text(PANEL)
    assert run(SEGMENTD, "--check", directory / "c.toml").stdout.splitlines()[1:4] == [
        "  clk   GPIO17      header pin 11",
        "  data  GPIO4       header pin 7",
        "  stb   mcp23017:3",
    ]


def test_check_says_what_to_write_for_a_header_pin(directory):
    (directory / "c.toml").write_text(display_config("panel", "aip1616", 'clk = "pin11"'))
    (warning,) = run(SEGMENTD, "--check", directory / "c.toml").stderr.splitlines()
    assert "clk line pin11" in warning and 'write "GPIO17"' in warning


def test_status_and_python_have_the_wires_and_follow_a_reload(daemon):
    daemon.start(PANEL)
    assert "wire: clk   GPIO17      header pin 11\n" in ctl("status").stdout
    (status,) = json.loads(ctl("status", "--json").stdout)["displays"]
    assert status["wire-warnings"] == []
    assert status["wires"][1:] == [
        {"name": "data", "line": "GPIO4", "header-pin": 7},
        {"name": "stb", "line": "mcp23017:3", "header-pin": None},
    ]
    daemon.config.write_text(PANEL.replace("17\n", "21\n"))
    daemon.client.reload()
    display = segmentd.Display("panel")
    assert display.wires == [("clk", "GPIO21", 40), ("data", "GPIO4", 7), ("stb", "mcp23017:3", 0)]
    assert display.wire_warnings == []


def test_check_warns_of_a_line_that_another_displays_bus_needs(directory):
    for bus, warnings in [(1, ["clk line GPIO2 is the SDA", "data line GPIO3 is the SCL"]), (3, [])]:
        (directory / "c.toml").write_text(
            display_config("panel", "tm1637") + f'[display.radio]\nmodule = "ht16k33-7"\ni2c = {bus}'
        )
        errors = run(SEGMENTD, "--check", directory / "c.toml").stderr
        assert re.findall(r'panel: (.*) of the display "radio"', errors) == warnings


def test_common_anodes_with_no_driver_chip_are_told_their_keys(directory):
    for chip in ('"gpio"\nsegment-lines = [4, 5, 6, 7, 8, 9, 10]', '"74hc595"\nclk = 4\ndata = 5\nstb = 6'):
        (directory / "c.toml").write_text(f"[display.a]\nchip = {chip}\nsegment-ohms = 330\ncommon-anode = true")
        errors = run(SEGMENTD, "--check", directory / "c.toml", status=78).stderr
        assert 'segments-on = "low" and grids-on = "high"' in errors


def test_status_has_the_bus_and_the_addresses(daemon):
    daemon.start('[display.radio]\nmodule = "ht16k33-7"\naddress = [0x70, 0x72]')
    assert re.search("SCL  GPIO3  header pin 5\n +address: 0x70 on /dev/i2c-1\n", ctl("status").stdout)
    (status,) = json.loads(ctl("status", "--json").stdout)["displays"]
    assert status["i2c-addresses"][1] == {"bus": "/dev/i2c-1", "address": 0x72}
    assert segmentd.Display("radio").i2c_addresses == [("/dev/i2c-1", 0x70), ("/dev/i2c-1", 0x72)]


def test_a_dark_display_leads_to_the_wiring_test(daemon, spawn):
    display = daemon.start_with("tm1637", "refresh-ms = 20")
    assert ctl("test", "panel", "--time", "1ms").stdout == ""
    with Terminal(spawn, SEGMENTCTL, "test", "panel", "--time", "1ms") as terminal:
        assert re.fullmatch("Every LED should be lit.* segmentd --test-wiring panel", terminal.line())
        assert terminal.process.wait(30) == 0
    display.inject("disconnect")
    eventually(lambda: "segmentd --test-wiring panel" in display.get("Error"))
