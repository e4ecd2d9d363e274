"""Each recipe as it is written, but for a path or a long time."""

import os
import re
import signal
import subprocess
import sys
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
import segmentd
from common import ROOT, eventually, zone_in_which_it_is
from harness import run
from jeepney import MatchRule, message_bus, new_method_return
from jeepney.io.blocking import open_dbus_connection
from manual import RECIPES, first_configuration, recipe, replaced
from segmentd.testing import Simulator


@pytest.fixture(autouse=True)
def paths(directory, monkeypatch):
    monkeypatch.setenv("PATH", f"{directory}:{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "dbus/python"))


@pytest.fixture
def stand_in(directory):
    """Puts a script in the place of a program."""
    def write(program, script):
        (directory / program).write_text(f"#!/bin/sh\n{script}\n")
        (directory / program).chmod(0o755)

    return write


@pytest.fixture
def front(daemon):
    return daemon.start(first_configuration(RECIPES) + "scroll-ms = 100").display("front")


def say_that_the_time_is_synchronised(bus):
    """Stands in for systemd-timedated, until it has been asked once."""
    with open_dbus_connection(bus.address) as connection, connection.filter(MatchRule(member="Get")) as calls:
        connection.send_and_get_reply(message_bus.RequestName("org.freedesktop.timedate1"))
        connection.send(new_method_return(connection.recv_until_filtered(calls, timeout=30), "v", (("b", True),)))
        connection.send_and_get_reply(message_bus.GetId())  # so that the answer has been passed on


@pytest.mark.parametrize("hour, brightness", [(15, 255), (3, 5)])
def test_the_bedside_clock(daemon, hour, brightness):
    display = daemon.start(recipe("A bedside clock"), TZ=zone_in_which_it_is(hour)).display("bedside")
    if not Path("/run/systemd/timesync/synchronized").exists():
        assert display.get("Text") == "--:--"
        say_that_the_time_is_synchronised(daemon.bus)
    eventually(lambda: display.get("Text")[:3], "3:3")
    for picture in ["00 CF 4F", "00 4F 4F", "00 CF 4F"]:
        eventually(lambda: display.shows()[:8], picture)
    assert (display.get("Brightness"), display.get("ShowingBrightness")) == (255, brightness)


def wait_for_clock(display, form, zone=None):
    eventually(lambda: display.get("Text") == datetime.now(zone and ZoneInfo(zone)).strftime(form))


def test_the_time_and_the_date(daemon):
    desk = daemon.start(replaced(recipe("The time and the date in turn"), "27000", "500")).display("desk")
    for form in ["%H.%M", "%d.%m", "%H.%M"]:
        wait_for_clock(desk, form)


def test_the_weather_clock(daemon):
    wall = daemon.start(recipe("A weather clock on 32 × 16")).display("wall")
    run("sh", "-c", recipe("A weather clock on 32 × 16", 1), "wall-weather", "cloud", "-12")
    assert "☁ -12°" in wall.get("Text")
    levels = wall.get("Leds")
    lit = {divmod(pixel, 32) for pixel, led in enumerate(wall.get("PixelWiring")) if levels[led]}
    assert {row for row, _ in lit} == {*range(7), *range(8, 15)}


def test_the_world_clock(daemon):
    world = daemon.start(replaced(recipe("A world clock"), "{ page", "{ hold-ms = 300, page")).display("world")
    for city, zone in [("LON", "Europe/London"), ("DEL", "Asia/Kolkata"), ("RIO", "America/Sao_Paulo")]:
        wait_for_clock(world, city + " %H.%M", zone)


def test_the_clock_and_the_ticker(daemon):
    title = "A clock and a ticker on a matrix"
    ticker = daemon.start(replaced(recipe(title), "10000", "500") + "scroll-ms = 10").display("ticker")
    run("bash", "-c", recipe(title, 1))
    eventually(lambda: ticker.get("Text"), "The bins go out tonight")
    pictures = set()
    eventually(lambda: pictures.add(ticker.shows()) or len(pictures) > 10)
    wait_for_clock(ticker, "%H:%M")


def test_the_status_pages(front, stand_in):
    stand_in("systemctl", "echo one.service; echo two.service")
    script = replaced(recipe("A server's status pages"), "--expire", "--hold 300ms --expire")
    run("bash", "-ec", script * 2)
    assert len(front.get("Messages")) == 3
    for page in [r"LOAd \d+\.\d\d", r"dISC \d+", "FAIL 2"]:
        eventually(lambda: front.get("Text"), re.compile(page).fullmatch)


def test_the_player(daemon):
    title = "A player's track and elapsed time"
    player = daemon.start(recipe(title)).display("player")

    def happens(*event):
        run("bash", "-ec", recipe(title, 1), "player-display", *event)
        return ["paused" in message for message in player.get("Messages")]

    assert happens("start", "7") == [False, False]
    eventually(lambda: player.get("Text"), re.compile(r"0?7 0:(?!00)\d\d").fullmatch)
    assert player.shows().endswith("07 3F")
    assert (happens("pause"), happens("play"), happens("stop")) == ([False, True], [False, False], [])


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


def test_the_ip_address(front, daemon, stand_in):
    stand_in("hostname", "echo 192.168.100.27 fd00::1")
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


def test_the_rgb_light(daemon, stand_in):
    lamp = daemon.start(recipe("An RGB status light")).display("lamp")
    for status, colour in [(3, "[1-9a-e].0000"), (0, "00ff00")]:
        stand_in("systemctl", f"exit {status}")
        assert run("bash", "-c", recipe("An RGB status light", 1)).stderr == ""
        eventually(lambda: lamp.get("Leds")[:3].hex(), re.compile(colour).fullmatch)


@pytest.mark.parametrize("hour, brightness", [(15, 255), (22, 20), (3, 0)])
def test_the_living_room_clock(daemon, hour, brightness):
    title = "A living-room clock"
    config = replaced(recipe(title), "20000", "100") + "scroll-ms = 10"
    clock = daemon.start(config, TZ=zone_in_which_it_is(hour)).display("living-room")
    assert clock.get("ShowingBrightness") == brightness
    assert run("bash", "-ec", replaced(recipe(title, 1), "10s", "1h")).stderr == ""
    assert (clock.get("ShowingText"), clock.get("ShowingBrightness")) == ("Tür", 255)
    run("bash", "-ec", recipe(title, 2))
    assert clock.get("ShowingBrightness") == brightness
    for page in [r"(Mo|Di|Mi|Do|Fr|Sa|So) \d\d\.\d\d\.", "21,5°"] if hour == 15 else [rf"{hour:02}:3\d"]:
        eventually(lambda: clock.get("Text"), re.compile(page).fullmatch)


def test_the_radio(daemon):
    radio = daemon.start(recipe("A radio")).display("radio")

    def happens(*event):
        assert run("bash", "-ec", replaced(recipe("A radio", 1), "2s", "1h"), "radio-display", *event).stderr == ""

    happens("station", "JAZZ")
    assert (radio.get("ShowingText"), radio.get("Brightness")) == ("JAZZ", 255)
    for volume, digits in [("25", 2), ("50", 4)]:
        happens("volume", volume)
        assert [digit != "00" for digit in radio.shows().split()].count(True) == digits
    assert len(radio.get("Notifications")) == 1
    happens("sleep", "30m")
    assert [timer[2] for timer in radio.get("Timers")] == ["sleep"]
    happens("standby")
    assert re.fullmatch(r"\d\d\.\d\d", radio.get("ShowingText")) and radio.get("Brightness") == 30


def test_the_air_purifier(spawn):
    title = "An air purifier"
    with Simulator(recipe(title)) as simulator:
        purifier = segmentd.Display("purifier")
        program = spawn(sys.executable, "-c", recipe(title, 1), stdin=subprocess.PIPE)

        def ring():
            leds = purifier.leds
            return bytes(leds[8 * grid + segment] for grid, segment in purifier.named_led_wiring["ring"]).hex(" ", 3)

        for line, colours in [("12 0.5", "00ff00 00ff00 000000 000000"), ("35 0.375", "ff8800 804400 000000 000000")]:
            print(line, file=program.stdin, flush=True)
            simulator.wait_for(purifier, line[:2], timeout=30)
            eventually(ring, colours)
        assert max(purifier.leds[:16]) == 60
        run("segmentctl", "power", "purifier", "off")
        print("40 1", file=program.stdin, flush=True)
        eventually(lambda: purifier.text, "40")
        assert not any(simulator.light(purifier))
