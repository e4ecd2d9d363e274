"""Displays that have no driver chip, decoded from the kernel's trace."""

from common import as_hex, eventually

# A write takes as long here as on a Pi Zero, so they are scanned slowly.
KITS = """
[display.bare]
chip = "gpio"
segment-lines = [11, 4, 23, 8, 7, 10, 18, 25]
grid-lines = [22, 27, 17, 24]
segment-ohms = 360
scan-hz = 20
text = "12.34"

[display.shifted]
module = "74hc595-4"
clk = 5
data = 6
stb = 13
scan-hz = 20
text = "12.34"
"""


def test_a_bare_display_and_two_595s_are_scanned_with_no_ghost_and_left_dark(pi):
    pi.start(KITS)
    for name in ("bare", "shifted"):
        pi.call(name)
    eventually(lambda: {name: as_hex(seen["light"]) for name, seen in pi.decode(400).items()},
               {"bare": "06 DB 4F 66", "shifted": "66 4F DB 06"}, timeout=120)
    pi.run("systemctl stop segmentd")
    for name, seen in pi.decode().items():
        assert (as_hex(seen["left"]), seen["violations"]) == ("00 00 00 00", {}), name
