import json
import os
import re
import shutil
import subprocess

import pytest
from common import eventually
from harness import CHIPS, REAL_POLICY, SEGMENTCTL, SEGMENTD, Client, ctl, run

LAMPS = "digits = [0, 1, 2]\nleds = { power = [3, 7], status = [[3, 0], [3, 1], [3, 2]] }"
BAR = "digits = [0]\nleds.bar = [[3, 0], [3, 1], [3, 2], [3, 3]]"


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip33616", LAMPS)


def test_list_and_status(panel):
    panel.call("SetText", "s", "a\x1b[2J°")
    assert json.loads(ctl("list", "--json").stdout) == [
        {"name": "panel", "chip": "aip33616", "state": "ready", "brightness": 255, "text": "a\x1b[2J°"}
    ]
    status = json.loads(ctl("status", "panel", "--json").stdout)
    assert list(status) == ["version", "real-time", "displays"]
    assert set(status["displays"][0]) == {
        *["name", "chip", "state", "brightness", "text", "error", "simulated", "digits", "grids", "segments"],
        *["led-levels", "named-leds", "scroll-ms", "leds", "notifications", "statistics", "keys"],
        *["width", "height", "night-dimming", "fields", "messages", "wires", "wire-warnings"],
        *["showing-text", "power", "notification-messages", "timers", "i2c-addresses"],
    }
    assert re.search(r"panel +aip33616 +ready +255", ctl().stdout)
    assert re.search(r"frames-sent: \d+", ctl("status").stdout)
    for command in (["list"], ["status"], ["list", "--json"], ["watch", "--count", "1"]):
        assert "\x1b" not in ctl(*command).stdout


@pytest.mark.parametrize(
    "arguments, shown",
    [
        (["number", "panel", "-7"], "00 40 07 00"),
        (["number", "panel", "-.5"], "40 BF 6D 00"),
        (["text", "panel", "-12"], "40 06 5B 00"),
        (["text", "panel", "-h-"], "40 74 40 00"),
        (["text", "panel", "---"], "40 40 40 00"),
        (["text", "panel", "--", "--h"], "40 40 74 00"),
        (["text", "panel", "--", "-"], "40 00 00 00"),
        (["clock", "panel", "%%1"], "24 06 00 00"),
        (["led", "panel", "3,6", "on"], "00 00 00 40"),
        (["led", "panel", "3", "5", "1"], "00 00 00 20"),
        (["led", "panel", "power", "40%"], "00 00 00 80"),
        (["notify", "panel", "-1", "--time", "10min", "--priority", "09"], "40 06 00 00"),
    ],
)
def test_a_command_is_on_the_wire_when_it_returns(panel, arguments, shown):
    ctl(*arguments)
    assert panel.shows() == shown


def test_levels_colours_and_clear(panel):
    ctl("brightness", "panel", "40%")
    assert ctl("brightness", "panel").stdout == "102\n"
    ctl("led", "panel", "status", "#ff8800")
    assert list(panel.get("Leds")[24:27]) == [255, 136, 0]
    ctl("clear", "panel")
    assert panel.shows() == "00 00 00 00"


def test_a_level_with_a_sign_is_a_step_that_stops_at_the_ends(panel):
    for step, level in [("+10%", 255), ("-10%", 229), ("-10", 219), ("+10", 229), ("-100%", 0), ("+0.1%", 1)]:
        ctl("brightness", "panel", step)
        assert panel.get("Brightness") == level, step
    ctl("fade", "panel", "+9", "--time", "1ms")
    assert panel.get("Brightness") == 10
    for word, levels in [("ff8800", [255, 136, 0]), ("+10", [255, 146, 10]), ("-5,7,-20", [250, 7, 0])]:
        ctl("led", "panel", "status", word)
        assert list(panel.get("Leds")[24:27]) == levels


def test_six_figures_that_are_a_level_stay_one(panel):
    assert 'write "#000080"' in ctl("led", "panel", "status", "000080").stderr
    assert list(panel.get("Leds")[24:27]) == [80, 80, 80]
    assert ctl("led", "panel", "status", "102030").stderr == ""
    assert list(panel.get("Leds")[24:27]) == [16, 32, 48]


@pytest.mark.parametrize("chip", ["aip1616", "aip33616"])
def test_a_note_says_when_the_chip_cannot_dim_an_led(daemon, chip):
    daemon.start_with(chip, BAR)
    for line in ["led panel bar 50%", "breathe panel bar", "fade panel 3,0 on", "blink panel bar --level 9"]:
        assert ("cannot dim single LEDs" in ctl(*line.split()).stderr) == (chip == "aip1616"), line
    for line in ["led panel bar on", "led panel bar --fill 50%", "blink panel bar", "breathe panel", "fade panel 9"]:
        assert ctl(*line.split()).stderr == "", line


def test_fill_lights_a_part_of_a_group(daemon):
    panel = daemon.start_with("aip33616", BAR)
    for words, levels in [("100%", [255] * 4), ("50%", [255, 255, 0, 0]), ("70% 9", [9, 9, 9, 0]), ("0%", [0] * 4)]:
        ctl("led", "panel", "bar", "--fill", *words.split())
        assert list(panel.get("Leds")[24:28]) == levels


def test_the_scroll_speed(panel):
    ctl("scroll", "panel", "0.15")
    assert (panel.get("ScrollMs"), ctl("scroll", "panel").stdout) == (150, "150ms\n")
    assert "as in 50ms" in ctl("scroll", "panel", "50", status=2).stderr
    assert "a scroll step of 1 ms" in ctl("scroll", "panel", "1", "ms", status=1).stderr
    assert panel.get("ScrollMs") == 150


def test_a_notification_shows_in_status_and_can_be_dismissed(panel):
    for text in "12":
        ctl("notify", "panel", text, "--time", "5000")
    assert "covered by: 2 notification" in ctl("status").stdout
    ctl("dismiss", "panel")
    assert panel.shows() == "00 00 00 00"


def test_fade_blink_and_breathe(panel):
    ctl("fade", "panel", "status", "#102030", "--time", "50ms")
    eventually(lambda: list(panel.get("Leds")[24:27]), [16, 32, 48])
    ctl("fade", "panel", "200", "--time", "0.05")
    eventually(lambda: panel.get("ShowingBrightness"), 200)
    ctl("blink", "panel", "--time", "0.2")
    for level in (0, 200, 0):
        eventually(lambda: panel.get("ShowingBrightness"), level)
    ctl("breathe", "panel", "power", "--time", "0.5", "--level", "90")
    seen = set()
    eventually(lambda: seen.add(panel.get("Leds")[31]) or len(seen) > 10)
    assert max(seen) <= 90


def test_a_group_takes_one_level_or_one_each(daemon):
    panel = daemon.start_with("aip33616", BAR)
    for command, levels in [
        (["led", "panel", "bar", "9"], [9] * 4),
        (["led", "panel", "bar", "on,40%, 7,off"], [255, 102, 7, 0]),
        (["fade", "panel", "bar", "1,2,3,4", "--time", "20ms"], [1, 2, 3, 4]),
        (["fade", "panel", "3,1", "50", "--time", "20ms"], [1, 50, 3, 4]),
    ]:
        ctl(*command)
        eventually(lambda: list(panel.get("Leds")[24:28]), levels)


@pytest.mark.parametrize("command", ["blink", "breathe"])
@pytest.mark.parametrize("target", [["--level", "255"], ["status"], ["colon"], ["0,1"]], ids=lambda words: words[0])
def test_a_counted_pulse_ends_with_what_was_there_before(daemon, command, target):
    panel = daemon.start_with("aip33616", LAMPS.replace("power = [3, 7]", "colon = [[1, 7], [3, 7]]"))
    ctl("text", "panel", "1:11")
    ctl("brightness", "panel", "5")
    ctl("led", "panel", "status", "#102030")

    def showing():
        return panel.get("Leds"), panel.get("ShowingBrightness")

    before = showing()
    assert before[0][31] == 255
    ctl(command, "panel", *target, "--count", "1", "--time", "1.5")
    eventually(showing, lambda now: now != before)
    eventually(showing, before)


def test_text_follows_standard_input(panel, spawn):
    process = spawn(SEGMENTCTL, "text", "panel", "-", stdin=subprocess.PIPE)
    for line, shown in [("1\n", "06 00 00 00"), ("22\r\n", "5B 5B 00 00")]:
        process.stdin.write(line)
        process.stdin.flush()
        panel.wait_to_show(shown)
    process.stdin.close()
    assert process.wait(30) == 0


def test_the_lamp_test_restores_what_was_showing_even_when_killed(panel, spawn):
    ctl("text", "panel", "1")
    ctl("brightness", "panel", "9")
    before = panel.look()
    ctl("test", "panel", "--time", "10ms")
    assert panel.look() == before
    process = spawn(SEGMENTCTL, "test", "panel", "--time", "10min")
    eventually(lambda: min(panel.look()[0]) > 0.9)  # less than 1, for the heat
    process.kill()
    eventually(panel.look, before)


@pytest.mark.parametrize(
    "arguments, status, words",
    [
        (["text", "pannel", "1"], 1, 'no display "pannel" (did you mean "panel"?); the displays are: panel'),
        (["txet", "panel", "1"], 2, 'did you mean "text"'),
        (["text", "panel"], 2, "usage: segmentctl text NAME TEXT"),
        (["text", "panel", "1", "--json"], 2, "text does not take --json"),
        (["text", "panel", "--tpyo"], 2, "no option"),
        (["text", "panel", b"\xff"], 2, "not UTF-8"),
        (["text", "panel", "x" * 4097], 1, "the limit is 4096"),
        (["number", "panel", "1,5"], 2, "not a number"),
        (["brightness", "panel", "256"], 2, "0 to 255"),
        (["brightness", "panel", "+-5"], 2, "not a level"),
        (["led", "panel", "status"], 2, "LEVEL is missing"),
        (["led", "panel", "status", "255", "0"], 2, "as one word"),
        (["led", "panel", "status", "--fill", "50"], 2, '--fill: "50" is not a percentage'),
        (["led", "panel", "power", "ff0000"], 2, "needs an RGB LED"),
        (["led", "panel", "powr", "1"], 2, "one of: power, status"),
        (["led", "panel", "power", "#ff0000"], 2, "needs an RGB LED"),
        (["led", "panel", "status", "red"], 2, "#ff8800"),
        (["led", "panel", "status", "1,2"], 2, "one for all 3 LEDs, or one for each"),
        (["led", "panel", "status", "1,2,x"], 2, '"x" is not a level'),
        (["led", "panel", "power", "1", "--wait"], 2, "led does not take --wait"),
        (["fade", "panel", "0", "--time", "soon"], 2, "not a time"),
        (["blink", "panel", "--count", "0x10"], 2, '--count: "0x10" is not a whole number from 0 to 1000000'),
        (["notify", "panel", "1", "--priority", "0300"], 2, "from 0 to 255"),
    ],
)
def test_errors_name_the_cause(panel, arguments, status, words):
    assert words in ctl(*arguments, status=status, stdin=subprocess.DEVNULL).stderr


@pytest.mark.parametrize("command", ["list", "status --json", "brightness panel", "watch", "--help", "--version"])
def test_output_that_cannot_be_written_is_an_error(panel, command):
    assert "No space left" in run("sh", "-c", f'"$0" {command} >/dev/full', SEGMENTCTL, status=1).stderr


def test_a_failed_display_is_an_error(panel):
    panel.inject("unplug")
    assert "clk line GPIO2" in ctl("text", "panel", "1", status=1).stderr
    assert "error: " in ctl("status").stdout


def test_an_absent_daemon_or_bus_is_explained(bus):
    assert "not running; start it with: sudo systemctl start segmentd" in ctl("list", status=1).stderr
    assert "cannot connect to the session bus" in ctl("--user", "list", status=1).stderr


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_someone_outside_the_gpio_group_may_only_look(daemon, directory):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    daemon.start_with("aip1616")
    program = shutil.copy(SEGMENTCTL, directory)
    stranger = {"user": 65534, "group": 65534, "extra_groups": []}
    assert "aip1616" in run(program, "status", **stranger).stdout
    for arguments in (["text", "panel", "1"], ["reload"]):
        assert "usermod -aG gpio" in run(program, *arguments, status=1, **stranger).stderr


def test_user_means_the_session_bus_and_simulate_has_one_of_each_chip(bus, spawn, monkeypatch):
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", bus.address)
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", bus.address + "-missing")
    client = Client(bus)
    added = client.subscribe("InterfacesAdded")
    spawn(SEGMENTD, "--user", "--simulate")
    added()
    client.close()
    assert {display["chip"] for display in json.loads(ctl("list", "--json", "--user").stdout)} > {*CHIPS, "tm1637"}
