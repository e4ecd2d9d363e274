"""What the tests of the Python client share."""

import os
import shutil
import sys

import pytest
import segmentd
from common import ROOT
from harness import run

EXAMPLES = ROOT / "dbus/python/examples"


@pytest.fixture(autouse=True)
def fresh_connection(monkeypatch):
    monkeypatch.setitem(segmentd._bus._BUSES, False, segmentd._bus.Bus(user=False))
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "dbus/python"))


def run_as_nobody(directory, script, **options):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    shutil.copytree(ROOT / "dbus/python/segmentd", directory / "segmentd")
    return run(sys.executable, "-c", script, user=65534, group=65534, extra_groups=[], cwd=directory, **options)
