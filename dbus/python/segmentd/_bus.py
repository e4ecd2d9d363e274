"""One connection for each bus, which is made again when it has been lost."""

import os
import threading
import time
from typing import Any

from jeepney import DBusAddress, DBusErrorResponse, new_method_call
from jeepney.io.blocking import DBusConnection, open_dbus_connection
from jeepney.wrappers import unwrap_msg

from . import _errors

NAME = "io.segmentd1"
MANAGER_PATH = "/io/segmentd1"
TIMEOUT = 30.0
# systemd starts the daemon again a second after it has died.
RESTART_PATIENCE = 5.0

_DBUS = "org.freedesktop.DBus.Error."
_ERRORS: dict[str, type[_errors.Error]] = {
    _DBUS + "InvalidArgs": _errors.InvalidArgument,
    _DBUS + "LimitsExceeded": _errors.LimitExceeded,
    _DBUS + "AccessDenied": _errors.PermissionDenied,
    _DBUS + "UnknownObject": _errors.NoSuchDisplay,
    NAME + ".Error.DisplayFailed": _errors.DisplayFailed,
    NAME + ".Error.BadConfiguration": _errors.BadConfiguration,
}
_ABSENT = tuple(_DBUS + name for name in ("ServiceUnknown", "NameHasNoOwner", "NoReply", "TimedOut", "Spawn."))


class Bus:
    def __init__(self, user: bool) -> None:
        self._user = user
        self._seen_daemon = False
        self._reset()
        # A child that went on using its parent's socket would take its replies.
        os.register_at_fork(after_in_child=self._reset)

    def _reset(self) -> None:
        self._lock = threading.Lock()
        self._connection: DBusConnection | None = None

    def call(self, path: str, interface: str, method: str, signature: str = "", *arguments: object) -> tuple[Any, ...]:
        """Waits a moment for a daemon that has answered before and is now away."""
        deadline = time.monotonic() + (RESTART_PATIENCE if self._seen_daemon else 0)
        while True:
            try:
                body = self._call_once(DBusAddress(path, NAME, interface), method, signature, arguments)
            except _errors.NotRunning:
                if time.monotonic() >= deadline:
                    self._seen_daemon = False
                    raise
                time.sleep(0.05)
            else:
                self._seen_daemon = True
                return body

    def _call_once(
        self, address: DBusAddress, method: str, signature: str, arguments: tuple[object, ...]
    ) -> tuple[Any, ...]:
        message = new_method_call(address, method, signature or None, arguments)
        with self._lock:
            try:
                if self._connection is None:
                    self._connection = self._connect()
                return tuple(unwrap_msg(self._connection.send_and_get_reply(message, timeout=TIMEOUT)))
            except DBusErrorResponse as error:
                raise self._translate(error.name, str(error.data[0]) if error.data else error.name) from None
            except TimeoutError:
                raise _errors.NotRunning("segmentd does not answer; see: systemctl status segmentd") from None
            except OSError as error:
                if self._connection is not None:
                    self._connection.close()
                    self._connection = None
                raise _errors.NotRunning(f"cannot reach the {self._kind} bus: {error}") from error

    @property
    def _kind(self) -> str:
        return "session" if self._user else "system"

    def _connect(self) -> DBusConnection:
        try:
            return open_dbus_connection(self._kind.upper())
        except (KeyError, RuntimeError, ValueError) as error:
            raise _errors.NotRunning(f"cannot find the {self._kind} bus: {error!r}") from error

    def _translate(self, name: str, message: str) -> _errors.Error:
        if name.startswith((*_ABSENT, "org.freedesktop.systemd1.")):
            start = "segmentd --user" if self._user else "sudo systemctl start segmentd"
            return _errors.NotRunning(f"segmentd is not running on the {self._kind} bus; start it with: {start}")
        if name == _DBUS + "AccessDenied" and not message.startswith("notification"):
            message = (
                "only root and the gpio group may change displays; "
                'join it with "sudo usermod -aG gpio $USER", then log in again'
            )
        return _ERRORS.get(name, _errors.Error)(message)


_BUSES = {False: Bus(user=False), True: Bus(user=True)}


def get(user: bool) -> Bus:
    return _BUSES[bool(user)]
