"""What the tests of the Python client share."""

import os
import shutil
import sys

import pytest
import segmentd
import segmentd.aio
from common import ROOT
from harness import run
from jeepney import message_bus
from jeepney.bus_messages import Stats

EXAMPLES = ROOT / "dbus/python/examples"
# Only Python 3.10 can run a signal handler between the making of an awaited coroutine and its start.
ALL_AWAITED = pytest.mark.filterwarnings(f"{'error' if sys.version_info >= (3, 11) else 'ignore'}:(?s).*never awaited")


@pytest.fixture(autouse=True)
def fresh_connection(monkeypatch):
    for buses in (segmentd._blocking._BUSES, segmentd.aio._BUSES):
        monkeypatch.setitem(buses, False, type(buses[False])(user=False))
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "dbus/python"))


def run_as_nobody(directory, script, **options):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    shutil.copytree(ROOT / "dbus/python/segmentd", directory / "segmentd")
    return run(sys.executable, "-c", script, user=65534, group=65534, extra_groups=[], cwd=directory, **options)


def connections(daemon):
    (names,) = daemon.client.connection.send_and_get_reply(message_bus.ListNames()).body
    return [name for name in names if name.startswith(":")]


def subscribers(daemon, interface):
    """How many connections would hear a signal of the interface."""
    (rules,) = daemon.client.connection.send_and_get_reply(Stats().GetAllMatchRules()).body
    return sum(any(f"interface='{interface}'" in rule for rule in own) for own in rules.values())
