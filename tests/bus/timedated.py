"""A stand-in for systemd-timedated on a private bus."""

import os

import pytest
from jeepney import MessageType, message_bus, new_method_return
from jeepney.io.blocking import open_dbus_connection
from jeepney.low_level import HeaderFields

# The daemon believes this file without asking.
needs_unsynchronised_host = pytest.mark.skipif(
    os.path.exists("/run/systemd/timesync/synchronized"), reason="timesyncd has synchronised this machine"
)


class Timedated:
    def __init__(self, bus):
        self.connection = open_dbus_connection(bus.address)
        self.connection.send_and_get_reply(message_bus.RequestName("org.freedesktop.timedate1"))

    def __enter__(self):
        return self

    def __exit__(self, *details):
        self.connection.close()

    def answer(self, synchronised):
        """Waits for the next question, and returns who asked."""
        while (call := self.connection.receive(timeout=30)).header.message_type != MessageType.method_call:
            pass
        assert call.body == ("org.freedesktop.timedate1", "NTPSynchronized")
        self.connection.send(new_method_return(call, "v", (("b", synchronised),)))
        return call.header.fields[HeaderFields.sender]
