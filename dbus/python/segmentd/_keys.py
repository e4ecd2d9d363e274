"""A display's keys."""

import collections
import dataclasses
import math
import time
from typing import Any, Literal, TypeVar

from ._bus import JOIN_GROUP, DisplayProxy
from ._errors import NoKeys, PermissionDenied, Unsupported
from ._signals import DaemonGone, DisplayBack, Listener, Signal

KEYPAD = "io.segmentd1.Keypad"

_Events = TypeVar("_Events", bound="KeyStream")


@dataclasses.dataclass(frozen=True)
class KeyEvent:
    """A key is "pressed", then "held" again and again after half a second, then "released"."""

    key: str
    kind: Literal["pressed", "held", "released"]
    seconds: float = 0.0
    """How long it has been down."""


async def describe(proxy: DisplayProxy, name: str) -> Any:
    """A property of the keypad, or () if there is none."""
    try:
        return await proxy.get(name, KEYPAD)
    except Unsupported:
        return ()


async def pressed(proxy: DisplayProxy) -> list[str]:
    try:
        return list((await proxy.call("GetPressed", interface=KEYPAD)).body[0])
    except Unsupported:
        raise _no_keys(proxy) from None
    except PermissionDenied:
        raise PermissionDenied(f"only root and the gpio group may read keys; {JOIN_GROUP}") from None


def _no_keys(proxy: DisplayProxy) -> NoKeys:
    return NoKeys(f'the display {proxy.name!r} has no keys; give it "keys" in the configuration')


class KeyStream:
    """Gives each key one "released" for each "pressed", whatever happens to the daemon between them."""

    def __init__(self, proxy: DisplayProxy) -> None:
        self._proxy = proxy
        self._listener = Listener(proxy, KEYPAD, proxy.request("GetPressed", interface=KEYPAD))
        self._opened = False
        self._down_since: dict[str, float] = {}
        self._events: collections.deque[KeyEvent] = collections.deque()

    def close(self) -> None:
        """Stops listening, and ends a loop over the events."""
        self._listener.close()

    async def _open(self: _Events) -> _Events:
        if not self._opened and not self._listener.closed:
            await self._listener.open()
            # The bus would let a stranger subscribe, and then tell it nothing.
            await pressed(self._proxy)
            self._opened = True
        return self

    async def _next(self) -> KeyEvent | None:
        await self._open()
        while not self._listener.closed:
            if self._events:
                return self._events.popleft()
            try:
                event = await self._listener.next(math.inf)
            except Unsupported:
                raise _no_keys(self._proxy) from None
            if isinstance(event, Signal):
                self._follow(event)
            elif isinstance(event, DaemonGone):
                self._settle([])
            elif isinstance(event, DisplayBack):
                self._settle(event.answer)
        return None

    def _follow(self, signal: Signal) -> None:
        key = signal.body[0]
        if signal.member == "Pressed":
            self._press(key)
        elif signal.member == "Held" and key in self._down_since:
            seconds = signal.body[1] / 1000
            # The press may have waited to be read.
            self._down_since[key] = min(self._down_since[key], time.monotonic() - seconds)
            self._events.append(KeyEvent(key, "held", seconds))
        elif signal.member == "Released" and key in self._down_since:
            self._release(key, signal.body[1] / 1000)

    def _settle(self, down: list[str]) -> None:
        """Makes up the signals that were never sent, or not heard."""
        for key, since in list(self._down_since.items()):
            if key not in down:
                self._release(key, time.monotonic() - since)
        for key in down:
            self._press(key)

    def _press(self, key: str) -> None:
        if key not in self._down_since:
            self._down_since[key] = time.monotonic()
            self._events.append(KeyEvent(key, "pressed"))

    def _release(self, key: str, seconds: float) -> None:
        del self._down_since[key]
        self._events.append(KeyEvent(key, "released", seconds))
