"""Calls to the daemon, written once as coroutines. _bus.py runs them by blocking, and _aio_bus.py on asyncio."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Coroutine
from typing import Any, TypeVar

from jeepney import HeaderFields, Message, MessageType

from . import _errors

NAME = "io.segmentd1"
BUS_NAME = "org.freedesktop.DBus"
TIMEOUT = 30.0
# systemd starts the daemon again a second after it has died.
RESTART_PATIENCE = 5.0
RETRY_PAUSE = 0.05
JOIN_GROUP = 'join it with "sudo usermod -aG gpio $USER", then log in again'

T = TypeVar("T")
Job = Callable[[], Coroutine[Any, Any, T]]

_DBUS = "org.freedesktop.DBus.Error."
_ERRORS: dict[str, type[_errors.Error]] = {
    _DBUS + "InvalidArgs": _errors.InvalidArgument,
    _DBUS + "LimitsExceeded": _errors.LimitExceeded,
    _DBUS + "AccessDenied": _errors.PermissionDenied,
    _DBUS + "UnknownObject": _errors.NoSuchDisplay,
    _DBUS + "UnknownInterface": _errors.Unsupported,
    _DBUS + "UnknownMethod": _errors.Unsupported,
    _DBUS + "UnknownProperty": _errors.Unsupported,
    NAME + ".Error.DisplayFailed": _errors.DisplayFailed,
    NAME + ".Error.BadConfiguration": _errors.BadConfiguration,
}
_ABSENT = tuple(_DBUS + name for name in ("ServiceUnknown", "NameHasNoOwner", "NoReply", "TimedOut", "Spawn."))


class Worker(ABC):
    """Runs jobs one by one, in order, and each to its end even if its caller is interrupted or cancelled."""

    @abstractmethod
    def start(self, job: Job[None]) -> None:
        """Does not wait for the job, which must not raise."""

    @abstractmethod
    async def run(self, job: Job[T]) -> T:
        """Returns what the job returns, or raises what it raises."""


class Connection(ABC):
    """Only a worker's jobs may send and take. Both raise OSError once the bus has gone."""

    @abstractmethod
    async def send(self, message: Message) -> int:
        """Returns the message's serial."""

    @abstractmethod
    def take(self) -> Message | None:
        """The next message, if it has arrived."""

    @abstractmethod
    async def wait(self, seconds: float) -> None:
        """Returns when it is worth trying take() again, or sooner."""

    @abstractmethod
    def close(self) -> None:
        """Leaves the bus, and ends any wait(). Dropping the last reference leaves it too."""

    async def exchange(self, call: Message) -> Message:
        """Returns the reply, and drops whatever comes before it."""
        serial = await self.send(call)
        deadline = time.monotonic() + TIMEOUT
        while True:
            while (message := self.take()) is not None:
                if message.header.fields.get(HeaderFields.reply_serial) == serial:
                    return message
            if (left := deadline - time.monotonic()) <= 0:
                raise _errors.NotRunning("segmentd does not answer; see: systemctl status segmentd")
            await self.wait(left)


class Transport(ABC):
    """The system or the session bus."""

    def __init__(self, user: bool) -> None:
        self.kind = "session" if user else "system"
        self._seen_daemon = False

    @property
    @abstractmethod
    def line(self) -> "Line":
        """The line that all calls share."""

    @abstractmethod
    def new_worker(self) -> Worker:
        ...

    @abstractmethod
    async def sleep(self, seconds: float) -> None:
        ...

    @abstractmethod
    async def _open(self) -> Connection:
        ...

    async def connect(self) -> Connection:
        try:
            return await self._open()
        except (KeyError, RuntimeError, ValueError) as error:
            raise _errors.NotRunning(f"cannot find the {self.kind} bus: {error!r}") from error
        except OSError as error:
            raise self.unreachable(error) from error

    async def patiently(self, worker: Worker, job: Job[T]) -> T:
        """Tries again for a moment, if a daemon that has answered before is now away."""

        # Caught inside the job, where it cannot have come from a signal handler.
        async def attempt() -> "T | _errors.NotRunning":
            try:
                return await job()
            except _errors.NotRunning as error:
                return error

        deadline = time.monotonic() + (RESTART_PATIENCE if self._seen_daemon else 0)
        while isinstance(outcome := await worker.run(attempt), _errors.NotRunning):
            if time.monotonic() >= deadline:
                self._seen_daemon = False
                raise outcome
            await self.sleep(RETRY_PAUSE)
        return outcome

    def check(self, reply: Message) -> Message:
        """Raises the reply if it is an error."""
        if reply.header.message_type is not MessageType.error:
            self._seen_daemon |= reply.header.fields.get(HeaderFields.sender) != BUS_NAME
            return reply
        name = reply.header.fields[HeaderFields.error_name]
        text = str(reply.body[0]) if reply.body else name
        if name.startswith((*_ABSENT, "org.freedesktop.systemd1.")):
            raise self.absent()
        if name == _DBUS + "AccessDenied" and not text.startswith("notification"):
            text = f"only root and the gpio group may change displays; {JOIN_GROUP}"
        raise _ERRORS.get(name, _errors.Error)(text)

    def absent(self) -> _errors.NotRunning:
        start = "segmentd --user" if self.kind == "session" else "sudo systemctl start segmentd"
        return _errors.NotRunning(f"segmentd is not running on the {self.kind} bus; start it with: {start}")

    def unreachable(self, error: OSError) -> _errors.NotRunning:
        return _errors.NotRunning(f"cannot reach the {self.kind} bus: {error}")


class Line:
    """One connection, which is made again only when the bus has gone: tied notifications would go with it."""

    def __init__(self, bus: Transport) -> None:
        self.worker = bus.new_worker()
        self._bus = bus
        self._connection: Connection | None = None

    async def exchange(self, call: Message) -> Message:
        """For the worker's jobs."""
        if self._connection is None:
            self._connection = await self._bus.connect()
        try:
            return self._bus.check(await self._connection.exchange(call))
        except OSError as error:
            self._connection.close()
            self._connection = None
            raise self._bus.unreachable(error) from error
