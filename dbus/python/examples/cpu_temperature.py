#!/usr/bin/python3
"""Shows the CPU's temperature. Usage: cpu_temperature.py DISPLAY [SENSOR-FILE]"""

import sys
import time
from pathlib import Path

import segmentd

display = segmentd.Display(sys.argv[1])
sensor = Path(sys.argv[2] if len(sys.argv) > 2 else "/sys/class/thermal/thermal_zone0/temp")

while True:
    display.text = f"{int(sensor.read_text()) / 1000:2.0f}°C"
    time.sleep(2)
