import os
import random
import re
import time
import xml.etree.ElementTree as ElementTree

import pytest
from common import ROOT, as_hex, eventually
from harness import CHIPS, DISPLAY, Client, all_chips, display_config, run
from jeepney import DBusAddress, DBusErrorResponse, new_method_call, new_signal
from jeepney.low_level import HeaderFields


def members(interface):
    return {
        (member.tag, *sorted(member.attrib.items())): [(child.tag, child.attrib) for child in member]
        for member in interface
    }


@pytest.mark.parametrize("name", ["Manager", "Display", "Keypad", "Simulation"])
def test_the_daemon_matches_the_interface_xml(daemon, name):
    display = daemon.start_with("tm1637", "keys = {}")
    path = "/io/segmentd1" if name == "Manager" else display.path
    live = ElementTree.fromstring(daemon.client.call(path, "org.freedesktop.DBus.Introspectable", "Introspect")[0])
    documented = ElementTree.parse(ROOT / f"dbus/io.segmentd1.{name}.xml").find("interface")
    assert members(live.find(f"interface[@name='io.segmentd1.{name}']")) == members(documented)


def test_the_xml_keeps_every_released_member():
    present = set()
    for path in (ROOT / "dbus").glob("io.segmentd1.*.xml"):
        for member in ElementTree.parse(path).find("interface"):
            details = [f"{arg.get('direction', 'out')}:{arg.get('type')}" for arg in member.findall("arg")]
            details += [member.get("type"), member.get("access")] if member.tag == "property" else []
            present.add(" ".join([path.name.split(".")[2], member.tag, member.get("name"), *details]))
    released = (ROOT / "tests/bus/released_interface.txt").read_text().splitlines()[1:]
    assert released and [member for member in released if member not in present] == []


@pytest.mark.parametrize("chip", CHIPS)
def test_busctl_lights_the_chip(daemon, chip):
    display = daemon.start_with(chip)
    run("busctl", "call", "io.segmentd1", display.path, DISPLAY, "SetText", "s", "19°C")
    display.wait_to_show("06 6F 63 39")
    assert (display.get("Chip"), display.get("Text"), display.get("State")) == (chip, "19°C", "ready")
    assert as_hex(display.get("Leds"), display.get("Segments")) == "06 6F 63 39"


@pytest.mark.parametrize("chip", ["aip1616", "aip33616"])
def test_after_sync_the_last_of_any_calls_is_on_the_wire(daemon, chip):
    display = daemon.start_with(chip, "refresh-ms = 0")
    segments = display.get("Segments")
    chance = random.Random(2)
    for _ in range(30):
        levels = bytearray(chance.choice([0, chance.randrange(256)]) for _ in range(4 * segments))
        display.call("SetLeds", "ay", bytes(levels))
        for _ in range(chance.randrange(4)):
            led, level = chance.randrange(len(levels)), chance.randrange(256)
            display.call("SetLed", "uuy", *divmod(led, segments), level)
            levels[led] = level
        display.call("Sync")
        wanted = list(levels) if chip == "aip33616" else [255 * bool(level) for level in levels]
        assert [round(255 * light) for light in display.look()[0]] == wanted == list(display.get("Leds"))


def test_the_thread_makes_levels_from_on_time(daemon):
    display = daemon.start_with("aip1642", "scan-hz = 30")
    display.call("SetLeds", "ay", bytes([255, 128, 64, 32] + [0] * 28))
    eventually(lambda: display.look(1067)[0][:4], pytest.approx([1, 1 / 2, 1 / 4, 1 / 8], rel=0.1), timeout=90)
    assert display.get("LedLevels") > 8


def test_brightness_sets_the_current_up_to_the_limit(daemon):
    display = daemon.start_with("aip33616", 'max-current-ma = 12\ntext = "8"')
    for brightness, light, current in [(255, 1, 11.965), (1, 1 / 255, 6.75), (0, 0, 0)]:
        display.set("Brightness", "y", brightness)
        display.call("Sync")
        assert (display.look()[0][0], display.look()[1]) == pytest.approx((light, current))


def test_the_other_content_calls_go_through_the_wiring(daemon):
    display = daemon.start_with("aip33616", "digits = [1, 0]\nleds.rgb = [[3, 0], [3, 1], [3, 2]]")
    assert display.get("NamedLeds") == ["rgb"]
    display.call("SetNumber", "d", -3.0)
    display.call("SetNamedLed", "say", "rgb", bytes([9, 0, 9]))
    display.wait_to_show("4F 40 00 05")
    display.call("SetSegments", "ay", bytes([0x81, 0x02]))
    display.wait_to_show("02 81 00 05")
    display.call("Clear")
    display.wait_to_show("00 00 00 00")


def test_motion_runs_on_after_its_caller_has_gone(daemon):
    daemon.start(all_chips("scroll-ms = 100"))
    caller = Client(daemon.bus)
    caller.display("aip1616").call("SetText", "s", "12345")
    caller.display("gn1616").call("PlayFrames", "a(ayu)u", [(bytes([1] * 28), 100), (bytes(28), 100)], 0)
    caller.display("aip33616").call("AnimateLed", "uua(yu)u", 0, 0, [(255, 400), (0, 400)], 0)
    caller.display("aip1642").call("AnimateBrightness", "a(yu)u", [(7, 100)], 1)
    caller.close()

    daemon.display("aip1616").wait_to_show("4F 66 6D 00")
    for picture in ["7F 7F 7F 7F", "00 00 00 00", "7F 7F 7F 7F"]:
        daemon.display("gn1616").wait_to_show(picture)
    seen = set()
    eventually(lambda: seen.add(daemon.display("aip33616").look()[0][0]) or len(seen) > 20)
    eventually(lambda: daemon.display("aip1642").get("ShowingBrightness"), 7)


def test_the_clock_keeps_itself_current(daemon):
    display = daemon.start(display_config("panel", "aip1616"), TZ="UTC0").display("panel")
    next_change = daemon.client.subscribe("PropertiesChanged")
    display.call("ShowClock", "s", "%s")
    first, second = (int(next_change()[1]["Text"][1]) for _ in range(2))
    assert first < second <= time.time()


def test_properties_signal_their_changes(daemon):
    display = daemon.start_with("aip1616")
    next_change = daemon.client.subscribe("PropertiesChanged")
    display.call("SetText", "s", "hi\n")
    assert next_change() == (DISPLAY, {"Text": ("s", "hi")}, [])
    display.call("SetText", "s", "hi")
    display.call("SetBrightness", "y", 5)
    assert next_change()[1] == {"Brightness": ("y", 5)}
    display.set("ScrollMs", "u", 50)
    assert next_change()[1] == {"ScrollMs": ("u", 50)}
    display.inject("unplug")
    assert next_change()[1].keys() == {"State", "Error"}


def test_a_flood_is_merged_and_counted(daemon):
    display = daemon.start_with("aip1616", "clock-khz = 5\nrefresh-ms = 0")
    for number in range(1001, 1201):
        display.call("SetNumber", "d", number)
    display.call("Sync")
    assert display.shows() == "06 5B 3F 3F"
    statistics = display.get("Statistics")
    assert statistics["frames-merged"] > 0
    assert statistics["frames-sent"] + statistics["frames-merged"] == 201
    assert statistics["writes"] > 0 and statistics.keys() >= {"retries", "missed-slots", "worst-wake-delay-us"}


def test_sync_does_not_block_other_callers(daemon):
    display = daemon.start_with("aip1616")
    display.inject("hang")
    display.call("SetText", "s", "1")
    daemon.client.connection.send(new_method_call(DBusAddress(display.path, "io.segmentd1", DISPLAY), "Sync"))
    display.call("SetText", "s", "2")
    assert display.get("Text") == "2"
    daemon.kill()


@pytest.mark.parametrize(
    "error, words, call",
    [
        ("InvalidArgs", "grid 4; allowed are 0 to 3", ("SetLed", "uuy", 4, 0, 1)),
        ("InvalidArgs", "3 levels", ("SetLeds", "ay", b"123")),
        ("InvalidArgs", "for ever", ("AnimateBrightness", "a(yu)u", [(1, 0)], 0)),
        ("InvalidArgs", r'"%s%n\nsegmentd: forged"', ("SetNamedLed", "say", "%s%n\nsegmentd: forged", b"1")),
        ("LimitsExceeded", "4096", ("SetText", "s", "x" * 2_000_000)),
        ("LimitsExceeded", "4096", ("ShowClock", "s", "%5000Y")),
        ("LimitsExceeded", "4096", ("Notify", "syu", "x" * 4097, 0, 0)),
        ("LimitsExceeded", "1024", ("AnimateLed", "uua(yu)u", 0, 0, [(1, 1)] * 5000, 0)),
        ("LimitsExceeded", "1024", ("PlayFrames", "a(ayu)u", [(bytes(28), 1)] * 1025, 0)),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else value,
)
def test_a_refusal_is_named_and_changes_nothing(daemon, error, words, call):
    display = daemon.start_with("aip1616", 'text = "12"')
    with pytest.raises(DBusErrorResponse) as refusal:
        display.call(*call)
    assert refusal.value.name == "org.freedesktop.DBus.Error." + error
    assert words in refusal.value.data[0]
    display.call("Sync")
    assert (display.shows(), display.get("Brightness")) == ("06 5B 00 00", 255)
    assert "forged" not in daemon.log


def test_calls_at_the_limits_are_taken(daemon):
    display = daemon.start_with("aip1616")
    display.call("PlayFrames", "a(ayu)u", [(bytes(28), 1)] * 1024, 0)
    display.call("SetText", "s", "%s%n" * 1024)
    assert display.get("Text") == "%s%n" * 1024
    for _ in range(64):
        display.call("Notify", "syu", "1", 0, 0)
    with pytest.raises(DBusErrorResponse, match="LimitsExceeded"):
        display.call("Notify", "syu", "1", 0, 0)


def test_three_programs_share_a_display(daemon):
    display = daemon.start_with("aip1616", 'text = "1"')
    volume, alarm = Client(daemon.bus), Client(daemon.bus)
    alarm.display("panel").call("Notify", "syu", "3", 9, 0)
    (volume_id,) = volume.display("panel").call("Notify", "syu", "2", 1, 600_000)
    volume.close()
    display.call("SetText", "s", "11")
    display.wait_to_show("4F 00 00 00")
    alarm.close()
    display.wait_to_show("5B 00 00 00")
    for _ in range(2):
        display.call("Dismiss", "u", volume_id)
    display.wait_to_show("06 06 00 00")
    display.call("Notify", "syu", "8", 0, 50)
    display.wait_to_show("06 06 00 00")


def test_a_callers_notifications_end_on_every_display_when_it_leaves(daemon):
    daemon.start(all_chips('text = "1"'))
    caller = Client(daemon.bus)
    for chip in CHIPS:
        caller.display(chip).call("Notify", "syu", "8", 0, 0)
        daemon.display(chip).wait_to_show("7F 00 00 00")
    caller.close()
    for chip in CHIPS:
        daemon.display(chip).wait_to_show("06 00 00 00")


def test_a_caller_that_leaves_before_the_answer_leaves_nothing(daemon):
    display = daemon.start_with("aip1616")
    caller = Client(daemon.bus)
    address = DBusAddress(display.path, "io.segmentd1", DISPLAY)
    caller.connection.send(new_method_call(address, "Notify", "syu", ("8", 0, 0)))
    caller.connection.send(new_method_call(address, "SetText", "s", ("1",)))
    caller.close()
    display.wait_to_show("06 00 00 00")


def test_a_signal_that_is_not_from_the_bus_dismisses_nothing(daemon):
    display = daemon.start_with("aip1616")
    display.call("Notify", "syu", "8", 0, 0)
    me = daemon.client.connection.unique_name
    claim = new_signal(DBusAddress("/org/freedesktop/DBus", interface="org.freedesktop.DBus"),
                       "NameOwnerChanged", "sss", (me, me, ""))
    claim.header.fields[HeaderFields.destination] = "io.segmentd1"
    daemon.client.connection.send(claim)
    display.call("Sync")
    assert display.shows() == "7F 00 00 00"


def test_only_root_or_its_owner_dismisses_a_tied_notification(daemon):
    display = daemon.start_with("aip1616")
    (id,) = display.call("Notify", "syu", "8", 0, 0)
    dismiss = ["busctl", "call", "io.segmentd1", display.path, DISPLAY, "Dismiss", "u", str(id)]
    is_root = os.geteuid() == 0
    assert re.search("denied|belongs to", run(*dismiss, status=1, user=65534 if is_root else None).stderr)
    display.wait_to_show("7F 00 00 00")
    if is_root:
        run(*dismiss)
    else:
        display.call("Dismiss", "u", id)
    display.wait_to_show("00 00 00 00")
