"""Fields, pages and the keys of clocks and timers, as callers meet them on the bus."""

import pytest
from common import eventually
from harness import display_config
from jeepney import DBusErrorResponse, message_bus
from test_messages import notify, show
from timedated import Timedated, needs_unsynchronised_host

FIELDS = "fields = { l = { from = 0, to = 3 }, r = { from = 4, to = 7 } }\n"


def test_messages_can_be_shown_again_as_they_are_read(daemon):
    display = daemon.start_with("max7219", FIELDS + 'show = [{ field = "r", number = 21.5, decimals = 1 }]')
    show(display, field="l", page="p", countdown_ms=45_000, paused=True, blink_digits=[3], hold_ms=500)
    messages = display.get("Messages")
    assert messages == [
        {"field": ("s", "l"), "page": ("s", "p"), "countdown-ms": ("u", 45_000), "paused": ("b", True),
         "blink-digits": ("au", [3]), "hold-ms": ("u", 500)},
        {"field": ("s", "r"), "number": ("d", 21.5), "decimals": ("u", 1)},
    ]
    assert (display.get("Fields"), display.get("Text")) == ({"l": (0, 3), "r": (4, 7)}, "0:45 21.5")
    display.call("Clear")
    assert display.get("Messages") == []
    for message in messages:
        display.call("Show", "a{sv}", message)
    display.wait_to_show("00 BF 66 6D 00 5B 86 6D")


@pytest.mark.parametrize("way", ["stop", "kill", "reload"])
def test_fields_and_pages_survive(daemon, way):
    display = daemon.start_with("max7219", FIELDS)
    show(display, field="l", clock="%Z", zone="Asia/Tokyo")
    show(display, field="r", page="a", stopwatch_ms=7000, paused=True, hold_ms=600_000)
    show(display, field="r", page="b", text="b")
    messages = display.get("Messages")
    display.call("Sync")
    if way == "reload":
        daemon.config.write_text(daemon.config.read_text() + "brightness = 9\n")
        daemon.client.reload()
    else:
        getattr(daemon, way)()
        display = daemon.start().display("panel")
    assert (display.get("Messages"), display.get("Text")) == (messages, "JST 0:07")


def test_pages_take_turns_on_the_chip(daemon):
    pages = 'show = [{ text = "1", hold-ms = 300 }, { page = "p", text = "2", hold-ms = 300 }]'
    display = daemon.start_with("aip1616", pages)
    for picture in ["06 00 00 00", "5B 00 00 00", "06 00 00 00"]:
        display.wait_to_show(picture)


def test_only_the_plain_message_also_finishes_with_id_0(daemon):
    display = daemon.start_with("max7219", FIELDS)
    finished, message_finished = daemon.client.subscribe("Finished"), daemon.client.subscribe("MessageFinished")
    show(display, field="l", countdown_ms=20)
    assert message_finished() == ("l", "", "elapsed")
    show(display, page="p", text="1", expire_ms=20)
    assert message_finished() == ("", "p", "expired")
    show(display, countdown_ms=600_000)
    show(display, field="r", text="1")
    assert (finished(), message_finished()) == ((0, "replaced"), ("", "", "replaced"))


def test_a_paused_timer_ends_only_when_it_is_resumed(daemon):
    display = daemon.start_with("aip1616")
    finished = daemon.client.subscribe("Finished")
    show(display, stopwatch_ms=0)
    egg = notify(display, countdown_ms=1, paused=True, tag="egg")
    display.call("Pause", "a{sv}", {})
    assert display.get("Messages")[0]["paused"] == ("b", True)
    assert display.get("Notifications") == [egg]
    display.call("Resume", "a{sv}", {"tag": ("s", "egg")})
    assert finished() == (egg, "elapsed")
    assert "paused" in display.get("Messages")[0]
    with pytest.raises(DBusErrorResponse, match="InvalidArgs.*no field"):
        display.call("Pause", "a{sv}", {"field": ("s", "x")})


@needs_unsynchronised_host
def test_a_clock_waits_for_the_time_and_then_asks_no_more(daemon):
    with Timedated(daemon.bus) as timedated:
        display = daemon.start_with("aip1616", 'clock = "%Y"\nuntil-synced = "----"')
        timedated.answer(False)
        display.wait_to_show("40 40 40 40")
        asker = timedated.answer(True)
        eventually(lambda: display.get("Text").isdigit())
        eventually(lambda: daemon.client.connection.send_and_get_reply(message_bus.NameHasOwner(asker)).body, (False,))
    daemon.kill()
    assert daemon.start().display("panel").get("Text").isdigit()


@needs_unsynchronised_host
def test_without_timedated_the_log_says_why_a_clock_waits(daemon):
    daemon.start(display_config("plain", "aip1616", 'clock = "%Y"'))
    assert "timedated" not in daemon.log
    show(daemon.display("plain"), clock="%Y", until_synced="wait")
    eventually(lambda: "cannot ask systemd-timedated" in daemon.log)
    assert daemon.display("plain").get("Text") == "wait"
