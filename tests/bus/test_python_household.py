"""Power, reset, alerts, bars, dates and colours, in both Python clients."""

import asyncio
import datetime
import math

import pytest
import segmentd
import segmentd.aio
from common import eventually
from harness import display_config


@pytest.fixture
def simulator_config():
    leds = 'leds = { a = [[3, 0], [3, 1], [3, 2]], b = [[3, 3], [3, 4], [3, 5]], ring = ["a", "b"] }'
    return display_config("panel", "aip33616", f'digits = [0, 1, 2]\ntext = "Hi"\n{leds}')


@pytest.fixture
def panel(simulator):
    return segmentd.Display("panel")


def test_an_alert_is_seen_while_the_power_is_off(simulator, panel):
    panel.power = False
    assert (panel.power, panel.showing_text, any(simulator.light(panel))) == (False, "", False)
    keywords = dict(text="Go", brightness=255, expire=600, tag="door")
    id = panel.show_notification(**keywords)
    assert (panel.showing_text, panel.notification_messages) == ("Go", {id: keywords})
    panel.dismiss_tag("door")
    assert not any(simulator.light(panel))
    panel.text = "1"
    panel.reset()
    assert (panel.power, panel.showing_text) == (True, "Hi")


def test_asyncio_has_power_timers_and_tags(simulator):
    async def main():
        panel = segmentd.aio.Display("panel")
        await panel.set_power(False)
        id = await panel.show_notification(stopwatch=65.3, paused=True, expire=600, tag="lap")
        assert await panel.timers == [segmentd.Timer(id, "", "", 65.3, True)]
        assert list(await panel.notification_messages) == [id] and not await panel.power
        await panel.dismiss_tag("lap")
        await panel.reset()
        assert await panel.showing_text == "Hi"

    asyncio.run(main())


def test_the_keywords_come_back_as_they_were_sent(panel):
    for keywords in [
        dict(number=1.5, prefix="P", level=60, blink=True, locale="de_DE", hours="07:00-22:00"),
        dict(bar=0.42),
        dict(countdown_to="2099-01-01 18:30", zone="Asia/Tokyo"),
    ]:
        panel.show(**keywords)
        assert panel.messages == [keywords]
    panel.show(bar=math.nan)
    assert panel.text == "---"


def test_a_countdown_to_a_date(panel):
    panel.show(countdown_to=datetime.date(2099, 1, 2))
    assert panel.messages == [dict(countdown_to="2099-01-02")]
    for seconds in (2, -60):
        then = datetime.datetime.now() + datetime.timedelta(seconds=seconds)
        assert panel.show_and_wait(countdown_to=then, timeout=30) == "elapsed"
        assert panel.timers == [segmentd.Timer(None, "", "", 0, False)]
    assert panel.show_and_wait(countdown=0, timeout=30) == "elapsed"
    with pytest.raises(segmentd.InvalidArgument, match="no tzinfo"):
        panel.show(countdown_to=datetime.datetime.now(datetime.timezone.utc))


def test_a_group_of_rgb_leds_takes_one_colour(panel):
    for call, colours in [
        (lambda: panel.set_named_led("ring", "#ff8800"), "ff8800 ff8800"),
        (lambda: panel.set_named_led("ring", "#ff8800", fill=0.4), "ff8800 000000"),
        (lambda: panel.set_named_led("ring", [200, 100, 0], fill=0.75, smooth=True), "c86400 643200"),
        (lambda: panel.animate_named_led("ring", [("#00ff00", 0)]), "00ff00 00ff00"),
        (lambda: panel.pulse_leds(panel.named_led_wiring["ring"], [("#0000ff", 0), ("#0000ff", 600)]), "0000ff 0000ff"),
    ]:
        call()
        eventually(lambda: bytes(panel.leds[24:30]).hex(" ", 3), colours)
    with pytest.raises(segmentd.InvalidArgument, match="only with fill"):
        panel.set_named_led("ring", smooth=True)
