import asyncio
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
import segmentd
from common import eventually
from harness import DISPLAY, display_config
from jeepney import DBusAddress, HeaderFields, new_signal
from python_client import connections, fresh_connection, subscribers  # noqa: F401
from segmentd import aio

LAMPS = "digits = [0, 1, 2]\nleds = { bar = [[3, 4], [3, 5], [3, 6], [3, 7]], status = [[3, 0], [3, 1], [3, 2]] }"
FIELDS = "fields = { l = { from = 0, to = 1 }, r = { from = 2, to = 3 } }"


@pytest.fixture
def model(daemon):
    return daemon.start_with("aip33616", FIELDS)


@pytest.fixture
def display(model):
    return segmentd.Display("panel")


@pytest.fixture(params=["blocking", "asyncio"])
def waiting(request, display):
    """waiting(method, **keys) starts a wait in a thread, and returns its future once the message is showing."""

    def wait(method, keys):
        if request.param == "blocking":
            return getattr(display, method)(**keys)
        return asyncio.run(getattr(aio.Display("panel"), method)(**keys))

    def start(method, **keys):
        before = (display.messages, display.notifications)
        future = pool.submit(wait, method, {"timeout": 60, **keys})
        eventually(lambda: future.done() or (display.messages, display.notifications) != before)
        return future

    with ThreadPoolExecutor() as pool:
        yield start


@pytest.mark.parametrize(
    "keys, shown",
    [
        (dict(text="1", align="right", keep_scroll=True), "00 00 00 06"),
        (dict(number=21, decimals=1, unit="°", expire=600), "5B 86 3F 63"),
        (dict(number=7, zero_pad=True), "3F 3F 3F 07"),
        (dict(number=0, zero_pad=False, expire=0), "00 00 00 3F"),
        (dict(clock="%%", blink_colon=True), "24 00 00 00"),
        (dict(countdown=0, expire=600), "00 BF 3F 3F"),
        (dict(stopwatch=70), "00 86 06 06"),
        (dict(text="1111", blink_digits=range(1, 3)), "06 00 00 06"),
    ],
)
@pytest.mark.parametrize("method", ["show", "show_notification"])
def test_every_key_reaches_the_digits(display, model, method, keys, shown):
    getattr(display, method)(**{"expire": 600, **keys})
    model.wait_to_show(shown)


def test_notifications_have_priorities_and_tags(display):
    high = display.show_notification("1", priority=9, expire=600)
    tagged = [display.show_notification(number=n, tag="volume", expire=0) for n in range(100)]
    assert display.notifications == [tagged[-1], high]
    with display.notification(number=7, zero_pad=True, priority=10) as id:
        assert display.notifications == [tagged[-1], high, id]
    assert display.notifications == [tagged[-1], high]


def test_bad_messages_are_refused(display):
    for keys in [
        dict(),
        dict(text="1", number=1),
        dict(text="1", decimals=1),
        dict(text=1),
        dict(number=1, zero_pad="no"),
        dict(number=1, align="middle"),
        dict(number=1, blink_digits=1),
        dict(number=1, blink_digits=[-1]),
        dict(countdown=-1),
        dict(countdown="5m"),
    ]:
        with pytest.raises(segmentd.InvalidArgument):
            display.show(**keys)
    with pytest.raises(TypeError, match="priority"):
        display.show("1", priority=1)
    with pytest.raises(segmentd.InvalidArgument, match="never finish"):
        display.show_and_wait("1")
    assert display.text == ""


def test_groups_are_set_animated_and_pulsed(daemon):
    daemon.start(display_config("panel", "aip33616", LAMPS))
    display = segmentd.Display("panel")
    display.set_named_led("bar", [1, 2, 3, 4])
    display.animate_named_led("status", [(9, 0.01), ("#ff8800", 0.01)])
    eventually(lambda: display.leds[24:], [255, 136, 0, 0, 1, 2, 3, 4])

    display.pulse_leds([*display.named_led_wiring["status"], 31], [(7, 0), (7, 1)])
    eventually(lambda: display.leds[24:], [7, 7, 7, 0, 1, 2, 3, 7])
    eventually(lambda: display.leds[24:], [255, 136, 0, 0, 1, 2, 3, 4])
    for leds in ([(0, 8)], [(1, 2, 3)], "status", 3):
        with pytest.raises(segmentd.InvalidArgument):
            display.pulse_leds(leds, [(1, 1)])

    display.brightness = 40
    display.pulse_brightness([(200, 0), (200, 1)])
    eventually(lambda: display.showing_brightness, 200)
    eventually(lambda: display.showing_brightness, 40)


def test_part_of_a_group_is_filled(daemon):
    daemon.start(display_config("panel", "aip33616", LAMPS))
    display = segmentd.Display("panel")
    for value, fill, levels in [
        ((), 1, [255, 255, 255, 255]),
        ((), 0.5, [255, 255, 0, 0]),
        ((9,), 0.1, [0, 0, 0, 0]),
        ((9,), 0.125, [9, 0, 0, 0]),
        ((9,), 0, [0, 0, 0, 0]),
        (([1, 2, 3, 4],), 0.7, [1, 2, 3, 0]),
    ]:
        display.set_named_led("bar", *value, fill=fill)
        assert display.leds[28:] == levels
    for name, value, fill, text in [
        ("bar", 9, 50, "fill takes a number from 0 to 1"),
        ("bar", 9, float("nan"), "fill takes"),
        ("bar", [1, 2], 1, "2 levels were given"),
        ("baz", 9, 1, 'no LED named "baz"'),
    ]:
        with pytest.raises(segmentd.InvalidArgument, match=text):
            display.set_named_led(name, value, fill=fill)
    assert display.leds[28:] == [1, 2, 3, 0]


def test_a_wait_misses_no_quick_end_and_takes_no_earlier_one(display):
    for turn in range(50):
        display.show(countdown=600)
        assert display.show_and_wait(countdown=turn / 10000, timeout=30) == "elapsed"
        display.show_notification("1", tag="a", expire=600)
        assert display.show_notification_and_wait("2", tag="a", expire=0.001, timeout=30) == "expired"
    display.scroll_seconds = 0.01
    assert display.show_notification_and_wait("123456", passes=2, timeout=30) == "elapsed"
    assert display.show_and_wait(number=1, expire=0.001, timeout=30) == "expired"


def test_a_wait_gives_the_reason(display, daemon, waiting):
    def change_chip():
        daemon.config.write_text(display_config("panel", "aip1616"))
        segmentd.reload()

    for method, keys, end, reason in [
        ("show_and_wait", dict(countdown=600), lambda: display.set_text("1"), "replaced"),
        ("show_and_wait", dict(countdown=600), display.clear, "dismissed"),
        ("show_notification_and_wait", dict(text="1", expire=600), lambda: display.dismiss(*display.notifications),
         "dismissed"),
        ("show_notification_and_wait", dict(text="1", expire=0), change_chip, "dropped"),
    ]:
        wait = waiting(method, **keys)
        end()
        assert wait.result() == reason


def test_a_wait_hears_only_of_its_own_field_and_page(display, waiting):
    places = [dict(field="l"), dict(field="l", page="a"), dict(field="r", page="a")]
    waits = [waiting("show_and_wait", countdown=600, **place) for place in places]
    assert display.show_and_wait("1", field="r", expire=0.01, timeout=30) == "expired"
    assert display.show_and_wait(countdown=0.01, field="l", page="b", timeout=30) == "elapsed"
    display.show("", field="l", page="a")
    display.clear()
    assert [wait.result() for wait in waits] == ["dismissed", "replaced", "dismissed"]


def test_a_wait_for_empty_text_ends_alone_and_among_pages(display):
    assert display.show_and_wait("", expire=0.01, timeout=30) == "expired"
    display.show("1", page="a")
    assert display.show_and_wait("", page="b", expire=600, timeout=30) == "replaced"


def test_a_wait_outlasts_a_pause_and_a_restart(display, daemon, waiting, monkeypatch):
    monkeypatch.setattr(segmentd._waiting, "_LOOK_EVERY", 0.05)
    paused = waiting("show_and_wait", countdown=0.01, paused=True, field="l")
    daemon.stop()
    daemon.start()
    assert display.show_and_wait(countdown=segmentd._waiting._GRACE + 0.5, field="r", timeout=30) == "elapsed"
    assert not paused.done()
    display.resume()
    assert paused.result() == "elapsed"


def test_a_wait_ends_when_its_signal_is_lost(display, daemon, waiting, monkeypatch):
    monkeypatch.setattr(segmentd._waiting, "_GRACE", 0.1)
    monkeypatch.setattr(segmentd._waiting._MessageEnd, "is_signalled_by", lambda *_: False)
    wait = waiting("show_and_wait", countdown=0.01, page="a")
    daemon.stop()
    daemon.start()
    assert wait.result() == "lost"


def test_a_timeout_leaves_a_message_and_dismisses_a_notification(display, waiting):
    for method in ("show_and_wait", "show_notification_and_wait"):
        with pytest.raises(segmentd.TimedOut):
            waiting(method, text="1", expire=600, timeout=0.05).result()
    assert (display.text, display.notifications) == ("1", [])


@pytest.mark.parametrize("upset", ["kill", "bus", "reload"])
def test_a_wait_carries_on_across_a_restart(display, daemon, waiting, upset):
    message = waiting("show_and_wait", text="1357", expire=600)
    notification = waiting("show_notification_and_wait", text="2468", expire=600)
    daemon.wait_until_saved("panel", 'text = "2468"')
    if upset == "reload":
        daemon.config.write_text(display_config("panel", "aip1616"))
        segmentd.reload()
    else:
        daemon.kill()
        if upset == "bus":
            daemon.bus.stop()
            daemon.bus.start()
        daemon.start()
    eventually(lambda: subscribers(daemon, DISPLAY), 2)
    assert not message.done() and not notification.done()
    display.dismiss(*display.notifications)
    display.text = "1"
    assert (message.result(), notification.result()) == ("replaced", "dismissed")


@pytest.mark.parametrize("method", ["show_and_wait", "show_notification_and_wait"])
def test_a_countdown_ends_on_a_restarted_daemon(daemon, waiting, method):
    wait = waiting(method, countdown=3)
    daemon.stop()
    daemon.start()
    assert wait.result() == "elapsed"


@pytest.mark.parametrize(
    "method, keys, settings",
    [
        ("show_and_wait", dict(countdown=600), ""),
        ("show_and_wait", dict(countdown=600), 'text = "boot"'),
        ("show_and_wait", dict(countdown=600, field="l", page="a"), FIELDS),
        ("show_and_wait", dict(text="1", expire=2, page="a"), ""),
        ("show_notification_and_wait", dict(text="1", expire=600), ""),
        ("show_notification_and_wait", dict(text="1", expire=0), ""),
    ],
)
def test_a_wait_ends_when_its_message_is_lost(daemon, waiting, method, keys, settings):
    wait = waiting(method, **keys)
    daemon.kill()
    for state in daemon.runtime.iterdir():
        state.unlink()
    daemon.start_with("aip33616", settings)
    assert wait.result() == "lost"


def test_a_wait_ends_when_the_daemon_stays_away(daemon, waiting, monkeypatch):
    monkeypatch.setattr(segmentd._bus, "RESTART_PATIENCE", 0.1)
    wait = waiting("show_and_wait", countdown=600)
    daemon.kill()
    with pytest.raises(segmentd.NotRunning):
        wait.result()


def test_a_wait_hears_only_the_daemon(display, daemon, model, waiting):
    wait = waiting("show_and_wait", countdown=600)
    for name in connections(daemon):
        stray = new_signal(DBusAddress(model.path, interface=DISPLAY), "Finished", "us", (0, "elapsed"))
        stray.header.fields[HeaderFields.destination] = name
        daemon.client.connection.send(stray)
    model.call("Clear")
    assert wait.result() == "dismissed"


def test_a_handler_can_end_a_wait(display):
    signal.signal(signal.SIGALRM, lambda *_: display.clear())
    signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
    try:
        assert display.show_and_wait(countdown=600, timeout=30) == "dismissed"
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)


def test_a_cancelled_wait_takes_its_notification_and_its_connection_back(display, daemon):
    async def main():
        panel = aio.Display("panel")
        await panel.clear()
        before = connections(daemon)
        wait = asyncio.create_task(panel.show_notification_and_wait("1", expire=600))
        while not await panel.notifications:
            pass
        wait.cancel()
        await asyncio.wait([wait])
        assert await panel.notifications == []
        await asyncio.to_thread(eventually, lambda: connections(daemon), before)

    asyncio.run(main())
