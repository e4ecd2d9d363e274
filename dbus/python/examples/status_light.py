#!/usr/bin/python3
"""Makes an RGB LED breathe, and exits: the daemon keeps it going. Usage: status_light.py DISPLAY LED ok|busy|error"""

import sys

import segmentd

COLOURS = {"ok": "#00ff00", "busy": "#ff8800", "error": "#ff0000"}

name, led, status = sys.argv[1:]
segmentd.Display(name).animate_named_led(led, [(COLOURS[status], 1.5), (0, 1.5)], repeat=0)
