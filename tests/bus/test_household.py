"""Power, Reset, colours, languages and what is showing, on the bus."""

import pytest
from harness import display_config
from jeepney import DBusErrorResponse

RING = """digits = [0]
leds = { a = [[1, 0], [1, 1], [1, 2]], b = [[2, 0], [2, 1], [2, 2]], ring = ["a", "b"] }"""


def test_power_outlasts_a_restart_and_a_reload(daemon):
    display = daemon.start_with("aip1616", 'text = "8"')
    changed = daemon.client.subscribe("PropertiesChanged")
    display.call("SetBrightness", "y", 40)
    display.call("SetPower", "b", False)
    while "Power" not in changed()[1]:
        pass
    display.wait_to_show("00 00 00 00")
    daemon.stop()
    display = daemon.start().display("panel")
    daemon.config.write_text(display_config("panel", "aip1616", 'text = "1"'))
    daemon.client.reload()
    assert [display.get(name) for name in ("Power", "ShowingBrightness", "ShowingText", "Text")] == [False, 0, "", "1"]
    display.set("Power", "b", True)
    assert (display.get("ShowingBrightness"), display.get("ShowingText")) == (40, "1")
    display.wait_to_show("06 00 00 00")


def test_reset_brings_back_the_configuration(daemon):
    display = daemon.start_with("aip1616", 'text = "1"\nbrightness = 9')
    display.call("SetText", "s", "2")
    display.call("SetBrightness", "y", 200)
    display.call("Notify", "syu", "3", 0, 0)
    display.call("Reset")
    assert [display.get(name) for name in ("ShowingText", "Brightness", "Notifications")] == ["1", 9, []]
    display.wait_to_show("06 00 00 00")


def test_notifications_and_timers_can_be_read_and_a_tag_dismissed(daemon):
    display = daemon.start_with("aip1616")
    display.call("Show", "a{sv}", {"countdown-ms": ("u", 90_000), "paused": ("b", True), "page": ("s", "egg")})
    keys = {"text": ("s", "door"), "tag": ("s", "bell"), "expire-ms": ("u", 600_000), "brightness": ("y", 7)}
    (id,) = display.call("ShowNotification", "a{sv}", keys)
    assert display.get("NotificationMessages") == [(id, keys)]
    assert display.get("Timers") == [(0, "", "egg", 90_000, True)]
    assert (display.get("ShowingText"), display.get("Text")) == ("door", "1:30")
    for tag in ("", "other", "bell", "bell"):
        display.call("DismissTag", "s", tag)
        assert display.get("Notifications") == ([] if tag == "bell" else [id])


def test_a_ring_takes_a_colour_and_a_fill(daemon):
    display = daemon.start_with("aip33616", RING)
    display.call("SetNamedLed", "say", "ring", b"\xff\x88\x00")
    assert display.get("Leds")[8:19] == b"\xff\x88\0\0\0\0\0\0\xff\x88\0"
    display.call("FillNamedLed", "sdbay", "ring", 0.75, True, b"\xfe\x88\x00")
    assert display.get("Leds")[8:19] == b"\xfe\x88\0\0\0\0\0\0\x7f\x44\0"
    with pytest.raises(DBusErrorResponse, match="allowed are 0 to 1"):
        display.call("FillNamedLed", "sdbay", "ring", 40.0, False, b"\xff")


def test_a_locale_brings_only_a_few_pages_of_the_archive_into_memory(daemon):
    display = daemon.start_with("max7219", 'module = "max7219-fc16"\nlocale = "de-DE"')
    display.call("SetNumber", "d", 21.5)
    assert display.get("Text") == "21,5"
    with open(f"/proc/{daemon.process.pid}/smaps") as maps:
        archive = maps.read().partition("/usr/lib/locale/locale-archive")[2]
    if not archive:
        pytest.skip("this machine keeps its locales in directories, and not in an archive")
    size, resident = (int(archive.split(f"\n{row}:")[1].split()[0]) for row in ("Size", "Rss"))
    assert resident < size / 2
