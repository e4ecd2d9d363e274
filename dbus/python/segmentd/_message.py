"""The keys of a message. The methods that take them as keywords get their signatures from these classes."""

import dataclasses
import math
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal, NamedTuple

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
            key.name: (key.signature, key.convert(value, keyword))
            for keyword, key in _KEYS.items()
            if (value := getattr(self, keyword, None)) is not None
        }

    def seconds_to_end(self) -> float:
        ends = [self.countdown, self.expire or None]
        return min((float(end) for end in ends if end is not None), default=math.inf)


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


class _Key(NamedTuple):
    name: str
    signature: str
    convert: Callable[[Any, str], object]


# By keyword.
_KEYS = {
    "text": _Key("text", "s", _values.message_text),
    "number": _Key("number", "d", _values.number),
    "clock": _Key("clock", "s", _values.clock_format),
    "countdown": _Key("countdown-ms", "u", _values.milliseconds),
    "stopwatch": _Key("stopwatch-ms", "u", _values.milliseconds),
    "align": _Key("align", "s", partial(_values.text, takes='"left", "right" or "center"')),
    "decimals": _Key("decimals", "u", partial(_values.whole, takes="a whole number of decimal places")),
    "unit": _Key("unit", "s", partial(_values.text, takes='a str such as "°C"')),
    "zero_pad": _Key("zero-pad", "b", _values.flag),
    "blink_colon": _Key("blink-colon", "b", _values.flag),
    "blink_digits": _Key("blink-digits", "au", _values.digits),
    "keep_scroll": _Key("keep-scroll", "b", _values.flag),
    "expire": _Key("expire-ms", "u", _values.milliseconds),
    "priority": _Key("priority", "y", _values.byte),
    "passes": _Key("passes", "u", partial(_values.whole, takes="a whole number of scrolls")),
    "tag": _Key("tag", "s", _values.text),
}
_KEYWORDS = {key.name: keyword for keyword, key in _KEYS.items()}


def in_keywords(refusal: str) -> str:
    """Rewords an error of the daemon's. From its first quotation mark on, the names in it are the user's own."""
    ours, mark, theirs = refusal.partition('"')
    return re.sub(r"[\w-]+", lambda word: _KEYWORDS.get(word[0], word[0]), ours) + mark + theirs
