#!/usr/bin/python3
"""Shows the CPU's temperature, or dashes if this program dies. Usage: cpu_temperature.py DISPLAY [SENSOR-FILE]"""

import sys
import time
from pathlib import Path

import segmentd

display = segmentd.Display(sys.argv[1])
sensor = Path(sys.argv[2] if len(sys.argv) > 2 else "/sys/class/thermal/thermal_zone0/temp")

while True:
    display.show(number=int(sensor.read_text()) / 1000, decimals=1, unit="°", expire=10)
    time.sleep(2)
