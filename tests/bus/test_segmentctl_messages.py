import shutil
import time
from subprocess import PIPE

import pytest
from common import eventually
from harness import SEGMENTCTL, ctl
from terminal import Reader


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip1642")


@pytest.mark.parametrize(
    "command, shown",
    [
        ("text panel 1 --align right", "00 00 00 06"),
        ("number panel 21 --decimals 01 --unit °", "5B 86 3F 63"),
        ("number panel 7 --zero-pad", "3F 3F 3F 07"),
        ("countdown panel 0", "00 BF 3F 3F"),
        ("number panel 7 --notify --expire 1h --priority 2 --tag t", "00 00 00 07"),
        ("notify panel - --time 1h", "40 00 00 00"),
    ],
)
def test_the_keys_of_a_message_are_options(panel, command, shown):
    ctl(*command.split())
    assert panel.shows() == shown


@pytest.mark.parametrize(
    "options, other", [("--blink-digits 0,3", "00 86 06 00"), ("--blink-colon --keep-scroll", "06 06 06 06")]
)
def test_digits_and_the_colon_blink(panel, options, other):
    ctl("text", "panel", "11:11", *options.split())
    for shown in ("06 86 06 06", other, "06 86 06 06"):
        panel.wait_to_show(shown)


def test_a_time_may_be_typed_as_several_words(panel):
    for words, text in [("5 min", "5:0"), ("90 seconds", "1:3"), ("1 hour 5 mins", "65:0")]:
        ctl("stopwatch", "panel", *words.split())
        assert panel.get("Text").startswith(text)
    assert '"1 30" is not a time' in ctl("countdown", "panel", "1", "30", status=2).stderr


def test_times_have_many_forms(panel):
    forms = {90: "90 90s 1.5m 1:30 1m30s 1m30 90000ms", 300: "5m 5min 05:00", 3900: "1h5m 1h05 1:05:00 65:00"}
    for seconds, times in forms.items():
        for form in times.split():
            ctl("stopwatch", "panel", form)
            minutes, rest = panel.get("Text").split(":")
            assert 0 <= 60 * int(minutes) + int(rest) - seconds < 20, form


@pytest.mark.parametrize("form", ["", *"m 1:3 1:60 1:00:00:00 :30 30m1h 1s5 5x -1 nan 2000h".split()])
def test_a_bad_time_is_refused(panel, form):
    assert "is not a time" in ctl("countdown", "panel", form, status=2).stderr


@pytest.mark.parametrize(
    "command, status, words",
    [
        ("text panel 1 --wait", 2, "no end to wait for"),
        ("stopwatch panel --expire 0 --wait", 2, "no end to wait for"),
        ("notify panel 1 --time 0 --wait", 2, "no end to wait for"),
        ("text panel 1 --tag t", 2, "add --notify"),
        ("text panel - --notify --expire 0", 2, "would hide the next line"),
        ("notify panel 1 --time 1 --expire 1", 2, "give only one"),
        ("text panel 1 --blink-digits 1,,2", 2, '--blink-digits: "" is not a whole number'),
        ("text panel 1 --decimals 1", 2, "text does not take --decimals"),
        ("text panel 1 --align middle", 1, '--align must be left, right or center, not "middle"'),
        ("text panel 1 --blink-digits 9", 1, "segmentctl: --blink-digits has 9"),
        ("notify panel 1 --passes 0", 1, "segmentctl: --passes must be"),
        ("number panel 1 --unit " + "x" * 999, 1, "segmentctl: --unit has 999 bytes"),
        ("blink panel --time 0", 2, "--time is the period"),
    ],
)
def test_options_that_do_not_suit_are_refused(panel, command, status, words):
    assert words in ctl(*command.split(), status=status, input="").stderr


def test_numbers_from_standard_input(panel):
    ctl("number", "panel", "-", "--decimals", "1", input="19.9\n 20\r\n")
    assert panel.get("Text") == "20.0"
    assert '"hot" is not a number' in ctl("number", "panel", "-", input="hot\n\n7\n", status=1).stderr
    assert panel.get("Text") == "7"


def test_plain_notify_shows_its_whole_text(panel):
    panel.set("ScrollMs", "u", 100)
    ctl("notify", "panel", "1" * 30 + "77777")
    panel.wait_to_show("07 07 07 07")


@pytest.mark.parametrize(
    "command, text",
    [
        ("countdown panel 300ms", "0:00"),
        ("countdown panel 0", "0:00"),
        ("number panel 1 --expire 300ms", "----"),
        ("countdown panel 300ms --notify", "8"),
        ("notify panel 123456 --passes 2", "8"),
        ("notify panel 123456 --passes 1 --time 0", "8"),
    ],
)
def test_wait_returns_when_the_message_has_run_its_course(panel, command, text):
    panel.set("ScrollMs", "u", 20)
    ctl("text", "panel", "8", "--expire", "1h")  # its end is not the one to wait for
    assert ctl(*command.split(), "--wait").stderr == ""
    assert (panel.get("Text"), panel.get("Notifications")) == (text, [])


def start_waiting(spawn, panel, command):
    process = spawn(SEGMENTCTL, *command.split(), stderr=PIPE)
    eventually(panel.shows, lambda shown: shown != "00 00 00 00")
    return process


@pytest.mark.parametrize(
    "command, other, status, words",
    [
        ("countdown panel 1h --wait", "text panel 1", 1, "the message was replaced"),
        ("countdown panel 1h --wait", "clear panel", 1, "the message was dismissed"),
        ("notify panel 1 --time 1h --tag t --wait", "notify panel 2 --tag t", 1, "the notification was replaced"),
        ("notify panel 1 --time 0", "dismiss panel", 0, "the notification was dismissed"),
    ],
)
def test_an_early_end_is_told(panel, spawn, command, other, status, words):
    process = start_waiting(spawn, panel, command)
    ctl(*other.split())
    assert process.wait(30) == status and words in process.stderr.read()


LONG = ["countdown panel 20m", "countdown panel 3h", "text panel 1 --expire 1h", "notify panel 1 --time 1h"]


@pytest.mark.parametrize("command", LONG)
def test_wait_carries_on_across_a_restart(panel, daemon, spawn, command):
    process = start_waiting(spawn, panel, command + " --wait")
    daemon.stop()
    Reader(process.stderr).until("segmentd is away")
    daemon.start()
    ctl("text", "panel", "2", "--notify", "--expire", "1", "--wait")  # long enough for the other to have looked
    assert process.poll() is None
    ctl("dismiss" if "notify" in command else "clear", "panel")
    assert process.wait(30) == 1 and "was dismissed" in process.stderr.read()


@pytest.mark.parametrize("command", ["countdown panel 2", "text panel 1 --expire 2", "notify panel 1"])
def test_an_end_that_passes_while_the_daemon_is_away_is_no_loss(panel, daemon, spawn, command):
    process = start_waiting(spawn, panel, command + " --wait")
    end = time.monotonic() + 2
    daemon.stop()
    eventually(lambda: time.monotonic() > end)
    daemon.start()
    assert process.wait(30) == 0, process.stderr.read()


@pytest.mark.parametrize("command", LONG)
def test_wait_fails_for_a_message_that_was_lost(panel, daemon, spawn, command):
    process = start_waiting(spawn, panel, command + " --wait")
    daemon.stop()
    shutil.rmtree(daemon.runtime)
    daemon.runtime.mkdir()
    daemon.start_with("aip1642", 'text = "5:55"')
    assert process.wait(30) == 1 and "was lost" in process.stderr.read()


def test_wait_fails_if_the_daemon_stays_away(panel, daemon, spawn):
    process = start_waiting(spawn, panel, "countdown panel 1h --wait")
    daemon.stop()
    assert process.wait(60) == 1 and "segmentd is not running" in process.stderr.read()


def test_a_tied_timer_comes_back_where_it_would_have_been(panel, daemon, spawn):
    start_waiting(spawn, panel, "countdown panel 61 --notify --expire 0")
    eventually(panel.shows, lambda shown: shown.startswith("00 BF"))
    daemon.kill()
    panel = daemon.start().display("panel")
    assert eventually(panel.shows, lambda shown: shown != "00 00 00 00").startswith("00 BF")
