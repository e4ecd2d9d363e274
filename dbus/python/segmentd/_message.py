"""The keys of a message. The methods that take them as keywords get their signatures from these classes."""

import dataclasses
import math
from collections.abc import Callable, Iterable
from typing import Any, Literal

from . import _values


@dataclasses.dataclass
class Message:
    text: str | None = None
    _: dataclasses.KW_ONLY
    number: float | None = None
    clock: str | None = None
    countdown: float | None = None
    stopwatch: float | None = None
    align: Literal["left", "right", "center"] | None = None
    decimals: int | None = None
    unit: str | None = None
    zero_pad: bool | None = None
    blink_colon: bool | None = None
    blink_digits: Iterable[int] | None = None
    keep_scroll: bool | None = None
    expire: float | None = None

    def encode(self) -> dict[str, tuple[str, object]]:
        """Only the keys that were given: the defaults, and which keys suit each other, are the daemon's business."""
        return {
            key: (signature, convert(value))
            for field, (key, signature, convert) in _KEYS.items()
            if (value := getattr(self, field, None)) is not None
        }

    def seconds_to_end(self) -> float:
        ends = [self.countdown, self.expire or None]
        return min((_values.number(end) for end in ends if end is not None), default=math.inf)


@dataclasses.dataclass(kw_only=True)
class Notification(Message):
    priority: int | None = None
    passes: int | None = None
    tag: str | None = None


@dataclasses.dataclass(kw_only=True)
class AwaitedMessage(Message):
    timeout: float | None = None


@dataclasses.dataclass(kw_only=True)
class AwaitedNotification(Notification):
    timeout: float | None = None


_KEYS: dict[str, tuple[str, str, Callable[[Any], object]]] = {
    "text": ("text", "s", _values.text),
    "number": ("number", "d", _values.number),
    "clock": ("clock", "s", _values.text),
    "countdown": ("countdown-ms", "u", _values.milliseconds),
    "stopwatch": ("stopwatch-ms", "u", _values.milliseconds),
    "align": ("align", "s", _values.text),
    "decimals": ("decimals", "u", lambda count: _values.whole(count, "the number of decimals")),
    "unit": ("unit", "s", _values.text),
    "zero_pad": ("zero-pad", "b", _values.flag),
    "blink_colon": ("blink-colon", "b", _values.flag),
    "blink_digits": ("blink-digits", "au", _values.digits),
    "keep_scroll": ("keep-scroll", "b", _values.flag),
    "expire": ("expire-ms", "u", _values.milliseconds),
    "priority": ("priority", "y", _values.priority),
    "passes": ("passes", "u", lambda count: _values.whole(count, "the number of passes")),
    "tag": ("tag", "s", _values.text),
}
