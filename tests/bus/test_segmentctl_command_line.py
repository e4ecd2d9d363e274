"""How the words of a command line are read, the help, and completion."""

import json
import os
import re

import pytest
from common import ROOT
from harness import SEGMENTCTL, all_chips, ctl, display_config, run

LAMPS = "digits = [0, 1, 2]\nleds = { power = [3, 7], status = [[3, 0], [3, 1], [3, 2]] }"


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip33616", LAMPS)


def commands():
    return re.findall(r"^  ([a-z]+) ", ctl("--help").stdout, re.MULTILINE)


def options(*command):
    return re.findall(r"^  (--[a-z-]+)", ctl(*command, "--help").stdout, re.MULTILINE)


def test_text_may_look_like_anything(panel):
    for text in ["-12", "-h", "-E-", "++", "[a,b]", "list", "help", "--H", "--1", ""]:
        ctl("text", "panel", text)
        assert panel.get("Text") == text
    for text in ["--help", "--user", "--", "-"]:
        for words in (["text", "panel", "--"], ["--", "text", "panel"]):
            ctl(*words, text)
            assert panel.get("Text") == text
            ctl("clear", "panel")


def test_options_may_stand_anywhere(panel):
    for line in ["--unit C number panel {}", "number --unit=C panel {}", "number panel --user=false {} --unit C"]:
        ctl(*line.format(len(line) % 10).split())
        assert panel.get("Text") == f"{len(line) % 10}C"
    ctl("--unit", "--", "number", "panel", "1")
    assert panel.get("Text") == "1--"
    assert json.loads(ctl("--json").stdout)[0]["name"] == "panel"
    assert ctl("text", "panel", "--version").stdout == ctl("--version").stdout


def test_a_slip_is_answered_with_what_is_really_wrong(panel):
    for line, words in {
        "text panel 1 --aling right": 'no option "--aling" (did you mean "--align"?); see segmentctl text --help',
        "--aling right text panel 1": 'no option "--aling" (did you mean "--align"?)',
        "number panel 1 --decimal=1": 'did you mean "--decimals"',
        "number panel 1 --expire-ms 5": 'did you mean "--expire"',
        "text Hello": 'name is missing before "Hello"; the displays are: panel',
        "countdown 5m": 'name is missing before "5m"',
        "clear": "name is missing; the displays are: panel",
        "text panel": "TEXT is missing",
        "countdown panel": "TIME is missing",
        "text panel Hello world": '"world" is an argument too many; put quotes around text',
        "number panel 21 C": "give a unit with --unit",
        "led panel status 255 136 0": "255,136,0",
        "notify panel Hi --time 5 min": "as in --time 5min",
        "blink panel --time 5 s": "as in --time 5s",
        "reload now": '"now" is an argument too many; usage: segmentctl reload\n',
        "fade panel 0 --time": "--time",
    }.items():
        assert words in ctl(*line.split(), status=2).stderr


def test_a_missing_argument_is_told_with_no_daemon(bus):
    assert "an argument is missing; usage: segmentctl text NAME" in ctl("text", "Hello", status=2).stderr


def test_the_help_of_a_command_is_about_that_command():
    text = ctl("fade", "--help").stdout
    assert "Usage: segmentctl fade NAME [LED] LEVEL" in text and "LEVEL is 0 to 255" in text
    assert options("fade") == ["--help", "--user", "--time"]
    assert ctl("help", "fade").stdout == text
    assert ctl("help").stdout == ctl("-h").stdout == ctl("nonsense", "--help").stdout == ctl("--help").stdout


def test_the_manual_page_has_every_command_and_option():
    page = (ROOT / "docs/man/segmentctl.1.scd").read_text()
    words = {*commands(), *options(), *(option for command in commands() for option in options(command))}
    assert {"identify", "--version", "--fresh"} < words
    assert [word for word in words if f"*{word}*" not in page] == []


def test_completion_offers_what_the_command_takes(daemon, monkeypatch):
    daemon.start(all_chips() + display_config("panel", "aip33616", LAMPS + "\nfields.left = { from = 0, to = 1 }", 30))
    monkeypatch.setenv("PATH", f"{SEGMENTCTL.parent}:{os.environ['PATH']}")

    def complete(*words):
        script = '. "$0"; COMP_WORDS=(segmentctl "$@"); COMP_CWORD=$#; _segmentctl; echo "${COMPREPLY[@]}"'
        return run("bash", "-c", script, ROOT / "dbus/ctl/segmentctl.bash", *words).stdout.split()

    assert complete("") == commands()
    assert complete("--") == ["--help", "--version", "--user"]
    assert complete("number", "--d") == ["--decimals"] and complete("text", "--d") == []
    assert complete("keys", "--") == ["--help", "--user", "--json", "--count"]
    assert complete("text", "--align", "") == complete("text", "--align", "=") == ["left", "right", "center"]
    assert complete("text", "aip16") == complete("status", "panel", "aip16") == ["aip1616", "aip1642"]
    assert complete("--time", "3", "blink", "panel", "") == ["power", "status"]
    assert complete("power", "panel", "") == ["on", "off"]
    assert complete("pause", "panel", "--field", "") == ["left"]
    assert complete("clock", "panel", "--pm-led", "p") == ["power"]
    assert complete("reload", "") == complete("text", "panel", "") == complete("fade", "--time", "") == []
