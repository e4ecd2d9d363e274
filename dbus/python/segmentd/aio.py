"""The client for asyncio. Methods and properties are those of segmentd.Display, awaited.

    display = segmentd.aio.Display("clock")
    await display.set_text("12:34")
    print(await display.text)
"""

import asyncio
import contextlib
import weakref
from collections.abc import AsyncGenerator, AsyncIterator, Coroutine, Generator
from typing import Any

from jeepney import Message
from jeepney.io.asyncio import DBusConnection, open_dbus_connection
from jeepney.io.common import RouterClosed

from . import _bus
from ._bus import TIMEOUT, Bus, Connection, Job, SharedConnection, T, Worker
from ._decorators import Awaiting, keywords
from ._display import BaseDisplay
from ._keys import KeyEvent, KeyStream
from ._message import Notification

__all__ = ["AsyncKeyEvents", "Display", "displays", "reload"]


async def displays(*, user: bool = False) -> list["Display"]:
    """Every display, in the order of their names. With user=True, those of a daemon on the session bus."""
    return [Display(name, user=user) for name in await _bus.names(_BUSES[bool(user)])]


async def reload(*, user: bool = False) -> None:
    """Applies the configuration file."""
    await _bus.reload(_BUSES[bool(user)])


class Display(BaseDisplay, Awaiting):
    """One display. Making it asks nothing of the daemon, so NoSuchDisplay comes with the first call.

    Any call may be cancelled. A tied notification lasts no longer than the event loop that made it.
    """

    __slots__ = ()

    def __init__(self, name: str, *, user: bool = False) -> None:
        super().__init__(_BUSES[bool(user)], name)

    @keywords(Notification)
    @contextlib.asynccontextmanager
    async def notification(self, message: Notification) -> AsyncIterator[int]:
        """Covers the digits for the length of an async with block, and gives the id. See show_notification()."""
        call = await self._notification_for_a_block(message)
        try:
            yield await call.id()
        finally:
            await call.withdraw()

    def key_events(self) -> "AsyncKeyEvents":
        """What happens to the keys, for async for. To start listening before the loop, await it."""
        return AsyncKeyEvents(self._proxy)


class AsyncKeyEvents(KeyStream):
    """An asynchronous iterator of KeyEvent. It listens from its first await, async with or async for."""

    def __await__(self) -> Generator[Any, None, "AsyncKeyEvents"]:
        return self._open().__await__()

    def __aiter__(self) -> "AsyncKeyEvents":
        return self

    async def __anext__(self) -> KeyEvent:
        event = await self._next()
        if event is None:
            raise StopAsyncIteration
        return event

    async def __aenter__(self) -> "AsyncKeyEvents":
        return await self._open()

    async def __aexit__(self, *_: object) -> None:
        self.close()


# A loop holds its tasks only weakly.
_tasks: set[asyncio.Task[Any]] = set()


def _spawn(coroutine: Coroutine[Any, Any, T]) -> asyncio.Task[T]:
    """A task whose result may go unread."""
    task = asyncio.create_task(coroutine)
    _tasks.add(task)
    task.add_done_callback(_forget)
    return task


def _forget(task: asyncio.Task[Any]) -> None:
    _tasks.remove(task)
    if not task.cancelled():
        task.exception()


class _TaskWorker(Worker):
    def __init__(self) -> None:
        self._lock = asyncio.Lock()

    def start(self, job: Job[None]) -> None:
        _spawn(self._work(job))

    async def run(self, job: Job[T]) -> T:
        task = _spawn(self._work(job))
        await asyncio.wait([task])
        return task.result()

    async def _work(self, job: Job[T]) -> T:
        async with self._lock:
            return await job()


class _Connection(Connection):
    def __init__(self, connection: DBusConnection) -> None:
        self._connection = connection
        # It outlives a wait() that is cancelled, so that no message is lost.
        self._receiving: asyncio.Task[Message] | None = None
        self._close = weakref.finalize(self, _close, connection, asyncio.get_running_loop())
        self._close.atexit = False

    async def send(self, message: Message) -> int:
        serial: int = next(self._connection.outgoing_serial)
        await self._connection.send(message, serial=serial)
        return serial

    def take(self) -> Message | None:
        if self._receiving is None or not self._receiving.done():
            return None
        received, self._receiving = self._receiving, None
        try:
            return None if received.cancelled() else received.result()
        except EOFError:
            raise ConnectionResetError("it has closed the connection") from None

    async def wait(self, seconds: float) -> None:
        self._receiving = self._receiving or _spawn(self._connection.receive())
        await asyncio.wait([self._receiving], timeout=seconds)

    def close(self) -> None:
        self._close()


def _close(connection: DBusConnection, loop: asyncio.AbstractEventLoop) -> None:
    if not loop.is_closed():
        connection.writer.close()


class _Loop:
    """What one event loop has open."""

    def __init__(self, bus: Bus) -> None:
        self.shared = SharedConnection(bus)
        self.connections: weakref.WeakSet[Connection] = weakref.WeakSet()
        # Closing its generators is the last thing that a loop does, and the only notice that it gives.
        self.lifetime = self._live()

    async def _live(self) -> AsyncGenerator[None, None]:
        try:
            while True:
                yield
        finally:
            for connection in self.connections:
                connection.close()


class _AsyncBus(Bus):
    """Each event loop has connections of its own, which are closed when it is shut down.

    It uses neither jeepney's DBusRouter, which a cancelled call can crash, nor wait_for(), which can swallow a
    cancellation before Python 3.12.
    """

    def __init__(self, user: bool) -> None:
        super().__init__(user)
        self._loops: dict[asyncio.AbstractEventLoop, _Loop] = {}

    @property
    def _loop(self) -> _Loop:
        running = asyncio.get_running_loop()
        if running not in self._loops:
            for loop in list(self._loops):
                if loop.is_closed():
                    self._loops.pop(loop, None)
            self._loops[running] = _Loop(self)
        return self._loops[running]

    @property
    def shared(self) -> SharedConnection:
        return self._loop.shared

    def new_worker(self) -> Worker:
        return _TaskWorker()

    async def sleep(self, seconds: float) -> None:
        await asyncio.sleep(seconds)

    async def _open(self) -> Connection:
        await anext(self._loop.lifetime, None)
        opening = _spawn(open_dbus_connection(self.kind.upper()))
        await asyncio.wait([opening], timeout=TIMEOUT)
        if opening.cancel():
            raise TimeoutError("it does not answer")
        try:
            connection = _Connection(opening.result())
        except (EOFError, RouterClosed, asyncio.TimeoutError):
            raise ConnectionResetError("it did not take the connection") from None
        self._loop.connections.add(connection)
        return connection


_BUSES = {False: _AsyncBus(user=False), True: _AsyncBus(user=True)}
