"""A bus and a daemon of a test's own, each with its files in a directory that the caller provides."""

import os
import select
import socket
import subprocess
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from ._errors import BadConfiguration, NotRunning

OPEN_POLICY = '<policy context="default"><allow own="*"/><allow send_destination="*"/></policy>'

_PATIENCE = 30.0
_EX_CONFIG = 78


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.terminate()
    try:
        process.wait(_PATIENCE)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class PrivateBus:
    """A dbus-daemon, which runs from the start."""

    def __init__(self, directory: Path, policy: str = OPEN_POLICY) -> None:
        self.address = f"unix:path={quote(str(directory))}/bus"
        self.config = directory / "bus.conf"
        self.config.write_text(
            f"""<busconfig><listen>{self.address}</listen><auth>EXTERNAL</auth>
            <policy context="default"><allow user="*"/><allow receive_sender="*"/></policy>{policy}</busconfig>"""
        )
        self.start()

    def start(self) -> None:
        command = ["dbus-daemon", "--nofork", "--print-address", f"--config-file={self.config}"]
        log_file = self.config.with_suffix(".log")
        try:
            with log_file.open("w") as log:
                self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log)
        except FileNotFoundError:
            raise NotRunning("dbus-daemon is not on PATH; install it with: sudo apt install dbus-daemon") from None
        assert self.process.stdout is not None
        with self.process.stdout:
            address = self.process.stdout.readline()
        if not address:
            self.stop()
            raise NotRunning(f"dbus-daemon did not start: {log_file.read_text().strip()}")

    def stop(self) -> None:
        _end(self.process)


class DaemonProcess:
    """A segmentd, which may be launched again and again with the same configuration and saved state."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.config = directory / "segmentd.toml"
        self.runtime = directory / "run"
        self.runtime.mkdir()
        self.log_file = directory / "log"
        self.process: subprocess.Popen[bytes] | None = None
        # It receives what the daemon would tell systemd.
        self.notifications: socket.socket | None = None

    @property
    def log(self) -> str:
        return self.log_file.read_text(errors="replace")

    def launch(self, command: Sequence[str | Path], environment: Mapping[str, str]) -> None:
        """Returns when the daemon is ready. `environment` is added to this process's."""
        self._close_socket()
        path = self.directory / "notify"
        path.unlink(missing_ok=True)
        self.notifications = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.notifications.bind(str(path))
        self.notifications.settimeout(_PATIENCE)

        variables = {**os.environ, **environment, "NOTIFY_SOCKET": str(path), "RUNTIME_DIRECTORY": str(self.runtime)}
        with self.log_file.open("w") as log:
            self.process = subprocess.Popen(command, stderr=log, env=variables)
        deadline = time.monotonic() + _PATIENCE
        while not _says_ready(self.notifications):
            status = self.process.poll()
            if status == _EX_CONFIG:
                raise BadConfiguration(self.log.strip())
            if status is not None or time.monotonic() > deadline:
                raise NotRunning(f"segmentd did not start: {self.log.strip()}")

    def close(self) -> None:
        """Ends the daemon, if it is running."""
        if self.process is not None:
            _end(self.process)
        self._close_socket()

    def _close_socket(self) -> None:
        if self.notifications is not None:
            self.notifications.close()


def _says_ready(notifications: socket.socket) -> bool:
    poll = select.poll()
    poll.register(notifications, select.POLLIN)
    if not poll.poll(50):
        return False
    return b"READY=1" in notifications.recv(4096).splitlines()
