#!/usr/bin/python3
"""Counts down and then blinks, with python3-dbus and no client package. Usage: countdown.py DISPLAY SECONDS"""

import sys
import time

import dbus

path = "/io/segmentd1/displays/" + sys.argv[1].replace("-", "_")
display = dbus.Interface(dbus.SystemBus().get_object("io.segmentd1", path), "io.segmentd1.Display")

seconds = int(sys.argv[2])
display.Show({"countdown-ms": 1000 * seconds, "blink-colon": True})
time.sleep(seconds)
display.PulseBrightness([(0, 0), (0, 250), (255, 0), (255, 250)], 6)
