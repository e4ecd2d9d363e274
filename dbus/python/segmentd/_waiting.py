"""Shows a message, and waits for the signal that says it has finished.

A restart can lose the message, or the signal. So when the display comes back, its properties say how long to go on.
"""

import contextlib
import math
import time
from typing import Any, Literal, cast

from . import _bus, _message, _values
from ._bus import DISPLAY, PROPERTIES, DisplayProxy, NotificationCall
from ._errors import InvalidArgument, TimedOut, Unsupported
from ._message import AwaitedMessage, AwaitedNotification
from ._signals import DaemonGone, DisplayBack, Listener, Signal

Reason = Literal["elapsed", "expired", "dismissed", "replaced", "dropped", "lost"]

# How late a restarted daemon may be with the signal, before its message counts as lost.
_GRACE = 2.0
# How often to look at a message that may yet prove lost. No signal says that a timer has been paused.
_LOOK_EVERY = 1.0


async def show(proxy: DisplayProxy, message: AwaitedMessage) -> Reason:
    keys, deadline = message.encode(), _deadline(message.timeout)
    if message.countdown is None and message.countdown_to is None and not message.expire:
        raise InvalidArgument("this message would never finish; give it a countdown or an expire")

    with contextlib.closing(_listener(proxy)) as listener:
        await listener.open()
        listener.skip_until(await proxy.call("Show", "a{sv}", keys))
        # Empty text among other pages ends at once, with a signal that comes before the reply.
        if message.text == "" and await _has_messages(proxy, message.field or ""):
            return "replaced"
        # No end is signalled for a countdown that has none left to come.
        if message.countdown == 0 or (message.countdown_to is not None and await _has_run_out(proxy, message)):
            return "elapsed"
        return await _wait(proxy, listener, _MessageEnd(_message.decode(keys)), deadline)


async def show_notification(proxy: DisplayProxy, message: AwaitedNotification) -> Reason:
    call, deadline = NotificationCall(proxy, "ShowNotification", "a{sv}", message.encode()), _deadline(message.timeout)

    with contextlib.closing(_listener(proxy)) as listener:
        await listener.open()
        try:
            reply = await call.make()
            listener.skip_until(reply)
            return await _wait(proxy, listener, _NotificationEnd(reply.body[0]), deadline)
        except BaseException:
            # Nobody else has its id.
            await call.withdraw()
            raise


class _NotificationEnd:
    def __init__(self, id: int) -> None:
        self._id = id

    def is_signalled_by(self, signal: Signal) -> bool:
        return signal.member == "Finished" and signal.body[0] == self._id

    def lost_at(self, properties: dict[str, Any], so_far: float) -> float:
        return math.inf if self._id in properties["Notifications"][1] else -math.inf


class _MessageEnd:
    def __init__(self, keywords: dict[str, Any]) -> None:
        self._keywords = keywords
        self._expires = time.monotonic() + (keywords.get("expire") or math.inf)

    def is_signalled_by(self, signal: Signal) -> bool:
        place = _place(self._keywords)
        if any(place):
            return signal.member == "MessageFinished" and signal.body[:2] == place
        # segmentd 1.0 sends only this one.
        return signal.member == "Finished" and signal.body[0] == 0

    def lost_at(self, properties: dict[str, Any], so_far: float) -> float:
        """When to stop hoping for the signal. `so_far` is the last answer, if the daemon has stayed since."""
        now, found = time.monotonic(), self._find(properties)
        if found is None and now + _GRACE < self._expires:
            return -math.inf
        # It may have been paused at any time, so all of a countdown may be still to run.
        end: float = min(self._expires, now + self._keywords.get("countdown", math.inf))
        if found and found.get("paused") and now < self._expires:
            return end + _GRACE
        return min(so_far, max(now, end) + _GRACE)

    def _find(self, properties: dict[str, Any]) -> dict[str, Any] | None:
        """A message has no id, so one in the same place and with the same times is taken for it."""
        if "Messages" not in properties:
            # In segmentd 1.0, only blank digits show that it has gone.
            return self._keywords if properties["Text"][1] or self._keywords.get("text") == "" else None
        for found in map(_message.decode, properties["Messages"][1]):
            if (_place(found), _times(found)) == (_place(self._keywords), _times(self._keywords)):
                return found
        return None


async def _has_messages(proxy: DisplayProxy, field: str) -> bool:
    try:
        return any(_place(_message.decode(keys))[0] == field for keys in await proxy.get("Messages"))
    except Unsupported:
        return False


async def _has_run_out(proxy: DisplayProxy, countdown: AwaitedMessage) -> bool:
    at_zero = _message.Timer(None, countdown.field or "", countdown.page or "", 0, paused=False)
    return at_zero in _message.decode_timers(await proxy.get("Timers"))


def _place(keywords: dict[str, Any]) -> tuple[str, str]:
    return keywords.get("field", ""), keywords.get("page", "")


def _times(keywords: dict[str, Any]) -> tuple[float | None, str | None, float]:
    return keywords.get("countdown"), keywords.get("countdown_to"), keywords.get("expire", 0)


def _deadline(timeout: float | None) -> float:
    return math.inf if timeout is None else time.monotonic() + _values.milliseconds(timeout, "timeout") / 1000


def _listener(proxy: DisplayProxy) -> Listener:
    return Listener(proxy, DISPLAY, proxy.request("GetAll", "s", DISPLAY, interface=PROPERTIES))


async def _wait(
    proxy: DisplayProxy, listener: Listener, end: _MessageEnd | _NotificationEnd, deadline: float
) -> Reason:
    lost_at, wake_at, away = math.inf, math.inf, False
    while True:
        event = await listener.next(min(deadline, wake_at))
        now = time.monotonic()
        if isinstance(event, Signal):
            if end.is_signalled_by(event):
                return cast(Reason, event.body[-1])
        elif isinstance(event, DaemonGone):
            lost_at, wake_at, away = math.inf, now + _bus.RESTART_PATIENCE, True
        elif isinstance(event, DisplayBack):
            lost_at, away = end.lost_at(event.answer, lost_at), False
            if lost_at <= now:
                return "lost"
            wake_at = lost_at if lost_at == math.inf else min(lost_at, now + _LOOK_EVERY)
        elif deadline < wake_at:
            raise TimedOut("the message has not finished in time")
        elif away:
            raise proxy.bus.absent()
        else:
            wake_at = math.inf
            await listener.ask_again()
