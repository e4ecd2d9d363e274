"""A display's signals, on a connection of their own, across restarts of the daemon and the bus."""

import collections
import contextlib
import time
from typing import Any, NamedTuple

from jeepney import HeaderFields, MatchRule, Message, message_bus

from ._bus import BUS_NAME, NAME, OBJECT_MANAGER, RETRY_PAUSE, Connection, DisplayProxy, without_starting
from ._errors import Error, NoSuchDisplay, NotRunning


class Signal(NamedTuple):
    member: str
    body: tuple[Any, ...]


class DaemonGone:
    """The daemon or the bus has gone."""


class DisplayBack(NamedTuple):
    """The display is back from a restart or a reload. Signals may have been missed, so here is how things stand."""

    answer: Any


class Listener:
    def __init__(self, proxy: DisplayProxy, interface: str, question: Message) -> None:
        """Each DisplayBack has the answer to `question`."""
        self._proxy = proxy
        self._bus = proxy.bus
        self._interface = interface
        self._question = without_starting(question)
        self._worker = self._bus.new_worker()
        self._connection: Connection | None = None
        self._events: collections.deque[Signal | DaemonGone | DisplayBack | Error] = collections.deque()
        self._asked: int | None = None
        self._skip_until: Message | None = None
        self.closed = False

    async def open(self) -> None:
        await self._bus.with_retries(self._worker, self._subscribe)

    def close(self) -> None:
        self.closed = True
        connection = self._connection  # read once, since the worker may drop it
        if connection:
            connection.close()

    def skip_until(self, reply: Message) -> None:
        """Drops the signals that were sent before a reply, which came on another connection."""
        self._skip_until = reply

    async def ask_again(self) -> None:
        """Brings another DisplayBack, with a fresh answer."""

        async def ask() -> None:
            # If the bus has gone, next() finds that out.
            with contextlib.suppress(OSError):
                await self._ask()

        await self._worker.run(ask)

    async def next(self, deadline: float) -> Signal | DaemonGone | DisplayBack | None:
        """None at the deadline, and once closed. It waits for a daemon that is away, and never starts one."""
        while not self._events and not self.closed:
            await self._worker.run(self._collect)
            left = deadline - time.monotonic()
            if self._events or self.closed or left <= 0:
                break
            if self._connection:
                await self._connection.wait(left)
            else:
                await self._bus.sleep(min(left, RETRY_PAUSE))
        if self.closed or not self._events:
            return None
        event = self._events.popleft()
        if isinstance(event, NoSuchDisplay):
            # For the error that lists the others.
            await self._proxy.get("Name")
        if isinstance(event, Error):
            raise event
        return event

    async def _subscribe(self) -> None:
        if self._connection:
            return
        owner = MatchRule(type="signal", sender=BUS_NAME, member="NameOwnerChanged")
        owner.add_arg_condition(0, NAME)
        removal = MatchRule(type="signal", sender=NAME, interface=OBJECT_MANAGER, member="InterfacesRemoved")
        signals = MatchRule(type="signal", sender=NAME, path=self._proxy.path, interface=self._interface)
        connection = await self._bus.connect()
        try:
            for rule in (owner, removal, signals):
                self._bus.check(await connection.exchange(message_bus.AddMatch(rule)))
            self._connection = connection
        except OSError as error:
            raise self._bus.unreachable(error) from error
        finally:
            if self.closed or not self._connection:
                connection.close()

    async def _collect(self) -> None:
        try:
            if not self._connection:
                await self._subscribe()
                await self._ask()
            while self._connection:
                message = self._connection.take()
                if message is None:
                    break
                await self._handle(message)
        except (NotRunning, OSError):
            if self._connection:
                self._connection.close()
                self._connection = None
                self._skip_until = None
                self._events.append(DaemonGone())

    async def _ask(self) -> None:
        if self._connection:
            self._asked = await self._connection.send(self._question)

    async def _handle(self, message: Message) -> None:
        fields = message.header.fields
        if self._asked is not None and fields.get(HeaderFields.reply_serial) == self._asked:
            self._take_answer(message)
        elif HeaderFields.destination in fields:
            # Anyone may address a signal to us. Only a broadcast has passed the rules, which check its sender.
            pass
        elif fields[HeaderFields.sender] == BUS_NAME:
            _, old, new = message.body
            if old:
                self._events.append(DaemonGone())
                if self._skip_until and old == self._skip_until.header.fields[HeaderFields.sender]:
                    self._skip_until = None
            if new:
                await self._ask()
        elif fields[HeaderFields.interface] == OBJECT_MANAGER:
            if message.body[0] == self._proxy.path:
                await self._ask()
        elif not self._skip_until or _follows(message, self._skip_until):
            self._events.append(Signal(fields[HeaderFields.member], message.body))

    def _take_answer(self, reply: Message) -> None:
        try:
            self._events.append(DisplayBack(self._bus.check(reply).body[0]))
        except NotRunning:
            pass  # The bus will say when it is back.
        except Error as error:
            self._events.append(error)


def _follows(message: Message, other: Message) -> bool:
    same_sender = message.header.fields[HeaderFields.sender] == other.header.fields[HeaderFields.sender]
    return bool(same_sender and message.header.serial > other.header.serial)
