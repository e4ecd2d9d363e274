"""Fields, pages, and the keys of clocks and timers."""

import json
import shutil
import time
from subprocess import PIPE

import pytest
from common import eventually
from harness import SEGMENTCTL, ctl
from terminal import Reader

FIELDS = """
digits = [0, 1, 2, 3, 4, 5, 6, 7]
fields = { l = { from = 0, to = 3 }, r = { from = 4, to = 7 } }
leds.pm = [0, 8]
"""


@pytest.fixture
def panel(daemon):
    return daemon.start_with("tm1638", FIELDS)


def messages(display):
    return [{key: value for key, (_, value) in message.items()} for message in display.get("Messages")]


def test_every_key_of_a_message_has_an_option(panel):
    ctl(*"clock panel %H --field l --page a --hold 2.5 --zone Asia/Tokyo --pm-led pm --until-synced --".split())
    ctl(*"countdown panel 90 --field r --paused".split())
    clock = {"clock": "%H", "zone": "Asia/Tokyo", "pm-led": "pm", "until-synced": "--"}
    assert messages(panel) == [
        {**clock, "field": "l", "page": "a", "hold-ms": 2500},
        {"countdown-ms": 90000, "field": "r", "paused": True},
    ]
    # The daemon lists its keys when it refuses one.
    keys = ctl("show", "panel", '{"?": 1}', status=2).stderr.strip().split("allowed are ")[1].split(", ")
    contents = ["text", "number", "clock", "countdown", "stopwatch"]
    helps = "".join(ctl(command, "--help").stdout for command in contents)
    refusal = ctl("show", "panel", "{}", status=2).stderr
    content_keys = refusal.split("exactly one of ")[1].split(";")[0].split(", ")
    assert [key for key in keys if f"  --{key.removesuffix('-ms')} " not in helps] == content_keys


def test_errors_speak_of_options(panel):
    for line, status, words in [
        ("text panel 1 --field x", 1, 'no field "x"'),
        ("clock panel --zone Mars/Base", 1, '"Mars/Base"'),
        ("text panel 1 --zone UTC", 2, "text does not take --zone"),
        ("text panel 1 --notify --hold 1", 2, "--hold is not for notifications"),
        ("notify panel 1 --page a", 2, "notify does not take --page"),
        ("text panel 1 --hold 0", 2, '--hold: "0" is too short'),
        ("text panel 1 --page " + "x" * 999, 1, "segmentctl: --page has 999 bytes"),
    ]:
        assert words in ctl(*line.split(), status=status).stderr


def start_waiting(spawn, panel, options):
    before = len(messages(panel))
    process = spawn(SEGMENTCTL, "countdown", "panel", *options.split(), "--wait", stderr=PIPE)
    eventually(lambda: len(messages(panel)), before + 1)
    return process


def test_wait_is_for_the_message_in_its_own_field_and_page(panel, spawn):
    process = start_waiting(spawn, panel, "1h --field l --page a")
    for place in ["--field l --page b", "--field l", "--field r --page a"]:
        assert ctl("countdown", "panel", "20ms", *place.split(), "--wait").stderr == ""
    assert ctl("text", "panel", "", *"--field l --page b --expire 1h --wait".split()).stderr == ""  # only removes it
    ctl(*"text panel 1 --field l --page a".split())
    assert process.wait(30) == 1 and "the message was replaced" in process.stderr.read()


@pytest.mark.parametrize("kept, words", [(True, "was dismissed"), (False, "was lost")])
def test_a_page_is_waited_for_across_a_restart(panel, daemon, spawn, kept, words):
    ctl(*"text panel 1 --field l --hold 1h".split())
    process = start_waiting(spawn, panel, "1h --field l --page hidden")
    daemon.stop()
    Reader(process.stderr).until("segmentd is away")
    if not kept:
        shutil.rmtree(daemon.runtime)
        daemon.runtime.mkdir()
    daemon.start()
    if kept:
        ctl(*"notify panel 2 --time 1 --wait".split())  # long enough for the other to have looked
        ctl("clear", "panel")
    assert process.wait(30) == 1 and words in process.stderr.read()


def test_pause_and_resume_pick_their_timers(panel):
    for place in ["--field l", "--field l --page a", "--field r"]:
        ctl("stopwatch", "panel", *place.split())
    for line, paused in [
        ("pause panel --page a", [False, True, False]),
        ("pause panel", [True, True, True]),
        ("resume panel --tag t", [True, True, True]),
        ("resume panel --field l", [False, False, True]),
    ]:
        ctl(*line.split())
        assert [message.get("paused", False) for message in messages(panel)] == paused
    assert "--page does not go with --tag" in ctl(*"pause panel --page a --tag t".split(), status=2).stderr


def test_wait_outlasts_a_pause(panel, spawn):
    process = start_waiting(spawn, panel, "100ms --paused")
    ctl(*"notify panel 2 --time 2.5 --wait".split())
    assert process.poll() is None
    ctl("resume", "panel")
    assert process.wait(30) == 0


def test_status_lists_fields_and_pages(panel):
    ctl(*"number panel 21.5 --field r --decimals 1".split())
    ctl("show", "panel", '{"text": "Hi", "field": "l", "page": "\\u001b", "hold-ms": 500}')
    assert [line.strip() for line in ctl("status").stdout.splitlines()][5:8] == [
        "fields: l (0 to 3), r (4 to 7)",
        'page: "\\u001b" in l: text "Hi", hold-ms 500',
        "page: unnamed in r: number 21.5, decimals 1",
    ]
    (status,) = json.loads(ctl("status", "--json").stdout)["displays"]
    assert status["fields"] == {"l": {"from": 0, "to": 3}, "r": {"from": 4, "to": 7}}
    assert status["messages"] == messages(panel)


def test_status_says_when_night_is_dimming(daemon):
    hour = time.localtime().tm_hour
    night = f'night = {{ from = "{hour:02}:00", to = "{(hour + 2) % 24:02}:00", brightness = 5 }}'
    daemon.start_with("aip1616", night)
    for level, words in [("200", "200, but night is dimming it to 5"), ("3", "3")]:
        ctl("brightness", "panel", level)
        assert f"brightness: {words}\n" in ctl("status").stdout
        assert json.loads(ctl("status", "--json").stdout)["displays"][0]["night-dimming"] == (level == "200")
