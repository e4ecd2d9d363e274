"""Shows a message, and waits for its Finished signal."""

import contextlib
import math
import time
from collections.abc import Callable
from typing import Any, Literal, cast

from . import _bus, _values
from ._bus import DISPLAY, PROPERTIES, DisplayProxy, NotificationCall
from ._errors import InvalidArgument, TimedOut
from ._message import AwaitedMessage, AwaitedNotification
from ._signals import DaemonGone, DisplayBack, Listener, Signal

Reason = Literal["elapsed", "expired", "dismissed", "replaced", "dropped", "lost"]

# How late a restarted daemon may be with the signal, before its message counts as lost.
_GRACE = 2.0


async def show(proxy: DisplayProxy, message: AwaitedMessage) -> Reason:
    keys, deadline = message.encode(), _deadline(message.timeout)
    if (length := message.seconds_to_end()) == math.inf:
        raise InvalidArgument("this message would never finish; give it a countdown or an expire")

    with contextlib.closing(_listener(proxy)) as listener:
        await listener.open()
        listener.skip_until(await proxy.call("Show", "a{sv}", keys))
        end = time.monotonic() + length

        # It has no id to look for. Blank digits give it away; other content does only when its time is up.
        def lost_at(properties: dict[str, Any]) -> float:
            blank = properties["Text"][1] == "" and message.text != ""
            return -math.inf if blank else max(end, time.monotonic()) + _GRACE

        return await _wait(proxy, listener, 0, deadline, lost_at)


async def show_notification(proxy: DisplayProxy, message: AwaitedNotification) -> Reason:
    call, deadline = NotificationCall(proxy, "ShowNotification", "a{sv}", message.encode()), _deadline(message.timeout)

    def lost_at(properties: dict[str, Any]) -> float:
        return math.inf if id in properties["Notifications"][1] else -math.inf

    with contextlib.closing(_listener(proxy)) as listener:
        await listener.open()
        try:
            reply = await call.make()
            (id,) = reply.body
            listener.skip_until(reply)
            return await _wait(proxy, listener, id, deadline, lost_at)
        except BaseException:
            # Nobody else has its id.
            await call.withdraw()
            raise


def _deadline(timeout: float | None) -> float:
    return math.inf if timeout is None else time.monotonic() + _values.milliseconds(timeout, "timeout") / 1000


def _listener(proxy: DisplayProxy) -> Listener:
    return Listener(proxy, DISPLAY, proxy.request("GetAll", "s", DISPLAY, interface=PROPERTIES))


async def _wait(
    proxy: DisplayProxy, listener: Listener, id: int, deadline: float, lost_at: Callable[[dict[str, Any]], float]
) -> Reason:
    """lost_at() says from the properties of a display that has come back when to stop hoping for the signal."""
    give_up, away = math.inf, False
    while True:
        event = await listener.next(min(deadline, give_up))
        if isinstance(event, Signal):
            if event.member == "Finished" and event.body[0] == id:
                return cast(Reason, event.body[1])
        elif isinstance(event, DaemonGone):
            give_up, away = time.monotonic() + _bus.RESTART_PATIENCE, True
        elif isinstance(event, DisplayBack):
            give_up, away = lost_at(event.answer), False
            if give_up == -math.inf:
                return "lost"
        elif deadline < give_up:
            raise TimedOut("the message has not finished in time")
        elif away:
            raise proxy.bus.absent()
        else:
            return "lost"
