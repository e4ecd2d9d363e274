"""A refused call says what the argument takes, in the words of the Python client."""

import inspect
import re

import pytest
import segmentd
from python_client import fresh_connection  # noqa: F401

LAMPS = "digits = [0, 1, 2]\nleds = { a = [3, 7], zero-pad = [3, 6] }"
# For each argument that has no default, something that it takes.
GOOD = dict(
    text="1", value=1, segments=[1], brightness=1, seconds=1, grid=0, segment=0, level=1, levels=[0] * 32, name="a",
    steps=[(1, 1)], leds=[0], frames=[([0] * 32, 1)], id=1, picture=[[1]], power=True, tag="a",
)


@pytest.fixture
def display(daemon):
    daemon.start_with("aip33616", LAMPS)
    return segmentd.Display("panel")


def refusal(call, kind=segmentd.InvalidArgument):
    with pytest.raises(kind) as raised:
        # notification() does nothing before its block.
        getattr(call(), "__enter__", list)()
    return str(raised.value)


def test_every_argument_of_every_method_says_what_it_takes(display):
    methods = [name for name, _ in inspect.getmembers(segmentd.Display, inspect.isfunction) if name[0] != "_"]
    assert {"show", "notification", "set_led"} < set(methods)
    for name in methods:
        method = getattr(display, name)
        parameters = inspect.signature(method).parameters
        required = {key: GOOD[key] for key, parameter in parameters.items() if parameter.default is parameter.empty}
        for key in parameters:
            for wrong in (object(), 1j, [object()], {"a": None}):
                text = refusal(lambda: method(**{**required, key: wrong}))
                assert re.search(rf"{key}(\[0\])? takes .+, not ", text), (name, text)
    assert (display.text, display.notifications, any(display.leds)) == ("", [], False)


def test_the_advice_suits_the_argument(display):
    for call, text in [
        (lambda: display.show(clock=True), 'clock takes a strftime format such as "%H:%M", not True'),
        (lambda: display.show(number=1, unit=5), 'unit takes a str such as "°C", not 5'),
        (lambda: display.show("1", align=1), 'align takes "left", "right" or "center", not 1'),
        (lambda: display.show(12), "text takes a str (for a number, use number= or set_number()), not 12"),
        (lambda: display.show(countdown="5m"), "countdown takes a number of seconds from 0 to 4294967, not '5m'"),
        (lambda: display.show("1", blink_digits="12"), "blink_digits takes a list of digits, counted from 0, not '12'"),
        (lambda: display.show_notification("1", tag="\0"), r"tag cannot hold '\x00'"),
        (
            lambda: display.set_named_led("a", 0.5),
            "value takes a whole number from 0 to 255, a list of them with one for each LED, or a colour such as "
            '"#ff8800", not 0.5',
        ),
        (lambda: display.set_leds([0, 256]), "levels[1] takes a whole number from 0 to 255, not 256"),
        (lambda: display.animate_led(0, 0, (255, 1)), "steps[0] takes a pair of (level, seconds), not 255"),
        (
            lambda: display.animate_brightness([(0, 1), (0.5, 1)]),
            "the level of steps[1] takes a whole number from 0 to 255, not 0.5",
        ),
        (
            lambda: display.pulse_leds([(0, 8)], [(1, 1)]),
            "the segment of leds[0] takes a whole number from 0 to 7, not 8",
        ),
        (lambda: display.set_scroll_seconds(250), "scroll_seconds takes a number of seconds from 0.01 to 60, not 250"),
        (lambda: segmentd.Display(1), "name takes the name of a display, not 1"),
    ]:
        assert refusal(call) == text
    assert len(refusal(lambda: display.set_text([0] * 10000))) < 100


def test_the_daemons_refusals_name_keywords(display):
    for keys, text in [
        (dict(), "a message needs exactly one of text, number, clock, countdown, stopwatch, "),
        (dict(countdown=1, stopwatch=1), "it has countdown and stopwatch"),
        (dict(countdown=1, zero_pad=True), "zero_pad does not go with countdown"),
        (dict(number=1, blink_colon=True), "blink_colon does not go with number"),
        (dict(stopwatch=1, keep_scroll=True), "keep_scroll does not go with stopwatch"),
        (dict(text="1", blink_digits=[7]), "blink_digits has 7"),
        (dict(text="1", pm_led="a"), "pm_led does not go with text"),
        (dict(countdown=1, until_synced="-"), "until_synced does not go with countdown"),
    ]:
        for method in (display.show, display.show_notification):
            assert text in refusal(lambda: method(**keys))
    text = refusal(lambda: display.show("1", hold=0.001))
    assert re.fullmatch(r"hold must be from [\d.]+ to [\d.]+ seconds, not 0.001", text)


def test_a_key_that_the_daemon_lacks_is_unsupported(display, monkeypatch):
    monkeypatch.setitem(segmentd._message._KEYS, "tag", segmentd._message._KEYS["tag"]._replace(name="new-tag"))
    monkeypatch.setitem(segmentd._message._KEYWORDS, "new-tag", "tag")
    text = refusal(lambda: display.show_notification("1", tag="a"), segmentd.Unsupported)
    assert text == "segmentd is older than this client, and lacks tag"


def test_the_callers_own_names_are_not_reworded(display):
    text = refusal(lambda: display.set_named_led("expire-ms", 1))
    assert '"expire-ms"' in text and text.endswith("a, zero-pad")


def test_a_wrong_keyword_is_reported_with_the_method(display):
    for call, text in [
        (lambda: display.show("1", aling="left"), "show() has no keyword 'aling'; did you mean 'align'?"),
        (lambda: display.notification(expire_ms=1), "notification() has no keyword 'expire_ms'; did you mean 'expire'"),
        (lambda: display.show("1", priority=1), "show() has no keyword 'priority'; it takes text, number, clock"),
        (lambda: display.show("1", 5), "show(): too many positional arguments"),
    ]:
        assert refusal(call, TypeError).startswith(text)
