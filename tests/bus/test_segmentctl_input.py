"""What is piped into segmentctl."""

from subprocess import PIPE

import pytest
from common import eventually
from harness import SEGMENTCTL, ctl
from terminal import Reader


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip1642")


def test_terminal_codes_are_dropped(panel):
    for number, form in enumerate([
        "\x1b[1;32m{}\x1b[0m",
        "\x1b[38:2::1:2:3m{}\x1b(B\x1b[m\x0f",
        "\x1b]0;a title 32\a{}\a",
        "\x1b]8;;file:///32\x1b\\{}\x1b]8;;\x1b\\",
        "\ufeff\x1b[?25l\x1b7{}\x1b[3",
        "{}\x1b",
    ]):
        ctl("text", "panel", "-", input=form.format(f"é{number}") + "\n")
        assert panel.get("Text") == f"é{number}"
        ctl("number", "panel", form.format(number))
        assert panel.get("Text") == str(number)


def test_a_carriage_return_ends_a_line_at_once(panel, spawn):
    process = spawn(SEGMENTCTL, "text", "panel", "-", stdin=PIPE)
    for text in ["10%", "20%"]:
        print(text, end="\r", file=process.stdin, flush=True)
        eventually(lambda: panel.get("Text"), text)


def test_only_a_line_that_a_terminal_would_show_as_blank_blanks_the_text(panel):
    for piped, text in [("1\r\n", "1"), ("\r2\r\r\x1b[K\n", "2"), ("3\n\x1b[0m", "3"), ("4\r\n\r\n", ""), ("5", "5")]:
        ctl("text", "panel", "-", input=piped)
        assert panel.get("Text") == text


def test_numbers_as_other_programs_write_them(panel):
    for piped, text in [("\ufeff1\n\n \n", "1"), ("−5\r\n", "-5"), ("\u00a0–7\n", "-7"), ("１２\n", "12")]:
        assert ctl("number", "panel", "-", input=piped).stderr == ""
        assert panel.get("Text") == text


@pytest.mark.parametrize("typed, unit", [("21.5°C", "°C"), ("45%", "%"), ("-3 dB", "dB"), ("1,5", ""), ("1 000", "")])
def test_a_number_with_a_unit_points_to_the_option(panel, typed, unit):
    advice = f'add --unit "{unit}"' if unit else "use a form such as"
    assert advice in ctl("number", "panel", typed, status=2).stderr


def test_a_line_that_is_too_long_does_not_end_the_pipeline(panel):
    errors = ctl("text", "panel", "-", input=f"{'x' * 5000}\n{'x' * 100000}\nok\n", status=1).stderr
    assert "line 1: the text has 5000 bytes" in errors and "line 2: it has more than" in errors
    assert panel.get("Text") == "ok"


def test_a_line_that_never_ends_is_refused(panel, spawn, directory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(directory))
    process = spawn(SEGMENTCTL, "text", "panel", "-", stdin=PIPE, stderr=PIPE)
    print("x" * 65537, end="", file=process.stdin, flush=True)
    Reader(process.stderr).until("line 1: it has more than 65536 bytes")
    for command, words in [("show panel -", "not ended after 16 MiB"), ("identify panel", "more than 4096 bytes")]:
        with open("/dev/zero") as endless:
            assert words in ctl(*command.split(), stdin=endless, status=1).stderr


def test_show_takes_the_keys_of_a_message_as_json(panel):
    ctl("show", "panel", '{"number": -1.25, "decimals": 1.0, "unit": "\\u00b0", "zero-pad": false}')
    assert panel.get("Text") == "-1.3°"
    ctl("show", "panel", "-", "--align", "right", input='{"text": "1", "blink-digits": [0]}\n\n')
    panel.wait_to_show("00 00 00 06")
    ctl("show", "panel", "-", "--align", "right", input='{"text": "1", "align": "left"}')
    panel.wait_to_show("06 00 00 00")
    ctl("show", "panel", "-", "--wait", input='{"countdown-ms": 100}\n{"text": "2", "expire-ms": 1e2}\n')
    assert panel.get("Text") == "----"


def test_show_reports_each_bad_line_and_reads_the_next(panel):
    bad = {
        "Hello": "is not a JSON object",
        '["text"]': "is not a JSON object",
        '{"number": 1e999}': "is not a JSON object",
        '{"text": ' + "[" * 20000 + "]" * 20000 + "}": '"text" cannot be a list',
        '{"number": null}': '"number" cannot be null',
        '{"number": 9007199254740993}': "more digits than a number keeps",
        '{"text": "a\\u0000"}': "not UTF-8",
        '{"\\u0000": 1}': "not UTF-8",
        '{"text\\u001b": "1"}': 'did you mean "text"',
        '{"text": "1", "expire-ms": "soon"}': "expire-ms must be a whole number",
        '{"text": "1", "tag": "t"}': "tag is only for notifications",
        "{}": "exactly one of",
    }
    result = ctl("show", "panel", "-", input="\n".join([*bad, '{"text": "ok"}']), status=1)
    *errors, summary = result.stderr.splitlines()
    for number, (error, words) in enumerate(zip(errors, bad.values(), strict=True), 1):
        assert error.startswith(f"segmentctl: line {number}: ") and words in error and "\x1b" not in error
    assert f"{len(bad)} line(s)" in summary and panel.get("Text") == "ok"


def test_show_with_notify_makes_notifications_and_none_holds_up_the_rest(panel):
    lines = '{"text": "1", "expire-ms": 0}\n{"text": "7", "priority": 9}\n{"text": "8"}\n'
    errors = ctl("show", "panel", "-", "--notify", "--expire", "1h", input=lines, status=1).stderr
    assert "line 1: a notification with no end" in errors and "give expire-ms" in errors
    assert (panel.shows(), len(panel.get("Notifications")), panel.get("Text")) == ("07 00 00 00", 2, "")
