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
        '{"number": true}': '"number" must be a number',
        '{"text": "1"': "is not a JSON object",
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


def test_a_reading_that_is_no_number_shows_dashes_and_is_reported(daemon):
    panel = daemon.start_with("aip1642", "fields = { l = { from = 0, to = 1 }, r = { from = 2, to = 3 } }")
    ctl("text", "panel", "Hi", "--field", "l")
    for command, good, dead, is_reported in [
        ("number", "21", "unavailable", True),
        ("number", "21", "9" * 70000, True),
        ("show", '{"number": 21}', '{"number": "unknown", "unit": "C"}', True),
        ("show", '{"number": 21}', '{"number": ""}', True),
        ("show", '{"number": 21}', '{"number": NaN}', True),
        ("show", '{"number": 21}', '{"number": -Infinity}', True),
        ("show", '{"number": 21}', "unavailable", True),
        ("show", '{"number": 21}', '{"number": null}', False),
        ("show", '{"text": "21"}', '{"text": null, "keep-scroll": true}', False),
    ]:
        result = ctl(command, "panel", "-", "--field", "r", input=f"{good}\n{dead}\n", status=int(is_reported))
        assert (panel.get("Text"), "line 2: " in result.stderr) == ("Hi --", is_reported), dead


def test_a_bare_word_gives_dashes_only_in_the_place_of_the_last_reading(daemon):
    panel = daemon.start_with("aip1642", "fields = { l = { from = 0, to = 1 }, r = { from = 2, to = 3 } }")
    reading = '{"number": 21, "field": "r"}\n'
    ctl("show", "panel", "-", input=reading + '{"text": "Hi", "field": "l"}\nunavailable\n', status=1)
    assert panel.get("Text") == "Hi --"
    ctl("show", "panel", "-", input=reading + '{"text": "on", "field": "r"}\nunavailable\n', status=1)
    assert panel.get("Text") == "Hi on"
    ctl("show", "panel", r'{"text": "\" NaN"}')
    assert panel.get("Text") == '" NaN'


def test_a_typed_reading_that_is_no_number_changes_nothing(panel):
    ctl("number", "panel", "21")
    ctl("number", "panel", "unavailable", status=2)
    ctl("show", "panel", '{"number": "unavailable"}', status=2)
    assert panel.get("Text") == "21"


def test_show_converts_a_value_to_what_its_key_takes(panel):
    for json, text in [
        ('{"number": "21.5"}', "21.5"),
        ('{"text": 21}', "21"),
        ('{"number": " −7", "decimals": "0", "zero-pad": "ON", "unit": null}', "-007"),
        ('{"text": null, "number": 3}', "3"),
    ]:
        ctl("show", "panel", "-", input=json)
        assert panel.get("Text") == text


def test_an_object_may_take_several_lines_and_shows_when_it_closes(panel, spawn):
    process = spawn(SEGMENTCTL, "show", "panel", "-", stdin=PIPE, stderr=PIPE)
    print('{\n  "text": "}\\"",\n\n  "blink-digits": [\n0\n]\n}', file=process.stdin, flush=True)
    eventually(lambda: panel.get("Text"), '}"')
    print('{\n"text":\n{"text":\n"ok"}', file=process.stdin, flush=True)
    eventually(lambda: panel.get("Text"), "ok")
    Reader(process.stderr).until("line 8: .* is not a JSON object")


def test_an_object_that_never_closes_is_refused(panel):
    errors = ctl("show", "panel", "-", input="{\n" + '"text": "1",\n' * 5100 + '{"text": "ok"}', status=1).stderr
    assert "line 1: its object has more than 65536 bytes" in errors and panel.get("Text") == "ok"


def test_levels_come_a_line_each(daemon):
    panel = daemon.start_with("aip1616", "digits = [0]\nleds.lamp = [3, 6]")
    errors = ctl("brightness", "panel", "-", input="OFF\n\n 40 \r\nunavailable\n+10\n+10\n", status=1).stderr
    assert panel.get("Brightness") == 60 and 'line 4: "unavailable" is not a level' in errors
    assert ctl("led", "panel", "lamp", "-", input="9\n9\nOff\n").stderr.count("cannot dim") == 1
    assert not any(panel.get("Leds"))
    ctl("led", "panel", "3", "6", "-", input="ON\n")
    assert sum(panel.get("Leds")) == 255
    assert "has no LED" in ctl("led", "panel", "none", "-", input="", status=2).stderr


@pytest.mark.parametrize("typed", ["0xBEEF", "-0Xff", "0x10", "0b101", "DEAD", "12:30"])
def test_what_is_no_decimal_number_is_for_text(panel, typed):
    error = ctl("number", "panel", typed, status=2).stderr
    assert "send it as text" in error and "--unit" not in error


def test_a_hint_is_given_only_where_it_is_close(panel):
    for key, is_close in [("flavour", False), ("value", False), ("state", False), ("x", False), ("nubmer", True)]:
        assert ("did you mean" in ctl("show", "panel", f'{{"{key}": 1}}', status=2).stderr) == is_close, key
    assert "did you mean" not in ctl("text", "panel", "1", "--size", status=2).stderr
