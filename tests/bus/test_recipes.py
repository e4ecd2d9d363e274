"""Each recipe as it is written, but for a path or a long time."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from common import ROOT, eventually
from harness import SEGMENTCTL, run
from manual import RECIPES, first_configuration


def recipe(title):
    section = (ROOT / RECIPES).read_text().split(f"\n## {title}\n")[1]
    return re.search(r"```\w+\n(.*?)```", section, re.DOTALL)[1]


def replaced(text, old, new):
    assert old in text
    return text.replace(old, new)


@pytest.fixture
def front(daemon, monkeypatch):
    monkeypatch.setenv("PATH", f"{SEGMENTCTL.parent}:{daemon.directory}:{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "dbus/python"))
    return daemon.start(first_configuration(RECIPES) + "scroll-ms = 100").display("front")


@pytest.mark.parametrize("hour, brightness", [(15, 255), (3, 5)])
def test_the_bedside_clock(daemon, hour, brightness):
    now = time.gmtime()
    ahead = (hour * 60 + 30 - now.tm_hour * 60 - now.tm_min) % 1440
    display = daemon.start(recipe("A bedside clock"), TZ=f"ANY-{ahead // 60}:{ahead % 60:02}").display("bedside")
    assert display.get("Text").startswith("3:3")
    for picture in ["00 CF 4F", "00 4F 4F", "00 CF 4F"]:
        eventually(lambda: display.shows()[:8], picture)
    assert (display.get("Brightness"), display.get("ShowingBrightness")) == (255, brightness)


@pytest.mark.parametrize("die", [Path.unlink, lambda sensor: sensor.write_text("\n")], ids=["gone", "blank"])
def test_the_thermometer(front, directory, spawn, die):
    sensor = directory / "temp"
    dashes = " ".join(["40"] * 8)
    script = replaced(recipe("A thermometer"), "/sys/class/thermal/thermal_zone0/temp", str(sensor))
    process = spawn("bash", "-c", replaced(script, "1m", "2s"), start_new_session=True)
    try:
        front.wait_to_show(dashes)
        sensor.write_text("20000\n")
        front.wait_to_show("00 00 00 5B BF 3F 63 39")
        die(sensor)
        front.wait_to_show(dashes)
    finally:
        os.killpg(process.pid, signal.SIGKILL)


def test_the_kitchen_timer(front, spawn):
    process = spawn("bash", "-c", replaced(recipe("A kitchen timer"), "5m", "2s"))
    front.wait_to_show("00 00 00 00 00 BF 3F 06")
    front.wait_to_show("79 54 5E 00 00 00 00 00")
    assert process.wait(30) == 0


def test_the_kitchen_timer_with_keys(front, spawn):
    spawn(sys.executable, "-c", recipe("A kitchen timer with keys"))
    eventually(lambda: front.get("Text"), "0:00")
    for key, text in [("s1", r"[1-9]\d*:00"), ("s2", r"\d+:5\d"), ("s3", "0:00")]:
        front.set_key(key, True)
        eventually(lambda: front.get("Text"), re.compile(text).fullmatch)
        front.set_key(key, False)


def test_the_ip_address(front, daemon, directory):
    (directory / "hostname").write_text("#!/bin/sh\necho 192.168.100.27 fd00::1\n")
    (directory / "hostname").chmod(0o755)
    finished = daemon.client.subscribe("Finished")
    run("bash", "-c", recipe("The IP address, once at boot"))
    eventually(front.shows, lambda shown: "BF 5B 07 00" in shown)
    assert finished()[1] == "elapsed"


def test_the_vu_bar(front, spawn):
    process = spawn(sys.executable, "-c", recipe("A VU bar beside a status light"), stdin=subprocess.PIPE)
    for level, lit in [(0.5, 3), (1, 6)]:
        print(level, file=process.stdin, flush=True)
        for status in ["100", "00", "100"]:
            front.wait_to_show(" ".join([status, "00"] + ["100"] * lit + ["00"] * (6 - lit)))
