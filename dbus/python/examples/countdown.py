#!/usr/bin/python3
"""Counts down and then blinks, with python3-dbus and no client package. Usage: countdown.py DISPLAY SECONDS"""

import sys
import time

import dbus

path = "/io/segmentd1/displays/" + sys.argv[1].replace("-", "_")
display = dbus.Interface(dbus.SystemBus().get_object("io.segmentd1", path), "io.segmentd1.Display")

seconds = int(sys.argv[2])
end = time.monotonic() + seconds
for left in range(seconds, -1, -1):
    time.sleep(max(0, end - left - time.monotonic()))
    display.SetText(f"{left // 60:02}:{left % 60:02}")

display.AnimateBrightness([(0, 0), (0, 250), (255, 0), (255, 250)], 6)
