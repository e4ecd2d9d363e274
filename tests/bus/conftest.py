import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from harness import OPEN_POLICY, SEGMENTCTL, SEGMENTD, Bus, Daemon
from segmentd.testing import simulator  # noqa: F401


@pytest.fixture(autouse=True)
def built_programs(monkeypatch):
    monkeypatch.setenv("PATH", f"{SEGMENTD.parent}:{SEGMENTCTL.parent}:{os.environ['PATH']}")


@pytest.fixture
def directory():
    """Short enough for a socket's path, and open to other users."""
    path = Path(tempfile.mkdtemp(prefix="segmentd-"))
    path.chmod(0o755)
    yield path
    shutil.rmtree(path)


@pytest.fixture
def policy():
    return OPEN_POLICY


@pytest.fixture
def bus(directory, policy, monkeypatch):
    bus = Bus(directory, policy)
    # Whatever a test starts finds this bus, and never the machine's own.
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", bus.address)
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", f"unix:path={directory}/no-session-bus")
    monkeypatch.delenv("RUNTIME_DIRECTORY", raising=False)
    yield bus
    bus.stop()


@pytest.fixture
def daemon(bus, directory):
    """Not yet started. At the end it must exit cleanly, with no violation seen by any model."""
    daemon = Daemon(bus, directory)
    yield daemon
    try:
        if daemon.process and daemon.process.returncode is None:
            assert daemon.process.poll() is None, daemon.log
            if "--simulate" in daemon.process.args:
                for name in daemon.client.names():
                    assert daemon.display(name).violations() == {}, name
            daemon.stop()
    finally:
        daemon.close_sockets()
        if daemon.process:
            daemon.process.kill()
            daemon.process.wait()


@pytest.fixture
def spawn():
    """subprocess.Popen, for programs that must not outlive the test."""
    processes = []

    def start(*command, **options):
        processes.append(subprocess.Popen(command, text=True, **options))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()
