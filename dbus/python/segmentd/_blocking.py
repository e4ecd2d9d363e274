"""The blocking client, and how it reaches the socket. Its coroutines never suspend, so it needs no event loop.

Python runs a signal handler between any two steps of the main thread, and the handler may make a call of its own, or
raise. So the caller's thread holds no lock and never reads or writes a socket: a thread that lives as long as the call
does that. The caller uses only what is atomic in C: a deque, a SimpleQueue, poll() and _thread. threading is not.
"""

import _thread
import collections
import contextlib
import os
import queue
import select
import socket
import sys
import time
import weakref
from collections.abc import Iterator
from typing import cast

from jeepney import Message
from jeepney.io.blocking import open_dbus_connection

from . import _bus
from ._bus import Bus, Connection, DisplayProxy, Job, SharedConnection, T, Worker
from ._decorators import Blocking, keywords, run_blocking
from ._display import BaseDisplay
from ._keys import KeyEvent, KeyStream
from ._message import Notification

# A signal that comes just before poll() does not interrupt it, and its handler runs only when poll() returns.
_LONGEST_POLL = 1.0


def displays(*, user: bool = False) -> list["Display"]:
    """Every display, in the order of their names. With user=True, those of a daemon on the session bus."""
    return [Display(name, user=user) for name in run_blocking(_bus.names, _BUSES[bool(user)])]


def reload(*, user: bool = False) -> None:
    """Applies the configuration file."""
    run_blocking(_bus.reload, _BUSES[bool(user)])


class Display(BaseDisplay, Blocking):
    """One display. It holds no state, so it goes on working when the daemon or the bus is restarted.

    Times are in seconds, and levels go from 0 to 255. It may be used from several threads, and from signal handlers.
    """

    __slots__ = ()

    def __init__(self, name: str, *, user: bool = False) -> None:
        super().__init__(_BUSES[bool(user)], name)
        run_blocking(self._proxy.get, "Name")

    @keywords(Notification)
    @contextlib.contextmanager
    def notification(self, message: Notification) -> Iterator[int]:
        """Covers the digits for the length of a with block, and gives the id. See show_notification()."""
        call = run_blocking(self._notification_for_a_block, message)
        try:
            yield run_blocking(call.id)
            run_blocking(call.withdraw)
        except BaseException:
            # Not "finally": an interrupt may land in the first withdrawal.
            run_blocking(call.withdraw)
            raise

    def key_events(self) -> "KeyEvents":
        """What happens to the keys from now on. While the daemon or the bus is away, it waits."""
        return KeyEvents(self._proxy)


class KeyEvents(KeyStream):
    """An iterator of KeyEvent. It listens until it is closed or dropped, or its with block ends."""

    def __init__(self, proxy: DisplayProxy) -> None:
        super().__init__(proxy)
        run_blocking(self._open)

    def __iter__(self) -> "KeyEvents":
        return self

    def __next__(self) -> KeyEvent:
        event = run_blocking(self._next)
        if event is None:
            raise StopIteration
        return event

    def __enter__(self) -> "KeyEvents":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class _ThreadWorker(Worker):
    def __init__(self) -> None:
        self._jobs: collections.deque[Job[None]] = collections.deque()
        self._lock = _thread.allocate_lock()
        self._thread: int | None = None

    @property
    def stuck(self) -> bool:
        """True for a __del__ that runs in the midst of a job, or after Python has stopped that job's thread."""
        return self._thread == _thread.get_ident() or (sys.is_finalizing() and self._lock.locked())

    def start(self, job: Job[None]) -> None:
        self._jobs.append(job)
        try:
            if not sys.is_finalizing():
                _thread.start_new_thread(self._work, ())
                return
        except RuntimeError as error:
            # Python 3.12 starts no thread for an atexit function. A signal handler's error has a frame of its own.
            if error.__traceback__ and error.__traceback__.tb_next:
                raise
        if not self.stuck:
            self._work()

    async def run(self, job: Job[T]) -> T:
        results: list[T] = []
        ended: queue.SimpleQueue[BaseException | None] = queue.SimpleQueue()

        async def report() -> None:
            try:
                results.append(await job())
                ended.put(None)
            except BaseException as error:
                ended.put(error)

        self.start(report)
        failure = ended.get()
        if failure is not None:
            raise failure
        return results[0]

    def _work(self) -> None:
        with self._lock:
            self._thread = _thread.get_ident()
            try:
                while self._jobs:
                    run_blocking(self._jobs.popleft())
            finally:
                self._thread = None


class _Connection(Connection):
    def __init__(self, kind: str) -> None:
        self._connection = open_dbus_connection(kind.upper())
        # Not in close(), which would free the descriptor under a wait().
        weakref.finalize(self, self._connection.close).atexit = False

    async def send(self, message: Message) -> int:
        serial: int = next(self._connection.outgoing_serial)
        self._connection.send(message, serial=serial)
        return serial

    def take(self) -> Message | None:
        try:
            return self._connection.receive(timeout=0)
        except TimeoutError:
            return None

    async def wait(self, seconds: float) -> None:
        poll = select.poll()
        poll.register(self._connection.sock, select.POLLIN)
        while seconds > 0 and not poll.poll(min(seconds, _LONGEST_POLL) * 1000):
            seconds -= _LONGEST_POLL

    def close(self) -> None:
        self._connection.sock.shutdown(socket.SHUT_RDWR)


class _BlockingBus(Bus):
    def __init__(self, user: bool) -> None:
        super().__init__(user)
        self._reset()
        # A child that went on using its parent's socket would take its replies.
        os.register_at_fork(after_in_child=self._reset)

    def _reset(self) -> None:
        self._shared = SharedConnection(self)

    @property
    def shared(self) -> SharedConnection:
        return SharedConnection(self) if cast(_ThreadWorker, self._shared.worker).stuck else self._shared

    def new_worker(self) -> Worker:
        return _ThreadWorker()

    async def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    async def _open(self) -> Connection:
        return _Connection(self.kind)


_BUSES = {False: _BlockingBus(user=False), True: _BlockingBus(user=True)}
