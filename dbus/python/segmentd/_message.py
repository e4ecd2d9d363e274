"""The keys of a message. The methods that take them as keywords get their signatures from these classes."""

import dataclasses
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal, NamedTuple

from . import _values


@dataclasses.dataclass
class _Content:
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
    field: str | None = None
    zone: str | None = None
    pm_led: str | None = None
    until_synced: str | None = None
    paused: bool | None = None

    def encode(self) -> dict[str, tuple[str, object]]:
        return encode(vars(self))


@dataclasses.dataclass(kw_only=True)
class Message(_Content):
    page: str | None = None
    hold: float | None = None


@dataclasses.dataclass(kw_only=True)
class Notification(_Content):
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
    "field": _Key("field", "s", partial(_values.text, takes="one of the names in fields")),
    "zone": _Key("zone", "s", partial(_values.text, takes='the name of a time zone such as "Asia/Tokyo"')),
    "pm_led": _Key("pm-led", "s", _values.led_name),
    "until_synced": _Key("until-synced", "s", partial(_values.text, takes='the text to show, such as "--:--"')),
    "paused": _Key("paused", "b", _values.flag),
    "page": _Key("page", "s", partial(_values.text, takes="a str that names the page")),
    "hold": _Key("hold-ms", "u", _values.milliseconds),
    "priority": _Key("priority", "y", _values.byte),
    "passes": _Key("passes", "u", partial(_values.whole, takes="a whole number of scrolls")),
    "tag": _Key("tag", "s", _values.text),
}
_KEYWORDS = {key.name: keyword for keyword, key in _KEYS.items()}


def encode(keywords: dict[str, Any]) -> dict[str, tuple[str, object]]:
    """Only the keys that were given: the defaults, and which keys suit each other, are the daemon's business."""
    return {
        key.name: (key.signature, key.convert(value, keyword))
        for keyword, key in _KEYS.items()
        if (value := keywords.get(keyword)) is not None
    }


def decode(keys: dict[str, tuple[str, Any]]) -> dict[str, Any]:
    """The keywords of a message from the daemon. Keys that are newer than this client are left out."""
    return {
        _KEYWORDS[name]: value / 1000 if name.endswith("-ms") else value
        for name, (_, value) in keys.items()
        if name in _KEYWORDS
    }


def unknown_keyword(refusal: str) -> str | None:
    """The keyword whose key the daemon says that it has never heard of, if that is its error."""
    found = re.match('there is no key "(.*?)"', refusal)
    return _KEYWORDS.get(found[1]) if found else None


def in_keywords(refusal: str) -> str:
    """Rewords an error of the daemon's. From its first quotation mark on, the names in it are the user's own."""
    ours, mark, theirs = refusal.partition('"')
    ours = re.sub(
        r"(?<=-ms must be )a whole number from (\d+) to (\d+), not (\d+)",
        lambda found: "from {:.10g} to {:.10g} seconds, not {:.10g}".format(*(int(ms) / 1000 for ms in found.groups())),
        ours,
    )
    ours = re.sub(r"\bSet([A-Z][a-z]+)\b", lambda found: f"set_{found[1].lower()}()", ours)
    return re.sub(r"[\w-]+", lambda word: _KEYWORDS.get(word[0], word[0]), ours) + mark + theirs
