"""Fields, pages, pausing and the keys of clocks, from Python."""

import asyncio
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import segmentd
from common import eventually
from python_client import fresh_connection  # noqa: F401
from segmentd import aio

BOARD = """[display.panel]
module = "tm1638-led-key"
clk = 2
data = 3
stb = 4
fields = { l = { from = 0, to = 3 }, r = { from = 4, to = 7 } }
"""


@pytest.fixture
def display(daemon):
    daemon.start(BOARD)
    return segmentd.Display("panel")


def test_fields_have_messages_of_their_own(display):
    assert display.fields == {"l": (0, 3), "r": (4, 7)}
    display.show("Hi", field="l")
    asyncio.run(aio.Display("panel").show(number=42, field="r"))
    assert display.text == "Hi 42"


def test_pages_take_turns(display):
    for page in "12":
        display.show(page, page=page, hold=0.2)
    for text in "212":
        eventually(lambda: display.text, text)


def test_messages_are_read_back_as_keywords_for_show(display):
    messages = [
        dict(clock="%H%M", field="l", zone="Asia/Tokyo", pm_led="led1", until_synced="----", blink_colon=True),
        dict(number=1.5, field="l", page="a", hold=1.5, decimals=1, expire=600, blink_digits=[0]),
        dict(countdown=90.5, field="r", paused=True),
    ]
    for source in (lambda: messages, lambda: display.messages):
        for keywords in source():
            display.show(**keywords)
        assert display.messages == messages


def test_a_clock_follows_its_zone(display):
    display.show(clock="%H%M", zone="Asia/Kathmandu")
    eventually(lambda: display.text == datetime.now(ZoneInfo("Asia/Kathmandu")).strftime("%H%M"))


def test_timers_are_paused_and_resumed_by_field_and_page(display):
    def paused():
        return [message.get("paused", False) for message in display.messages]

    for place in (dict(field="l"), dict(field="l", page="a"), dict(field="r")):
        display.show(stopwatch=0, **place)
    display.pause(field="l", page="a")
    assert paused() == [False, True, False]
    display.pause()
    assert paused() == [True, True, True]
    display.resume(field="l", page="")
    assert paused() == [False, True, True]
    asyncio.run(aio.Display("panel").resume(field="r"))
    assert paused() == [False, True, False]


def test_a_notifications_timer_is_resumed_by_its_tag(display):
    id = display.show_notification(countdown=0.01, paused=True, tag="tea", field="l")
    display.resume(tag="egg")
    assert display.show_and_wait(countdown=0.1, field="r", timeout=30) == "elapsed"
    assert display.notifications == [id]
    display.resume(tag="tea")
    eventually(lambda: display.notifications, [])


def test_night_dimming_says_whether_night_caps_the_brightness(display, daemon):
    assert display.night_dimming is False
    hour = datetime.now().hour
    night = f'night = {{ from = "{hour:02}:00", to = "{(hour + 2) % 24:02}:00", brightness = 9 }}'
    daemon.config.write_text(BOARD + night)
    segmentd.reload()
    display.brightness = 200
    assert display.night_dimming is True
