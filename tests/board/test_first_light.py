"""Help with the wiring, on a real kernel's lines and device tree. QEMU's pins have no pulls."""

import re

from common import as_hex, eventually

PANEL = '[display.panel]\nchip = "aip1616"\nclk = 17\ndata = 27\nstb = 22\n'


def test_a_pin_of_a_bus_that_is_on_gets_a_warning(pi):
    pi.start(PANEL.replace("17", "2") + '[display.other]\nchip = "tm1640"\nclk = "pin29"\ndata = 6\n')
    status = pi.status()
    (warning,) = status["panel"]["wire-warnings"]
    assert "is switched on, and stops working when this display takes GPIO2 (clk);" in warning
    assert status["panel"]["wires"][0] == {"name": "clk", "line": "GPIO2", "header-pin": 3}
    assert status["other"]["wire-warnings"] == [] and 'write "GPIO5"' in status["other"]["error"]
    for text in (pi.log(), pi.run("segmentd --check 2>&1")):
        assert "takes GPIO2 (clk)" in text


def test_the_wiring_test_lights_its_pattern_and_leaves_the_display_dark(pi):
    pi.start(PANEL)
    assert "sudo systemctl stop segmentd" in pi.attempt("segmentd --test-wiring panel 2>&1")[1]

    pi.stop(PANEL)
    pi.run("mkfifo /tmp/answers; segmentd --test-wiring panel <>/tmp/answers >/tmp/dialogue 2>&1 & tester=$!")
    eventually(lambda: pi.run("cat /tmp/dialogue; echo"), re.compile(r"Does it\?").search, timeout=120, pause=0.5)
    assert as_hex(pi.decode()["panel"]["light"], 7) in ("06 5B 4F 66", "7F 7F 7F 7F")
    pi.run("echo y >/tmp/answers; wait $tester")

    dialogue = pi.run("cat /tmp/dialogue")
    print(dialogue)
    assert "No line is stuck high or low" in dialogue and "works as configured" in dialogue
    assert re.search(r"board +Raspberry Pi 3", dialogue) and re.search(r"write +\d", dialogue)
    assert as_hex(pi.decode()["panel"]["light"], 7) == "00 00 00 00"
