import pytest
from common import eventually
from harness import DISPLAY, display_config, run
from jeepney import DBusErrorResponse


def show(display, method="Show", **keys):
    types = {str: "s", bool: "b", int: "u", float: "d", list: "au"}
    message = {key.replace("_", "-"): (types[type(value)], value) for key, value in keys.items()}
    return display.call(method, "a{sv}", message)


def notify(display, **keys):
    return show(display, "ShowNotification", **keys)[0]


@pytest.mark.parametrize("signature", "ynqiuxtd")
def test_a_number_may_have_any_numeric_type(daemon, signature):
    display = daemon.start_with("aip33616")
    run("busctl", "call", "io.segmentd1", display.path, DISPLAY, "Show", "a{sv}", "4", "number", signature, "21",
        "decimals", signature, "1", "unit", "s", "°", "blink-digits", "a" + signature, "0")
    display.wait_to_show("5B 86 3F 63")


@pytest.mark.parametrize(
    "message, words",
    [
        ({"text": ("s", "1"), "colour": ("s", "red")}, 'no key "colour"'),
        ({"text": ("as", ["1"])}, '"text" has the type "as"'),
        ({"text": ("v", ("s", "1"))}, '"text" has the type "v"'),
        ({"number": ("t", 2**53 + 1)}, "send 9007199254740993 as text"),
        ({"text": ("s", "1"), "priority": ("y", 1)}, "priority is only for notifications"),
        ({f"key{i}": ("b", True) for i in range(1000)}, 'no key "key0"'),
    ],
)
def test_a_bad_key_is_refused_by_name(daemon, message, words):
    display = daemon.start_with("aip1616", 'text = "12"')
    with pytest.raises(DBusErrorResponse, match="InvalidArgs") as refusal:
        display.call("Show", "a{sv}", message)
    assert words in refusal.value.data[0]
    assert display.get("Text") == "12"


def test_finished_gives_each_reason(daemon):
    display = daemon.start_with("aip1616", "scroll-ms = 10")
    finished = daemon.client.subscribe("Finished")
    show(display, countdown_ms=30)
    assert finished() == (0, "elapsed")
    show(display, number=1, expire_ms=30)
    assert finished() == (0, "expired")
    display.wait_to_show("40 40 40 40")
    assert (notify(display, text="192.168.1.20"), "elapsed") == finished()
    first, second = (notify(display, text="1", tag="t", expire_ms=0) for _ in range(2))
    assert finished() == (first, "replaced")
    display.call("Dismiss", "u", second)
    assert finished() == (second, "dismissed")


def test_a_reload_drops_only_what_it_cannot_carry(daemon):
    display = daemon.start_with("aip1616")
    finished = daemon.client.subscribe("Finished")
    show(display, countdown_ms=3_000_000)
    lasting, tied = notify(display, text="1", expire_ms=600_000), notify(display, text="2", expire_ms=0)
    daemon.config.write_text(display_config("panel", "aip1616", "digits = [3, 2, 1, 0]"))
    daemon.client.reload()
    assert finished() == (tied, "dropped")
    assert display.get("Notifications") == [lasting]
    display.wait_to_show("00 00 00 06")
    assert display.get("Text")[:2] in ("49", "50")
    daemon.config.write_text("")
    daemon.client.reload()
    assert {finished(), finished()} == {(lasting, "dropped"), (0, "dropped")}


def test_timers_and_notifications_run_on_across_a_restart(daemon):
    display = daemon.start_with("aip1616")
    show(display, stopwatch_ms=60_000)
    id = notify(display, number=7, zero_pad=True, expire_ms=600_000)
    eventually(lambda: display.get("Text") >= "1:01")
    daemon.stop()
    display = daemon.start().display("panel")
    assert display.get("Text") >= "1:01" and display.get("Notifications") == [id]
    display.wait_to_show("3F 3F 3F 07")


def test_groups_are_animated_and_pulsed(daemon):
    display = daemon.start_with("aip33616", "digits = []\nleds.bar = [[0, 0], [0, 1], [0, 2], [0, 3]]")
    display.call("AnimateNamedLed", "sa(ayu)u", "bar", [(bytes([9, 8, 7, 0]), 20)], 1)
    eventually(lambda: display.get("Leds")[:4], bytes([9, 8, 7, 0]))
    display.call("PulseLeds", "aua(ayu)u", [0, 3], [(b"\xff", 0), (b"\xff", 1000)], 1)
    display.call("PulseBrightness", "a(yu)u", [(3, 0), (3, 1000)], 1)
    for seen in [(bytes([255, 8, 7, 255]), 3), (bytes([9, 8, 7, 0]), 255)]:
        eventually(lambda: (display.get("Leds")[:4], display.get("ShowingBrightness")), seen)
