"""Power, reset, alerts, bars, dates and colours, in segmentctl."""

import json
import re
from datetime import datetime, timedelta, timezone
from subprocess import PIPE

import pytest
from common import eventually, zone_in_which_it_is
from harness import SEGMENTCTL, ctl, display_config

RING = """digits = []
leds.a = [[0, 0], [0, 1], [0, 2]]
leds.b = [[0, 3], [0, 4], [0, 5]]
leds.c = [[1, 0], [1, 1], [1, 2]]
leds.d = [[1, 3], [1, 4], [1, 5]]
leds.ring = ["a", "b", "c", "d"]
leds.six = [[2, 0], [2, 1], [2, 2], [2, 3], [2, 4], [2, 5]]"""


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip33616", 'text = "Hi"')


def test_power_and_reset(panel):
    ctl("brightness", "panel", "40")
    ctl("power", "panel", "OFF")
    assert (ctl("power", "panel").stdout, panel.shows()) == ("off\n", "00 00 00 00")
    assert "power: off" in ctl("status").stdout
    errors = ctl("power", "panel", "-", input="0\nunavailable\nOn\n", status=1).stderr
    assert 'line 2: "unavailable" is neither on nor off' in errors
    assert (ctl("power", "panel").stdout, panel.get("ShowingBrightness")) == ("on\n", 40)
    ctl("text", "panel", "1")
    ctl("reset", "panel")
    assert (panel.get("Text"), panel.get("Brightness")) == ("Hi", 255)


def test_a_notification_that_cannot_be_seen_says_so(daemon, spawn):
    night = 'night = { from = "23:30", to = "06:00", brightness = 0 }'
    config = display_config("panel", "aip33616", night) + display_config("other", "aip1616", first_line=5)
    panel = daemon.start(config, TZ=zone_in_which_it_is(1)).display("panel")
    for words in ["notify panel 1", "number panel 1 --notify --expire 10ms --wait"]:
        assert re.search("cannot be seen on panel, since night .* --brightness", ctl(*words.split()).stderr)
    assert ctl("notify", "panel", "2", "--brightness", "100%", "--time", "1h").stderr == ""
    assert (panel.get("ShowingText"), panel.get("ShowingBrightness")) == ("2", 255)

    assert ctl("notify", "other", "1").stderr == ""
    ctl("brightness", "other", "0")
    assert "its brightness is 0" in ctl("notify", "other", "1").stderr
    ctl("power", "other", "off")
    assert ctl("text", "other", "1").stderr == ""
    tied = spawn(SEGMENTCTL, "notify", "other", "1", "--time", "0", stderr=PIPE)
    assert "its power is off" in tied.stderr.readline()


def test_status_has_the_notifications_and_the_timers(panel):
    ctl(*"countdown panel 4:32 --paused --page egg".split())
    ctl(*"stopwatch panel 1:05:00 --paused --notify --expire 1h --tag lap".split())
    ctl("notify", "panel", "door\u202e", "--time", "1h", "--tag", "bell")
    status = ctl("status").stdout
    assert 'page: "egg": countdown-ms 272000, paused true (paused, 4:32 left)' in status
    assert re.search(r"notification: stopwatch-ms 3900000, .*\(paused, at 1:05:00\)", status)
    assert 'notification: text "door' in status and "\u202e" not in status
    (details,) = json.loads(ctl("status", "--json").stdout)["displays"]
    assert [entry["message"]["tag"] for entry in details["notification-messages"]] == ["lap", "bell"]
    assert {"notification": 0, "field": "", "page": "egg", "ms": 272000, "paused": True} in details["timers"]

    for tag in ("none", "bell"):
        ctl("dismiss", "panel", "--tag", tag)
    assert panel.get("Notifications") == [details["notification-messages"][0]["id"]]


def test_a_bar(panel):
    ctl("bar", "panel", "50%")
    assert panel.shows() == "36 36 00 00"
    ctl("bar", "panel", "-", input="1\n0.25\n")
    assert panel.shows() == "36 00 00 00"
    assert "from 0 to 1" in ctl("bar", "panel", "40", status=2).stderr
    for command, lines in [("bar", "1\nunavailable"), ("show", '{"bar": "50%"}\n{"bar": 40}')]:
        assert "line 2: " in ctl(command, "panel", "-", input=lines, status=1).stderr
        assert panel.get("Text") == "----"


def test_a_countdown_to_a_date(panel):
    def date_in(**time):
        return (datetime.now(timezone.utc) + timedelta(**time)).strftime("%Y-%m-%d %H:%M:%S").split()

    ctl("countdown", "panel", *date_in(days=12, hours=1), "--zone", "UTC")
    assert panel.get("Text") == "12d"
    for seconds in (2, -60):
        ctl("countdown", "panel", *date_in(seconds=seconds), "--zone", "UTC", "--wait")
        assert panel.get("Text") == "0:00"
    assert "must be a date" in ctl("countdown", "panel", "2027-02-30", status=1).stderr


def test_a_group_of_rgb_leds_takes_one_colour(daemon):
    panel = daemon.start_with("aip33616", RING)

    def ring():
        leds = panel.get("Leds")
        return (leds[:6] + leds[8:14]).hex(" ", 3).split()

    for words, colours in [
        ("led panel ring ff8800", ["ff8800"] * 4),
        ("led panel ring ff8800 --fill 40%", ["ff8800"] * 2 + ["000000"] * 2),
        ("led panel ring 200,100,0 --fill 37.5% --smooth", ["c86400", "643200", "000000", "000000"]),
        ("fade panel ring 00ff00 --time 10ms", ["00ff00"] * 4),
        ("blink panel ring --level #0000ff --time 1h", ["0000ff"] * 4),
    ]:
        assert ctl(*words.split()).stderr == ""
        eventually(ring, colours)
    for words, error in [
        ("led panel six ff8800", "needs an RGB LED"),
        ("led panel six 1,2,3", "has 3 levels"),
        ("led panel ring orange", "is not a colour"),
        ("led panel ring on --smooth", "--smooth is for --fill"),
    ]:
        assert error in ctl(*words.split(), status=2).stderr


def test_list_says_when_the_power_is_off(daemon):
    daemon.start_with("aip1616")
    ctl("power", "panel", "off")
    assert ctl("list").stdout.splitlines()[1].split()[2:4] == ["ready", "off"]


def test_a_date_in_another_form_is_shown_the_right_one(daemon):
    daemon.start_with("aip1616")
    for date in ("24.12.2027", "12/24/2027"):
        assert "such as 2027-01-01" in ctl("countdown", "panel", date, status=1).stderr
    ctl("countdown", "panel", "1.5m")
