"""Where each wire goes, as --check, the bus and the clients tell it."""

import json

import segmentd
from harness import SEGMENTD, ctl, display_config, run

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
