#!/usr/bin/python3
"""Makes an RGB LED breathe, and exits: the daemon keeps it going. Usage: status_light.py DISPLAY LED ok|busy|error"""

import sys

import segmentd

COLOURS = {"ok": (0, 255, 0), "busy": (255, 136, 0), "error": (255, 0, 0)}

name, led, status = sys.argv[1:]
display = segmentd.Display(name)

for (grid, segment), level in zip(display.named_led_wiring[led], COLOURS[status]):
    display.animate_led(grid, segment, [(level, 1.5), (0, 1.5)], repeat=0)
