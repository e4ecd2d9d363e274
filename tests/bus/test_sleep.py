"""A suspend: the clock that stands still meanwhile, and logind's word of it."""

import os
import select
import subprocess

import pytest
from common import eventually
from harness import display_config
from jeepney import DBusAddress, MatchRule, message_bus, new_method_return, new_signal
from jeepney.io.blocking import open_dbus_connection
from jeepney.low_level import HeaderFields


def having_slept(seconds):
    """A prefix for a command that finds CLOCK_BOOTTIME so much further on, and CLOCK_MONOTONIC as it was."""
    prefix = ["unshare", "--time", f"--boottime={seconds}"]
    if subprocess.run([*prefix, "true"], capture_output=True).returncode != 0:
        pytest.skip("needs root and time namespaces")
    return prefix


def test_timers_and_expiry_count_the_time_asleep(daemon):
    daemon.start(display_config("timer", "aip1616") + display_config("reading", "aip1616", "", 5))
    daemon.display("timer").call("Show", "a{sv}", {"countdown-ms": ("u", 3_000_000)})
    daemon.display("reading").call("Show", "a{sv}", {"text": ("s", "21"), "expire-ms": ("u", 600_000)})
    daemon.stop()
    daemon.start(prefix=having_slept(1800))
    assert daemon.display("timer").get("Text")[:2] in ("20", "19", "18")
    assert daemon.display("reading").get("Text") == "----"


def test_after_a_sleep_keys_expiry_and_the_models_keep_time(daemon):
    config = display_config("panel", "aip1642", "key-in = 9\nkeys.ok = [0, 1]")
    display = daemon.start(config, prefix=having_slept(86400)).display("panel")
    display.call("Show", "a{sv}", {"text": ("s", "21"), "expire-ms": ("u", 50)})
    display.wait_to_show("40 40 40 40")
    eventually(lambda: max(display.look()[0]), lambda light: 0.5 < light < 1.5)
    held = daemon.client.subscribe("Held")
    display.set_key("ok", True)
    assert 500 <= held()[1] < 60_000


class Logind:
    def __init__(self, bus):
        self.connection = open_dbus_connection(bus.address, enable_fds=True)
        self.connection.send_and_get_reply(message_bus.RequestName("org.freedesktop.login1"))
        # Waiting for a reply drops whatever else comes, and no filter keeps.
        self.calls = self.connection.filter(MatchRule(type="method_call"), bufsize=10).queue

    def grant_lock(self):
        """Returns a function that tells whether the lock has been let go, waiting so long for that."""
        call = self.connection.recv_until_filtered(self.calls, timeout=30)
        assert (call.header.fields[HeaderFields.member], call.body[0], call.body[3]) == ("Inhibit", "sleep", "delay")
        ours, theirs = os.pipe()
        self.connection.send(new_method_return(call, "h", (theirs,)))
        os.close(theirs)
        return lambda timeout: bool(select.select([ours], [], [], timeout)[0])

    def announce(self, sleeping, destination=None):
        manager = DBusAddress("/org/freedesktop/login1", interface="org.freedesktop.login1.Manager")
        signal = new_signal(manager, "PrepareForSleep", "b", (sleeping,))
        if destination:
            signal.header.fields[HeaderFields.destination] = destination
        self.connection.send(signal)
        self.connection.send_and_get_reply(message_bus.GetId())  # the bus has now passed it on


@pytest.fixture
def logind(bus):
    logind = Logind(bus)
    yield logind
    logind.connection.close()


def test_a_scanned_display_is_dark_before_a_sleep_and_all_are_right_after_it(daemon, logind):
    daemon.start(display_config("scanned", "aip1642") + display_config("other", "aip1616", "refresh-ms = 0", 5))
    scanned, other = map(daemon.display, ["scanned", "other"])
    for display in (scanned, other):
        display.call("SetText", "s", "8888")
    for _ in range(2):
        let_go = logind.grant_lock()
        scanned.call("SetText", "s", "8888")
        scanned.wait_to_show("7F 7F 7F 7F")
        assert not let_go(0)

        logind.announce(True)
        assert let_go(30)
        scanned.wait_to_show("00 00 00 00")
        for call in [("SetText", "s", "1"), ("Sync",)]:
            scanned.call(*call)
        assert (scanned.shows(), other.shows()) == ("00 00 00 00", "7F 7F 7F 7F")

        other.inject("power-loss")
        logind.announce(False)
        scanned.wait_to_show("06 00 00 00")
        other.wait_to_show("7F 7F 7F 7F")


def test_only_a_broadcast_counts_since_the_bus_checks_the_sender_of_no_other(daemon, logind):
    daemon.start("", "--log-level", "debug")
    logind.announce(True, destination="io.segmentd1")
    logind.announce(False)
    eventually(lambda: "has woken" in daemon.log)
    assert "about to sleep" not in daemon.log
