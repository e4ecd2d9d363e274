import os
import subprocess
import sys

import pytest
from harness import KEYPAD, REAL_POLICY, display_config, run
from jeepney import DBusErrorResponse, MatchRule, message_bus
from jeepney.low_level import HeaderFields

OK = "keys = { ok = [0, 1] }"


def listen(daemon):
    """Returns a function that gives the next key signal as (member, key, ...)."""
    connection, rule = daemon.client.connection, MatchRule(type="signal", interface=KEYPAD)
    connection.send_and_get_reply(message_bus.AddMatch(rule))
    queue = connection.filter(rule, bufsize=1000).queue

    def next_signal(held=False):
        while True:
            signal = connection.recv_until_filtered(queue, timeout=30)
            if held or signal.header.fields[HeaderFields.member] != "Held":
                return signal.header.fields[HeaderFields.member], *signal.body

    return next_signal


@pytest.mark.parametrize("chip", ["aip1642", "tm1637", "tm1638", "tm1628", "tm1618", "tm1650"])
def test_a_key_is_pressed_held_and_released(daemon, chip):
    display = daemon.start_with(chip, OK + ("\nkey-in = 9" if chip == "aip1642" else ""))
    heard = listen(daemon)
    display.set_key("ok", True)
    assert heard() == ("Pressed", "ok")
    assert daemon.client.call(display.path, KEYPAD, "GetPressed") == (["ok"],)
    first, second = heard(held=True), heard(held=True)
    assert first[:2] == second[:2] == ("Held", "ok") and 500 <= first[2] < second[2] and second[2] % 100 == 0
    display.set_key("0-1", False)
    action, key, ms = heard()
    assert (action, key) == ("Released", "ok") and ms > 500
    display.set_key("0-2", True)
    assert heard() == ("Pressed", "0-2")
    assert "ok" not in daemon.log


def test_modules_bring_their_keys(daemon):
    lines = "clk = 2\ndata = 3\nstb ="
    daemon.start(f'[display.a]\nmodule = "tm1638-led-key"\n{lines} [4, 5]\n'
                 f'[display.b]\nmodule = "tm1638-qyf"\n{lines} 6\n'
                 f'[display.c]\nmodule = "tm1638-qyf"\n{lines} 7\nkeys = false\ntext = "1"')
    a, b, c = map(daemon.display, "abc")
    assert a.get("Keys", KEYPAD) == b.get("Keys", KEYPAD) == [f"s{n}" for n in range(1, 17)]
    assert [a.get("KeyWiring", KEYPAD)[key] for key in ("s2", "s5", "s16")] == [(2, 2), (2, 1), (5, 7)]
    assert b.get("KeyWiring", KEYPAD)["s10"] == (1, 1)
    with pytest.raises(DBusErrorResponse, match="Unknown"):
        c.get("Keys", KEYPAD)
    heard = listen(daemon)
    for display, key in [(a, "s13"), (b, "s9")]:
        display.set_key(key, True)
        assert heard() == ("Pressed", key)
    c.wait_to_show("00 80 80 00 00 00 00 00")


@pytest.mark.parametrize("cause", ["unplug", "disconnect", "reload", "stop"])
def test_a_key_that_can_no_longer_be_read_is_released(daemon, cause):
    display = daemon.start_with("tm1638", OK)
    heard = listen(daemon)
    display.set_key("ok", True)
    assert heard() == ("Pressed", "ok")
    if cause == "reload":
        daemon.config.write_text(display_config("panel", "tm1638"))
        daemon.client.reload()
    elif cause == "stop":
        daemon.stop()
    else:
        display.inject(cause)
    assert heard()[:2] == ("Released", "ok")
    if cause != "stop":
        daemon.stop()  # a fault in the middle of a transfer is bound to look like a violation


@pytest.mark.parametrize(
    "edited, released_at_once",
    [(OK + "\nbrightness = 9", False), (OK + "\nclock-khz = 500", False), ("keys = { yes = [0, 1] }", True)],
    ids=["content", "hardware", "renamed"],
)
def test_a_key_that_is_held_through_a_reload_is_pressed_once(daemon, edited, released_at_once):
    display = daemon.start_with("tm1638", OK)
    heard = listen(daemon)
    display.set_key("0-1", True)
    assert heard() == ("Pressed", "ok")
    daemon.config.write_text(display_config("panel", "tm1638", edited))
    daemon.client.reload()
    if released_at_once:
        assert heard()[:2] == ("Released", "ok")
    display.set_key("0-2", True)  # once this is heard, the other has been read too
    assert heard() == ("Pressed", "0-2")
    display.set_key("0-1", False)
    if not released_at_once:
        assert heard()[:2] == ("Released", "ok")
    display.set_key("0-2", False)
    assert heard()[:2] == ("Released", "0-2")
    display.set_key("0-1", True)
    assert heard() == ("Pressed", "yes" if released_at_once else "ok")


STRANGER = """
from jeepney import MatchRule, message_bus
from jeepney.io.blocking import open_dbus_connection
from jeepney.low_level import HeaderFields
connection = open_dbus_connection("SYSTEM")
connection.send_and_get_reply(message_bus.AddMatch(MatchRule(type="signal", path_namespace="/io/segmentd1")))
print(flush=True)
while True:
    print(connection.receive().header.fields[HeaderFields.member], flush=True)
"""


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_a_stranger_hears_nothing(daemon, spawn):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    display = daemon.start_with("tm1638", OK)
    stranger = {"user": 65534, "group": 65534, "extra_groups": [], "cwd": "/"}
    listener = spawn(sys.executable, "-c", STRANGER, stdout=subprocess.PIPE, **stranger)
    listener.stdout.readline()
    heard = listen(daemon)
    display.set_key("ok", True)
    assert heard() == ("Pressed", "ok")
    display.call("SetText", "s", "1")
    assert next(line for line in listener.stdout if line != "NameAcquired\n") == "PropertiesChanged\n"
    run("busctl", "call", "io.segmentd1", display.path, KEYPAD, "GetPressed", status=1, **stranger)
