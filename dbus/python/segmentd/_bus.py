"""A call's way to the daemon, from the top down: DisplayProxy, Bus, SharedConnection, Connection.

It is written once, as coroutines. _blocking.py and aio.py supply what is abstract here: how to wait, and the socket.
"""

import contextlib
import os
import re
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Coroutine
from typing import Any, TypeVar

from jeepney import DBusAddress, HeaderFields, Message, MessageFlag, MessageType, new_method_call

from . import _errors, _message, _values

NAME = "io.segmentd1"
BUS_NAME = "org.freedesktop.DBus"
MANAGER_PATH = "/io/segmentd1"
DISPLAY = "io.segmentd1.Display"
PROPERTIES = "org.freedesktop.DBus.Properties"
OBJECT_MANAGER = "org.freedesktop.DBus.ObjectManager"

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


class DisplayProxy:
    """One display's object."""

    def __init__(self, bus: "Bus", name: str) -> None:
        self.bus = bus
        self.name = _values.text(name, "name", "the name of a display")
        # A name that no display can have gets a path that none has.
        element = name.replace("-", "_") if re.fullmatch("[A-Za-z0-9_-]+", name) else "_/_"
        self.path = f"{MANAGER_PATH}/displays/{element}"

    def request(self, method: str, signature: str = "", *arguments: object, interface: str = DISPLAY) -> Message:
        return new_method_call(DBusAddress(self.path, NAME, interface), method, signature or None, arguments)

    async def call(self, method: str, signature: str = "", *arguments: object, interface: str = DISPLAY) -> Message:
        shared, call = self.bus.shared, self.request(method, signature, *arguments, interface=interface)
        return await self.bus.with_retries(shared.worker, lambda: self.exchange(shared, call))

    async def get(self, name: str, interface: str = DISPLAY) -> Any:
        return (await self.call("Get", "ss", interface, name, interface=PROPERTIES)).body[0][1]

    async def exchange(self, shared: "SharedConnection", call: Message) -> Message:
        """For the jobs of the shared connection's worker."""
        try:
            return await shared.exchange(call)
        except _errors.NoSuchDisplay:
            others = ", ".join(await _names(shared))
        known = f"the displays are: {others}" if others else "none is configured"
        raise _errors.NoSuchDisplay(f"there is no display {self.name!r}; {known}")


class NotificationCall:
    """A call that makes a notification. It can be withdrawn even if its caller never got as far as the id."""

    def __init__(self, proxy: DisplayProxy, method: str, signature: str, *arguments: object) -> None:
        self._proxy = proxy
        self._call = proxy.request(method, signature, *arguments)
        self._id: int | None = None

    async def make(self) -> Message:
        shared = self._proxy.bus.shared
        try:
            return await self._proxy.bus.with_retries(shared.worker, lambda: self._send(shared))
        except BaseException:
            shared.worker.start(lambda: self._dismiss(shared))
            raise

    async def id(self) -> int:
        return int((await self.make()).body[0])

    async def withdraw(self) -> None:
        if self._id is not None:
            shared = self._proxy.bus.shared
            await shared.worker.run(lambda: self._dismiss(shared))

    async def _send(self, shared: "SharedConnection") -> Message:
        reply = await self._proxy.exchange(shared, self._call)
        (self._id,) = reply.body
        return reply

    async def _dismiss(self, shared: "SharedConnection") -> None:
        id, self._id = self._id, None
        if id is not None:
            # It may have gone with the daemon or the display.
            with contextlib.suppress(_errors.Error):
                await shared.exchange(without_starting(self._proxy.request("Dismiss", "u", id)))


async def names(bus: "Bus") -> list[str]:
    shared = bus.shared
    return await bus.with_retries(shared.worker, lambda: _names(shared))


async def _names(shared: "SharedConnection") -> list[str]:
    reply = await shared.exchange(new_method_call(DBusAddress(MANAGER_PATH, NAME, OBJECT_MANAGER), "GetManagedObjects"))
    return sorted(found[DISPLAY]["Name"][1] for found in reply.body[0].values() if DISPLAY in found)


async def reload(bus: "Bus") -> None:
    shared, call = bus.shared, new_method_call(DBusAddress(MANAGER_PATH, NAME, "io.segmentd1.Manager"), "Reload")
    await bus.with_retries(shared.worker, lambda: shared.exchange(call))


def without_starting(call: Message) -> Message:
    """For calls of the client's own accord, which must not undo "systemctl stop"."""
    call.header.flags |= MessageFlag.no_auto_start
    return call


class Bus(ABC):
    """The system or the session bus."""

    def __init__(self, user: bool) -> None:
        self.kind = "session" if user else "system"
        self._seen_daemon = False

    @property
    def address(self) -> str | None:
        """Where the environment says that this bus is now."""
        return os.environ.get(f"DBUS_{self.kind.upper()}_BUS_ADDRESS")

    @property
    @abstractmethod
    def shared(self) -> "SharedConnection":
        """The connection that all calls share."""

    @abstractmethod
    def new_worker(self) -> "Worker":
        ...

    @abstractmethod
    async def sleep(self, seconds: float) -> None:
        ...

    @abstractmethod
    async def _open(self) -> "Connection":
        ...

    async def connect(self) -> "Connection":
        try:
            return await self._open()
        except (KeyError, RuntimeError, ValueError) as error:
            raise _errors.NotRunning(f"cannot find the {self.kind} bus: {error!r}") from error
        except OSError as error:
            raise self.unreachable(error) from error

    async def with_retries(self, worker: "Worker", job: Job[T]) -> T:
        """Tries again for a moment, if a daemon that has answered before is now away."""

        # Caught inside the job, where it cannot have come from a signal handler.
        async def attempt() -> "T | _errors.NotRunning":
            try:
                return await job()
            except _errors.NotRunning as error:
                return error

        deadline = time.monotonic() + (RESTART_PATIENCE if self._seen_daemon else 0)
        while True:
            outcome = await worker.run(attempt)
            if not isinstance(outcome, _errors.NotRunning):
                return outcome
            if time.monotonic() >= deadline:
                self._seen_daemon = False
                raise outcome
            await self.sleep(RETRY_PAUSE)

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
        kind = _ERRORS.get(name, _errors.Error)
        keyword = _message.unknown_keyword(text)
        if keyword or kind is _errors.Unsupported:
            raise _errors.Unsupported(f"segmentd is older than this client, and lacks {keyword or 'this feature'}")
        raise kind(_message.in_keywords(text) if issubclass(kind, _errors.InvalidArgument) else text)

    def absent(self) -> _errors.NotRunning:
        start = "segmentd --user" if self.kind == "session" else "sudo systemctl start segmentd"
        return _errors.NotRunning(f"segmentd is not running on the {self.kind} bus; start it with: {start}")

    def unreachable(self, error: OSError) -> _errors.NotRunning:
        return _errors.NotRunning(f"cannot reach the {self.kind} bus: {error}")


class SharedConnection:
    """One connection, which is made again only when the bus has gone or moved: tied notifications go with it."""

    def __init__(self, bus: Bus) -> None:
        self.worker = bus.new_worker()
        self._bus = bus
        self._connection: Connection | None = None
        self._address: str | None = None

    async def exchange(self, call: Message) -> Message:
        """For the worker's jobs."""
        # A test's Simulator moves the bus, and the test must not go on writing to a real display.
        if self._connection is not None and self._address != self._bus.address:
            self._connection.close()
            self._connection = None
        if self._connection is None:
            self._address = self._bus.address
            self._connection = await self._bus.connect()
        try:
            return self._bus.check(await self._connection.exchange(call))
        except OSError as error:
            self._connection.close()
            self._connection = None
            raise self._bus.unreachable(error) from error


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
            message = self.take()
            if message is None:
                left = deadline - time.monotonic()
                if left <= 0:
                    raise _errors.NotRunning("segmentd does not answer; see: systemctl status segmentd")
                await self.wait(left)
            elif message.header.fields.get(HeaderFields.reply_serial) == serial:
                return message


class Worker(ABC):
    """Runs jobs one by one, in order, and each to its end even if its caller is interrupted or cancelled."""

    @abstractmethod
    def start(self, job: Job[None]) -> None:
        """Does not wait for the job, which must not raise."""

    @abstractmethod
    async def run(self, job: Job[T]) -> T:
        """Returns what the job returns, or raises what it raises."""
