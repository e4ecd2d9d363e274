"""The keys of a message. The methods that take them as keywords get their signatures from these classes."""

import dataclasses
import datetime
import re
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, Literal, NamedTuple

from . import _pixels, _values
from ._errors import InvalidArgument
from ._pixels import Picture

Font = Literal["normal", "bold", "narrow", "small", "tall"]


class _Key(NamedTuple):
    name: str
    signature: str
    convert: Callable[[Any, str], object]


def _key(name: str, signature: str, convert: Callable[..., object], takes: str | None = None) -> Any:
    """A keyword that is sent as this key. `takes` is what an error says that it takes, if `convert` needs telling."""
    if takes is not None:
        convert = partial(convert, takes=takes)
    return dataclasses.field(default=None, metadata={"key": _Key(name, signature, convert)})


# To add a key, add its row to one of these three classes.
@dataclasses.dataclass
class _Content:
    text: str | None = _key("text", "s", _values.message_text)
    _: dataclasses.KW_ONLY
    number: float | None = _key("number", "d", _values.number)
    clock: str | None = _key("clock", "s", _values.clock_format)
    countdown: float | None = _key("countdown-ms", "u", _values.milliseconds)
    stopwatch: float | None = _key("stopwatch-ms", "u", _values.milliseconds)
    pixels: Picture | None = _key("pixels", "ay", _pixels.levels)
    threshold: dataclasses.InitVar[int | None] = None
    font: Font | None = _key("font", "s", _values.text, 'the name of a font such as "bold"')
    countdown_to: str | datetime.date | None = _key("countdown-to", "s", _values.date)
    bar: float | None = _key("bar", "d", _values.number, "a number from 0 to 1, such as 0.5 for half")
    align: Literal["left", "right", "center"] | None = _key("align", "s", _values.text, '"left", "right" or "center"')
    decimals: int | None = _key("decimals", "u", _values.whole, "a whole number of decimal places")
    unit: str | None = _key("unit", "s", _values.text, 'a str such as "°C"')
    zero_pad: bool | None = _key("zero-pad", "b", _values.flag)
    blink_colon: bool | None = _key("blink-colon", "b", _values.flag)
    blink_digits: Iterable[int] | None = _key("blink-digits", "au", _values.digits)
    keep_scroll: bool | None = _key("keep-scroll", "b", _values.flag)
    scroll_in: bool | None = _key("scroll-in", "b", _values.flag)
    expire: float | None = _key("expire-ms", "u", _values.milliseconds)
    field: str | None = _key("field", "s", _values.text, "one of the names in fields")
    zone: str | None = _key("zone", "s", _values.text, 'the name of a time zone such as "Asia/Tokyo"')
    pm_led: str | None = _key("pm-led", "s", _values.led_name)
    until_synced: str | None = _key("until-synced", "s", _values.text, 'the text to show, such as "--:--"')
    paused: bool | None = _key("paused", "b", _values.flag)
    prefix: str | None = _key("prefix", "s", _values.text, 'a str such as "$"')
    locale: str | None = _key("locale", "s", _values.text, 'the name of a locale such as "de_DE"')
    blink: bool | None = _key("blink", "b", _values.flag)
    level: int | None = _key("level", "y", _values.byte)

    def __post_init__(self, threshold: int | None) -> None:
        # Rows can be read twice, which the caller's iterator cannot.
        if self.pixels is not None:
            self.pixels = _pixels.rows(self.pixels, "pixels", threshold)
        elif _pixels.lowest_lit(threshold) is not None:
            raise InvalidArgument("threshold goes only with pixels")

    def encode(self) -> dict[str, tuple[str, object]]:
        return encode(vars(self))


@dataclasses.dataclass(kw_only=True)
class Message(_Content):
    page: str | None = _key("page", "s", _values.text, "a str that names the page")
    hold: float | None = _key("hold-ms", "u", _values.milliseconds)
    hours: str | None = _key("hours", "s", _values.text, 'a str such as "07:00-22:00"')


@dataclasses.dataclass(kw_only=True)
class Notification(_Content):
    priority: int | None = _key("priority", "y", _values.byte)
    passes: int | None = _key("passes", "u", _values.whole, "a whole number of scrolls")
    tag: str | None = _key("tag", "s", _values.text)
    brightness: int | None = _key("brightness", "y", _values.byte)


@dataclasses.dataclass(kw_only=True)
class AwaitedMessage(Message):
    timeout: float | None = None


@dataclasses.dataclass(kw_only=True)
class AwaitedNotification(Notification):
    timeout: float | None = None


@dataclasses.dataclass(frozen=True)
class Timer:
    """A countdown or a stopwatch, as it is at this moment."""

    notification: int | None
    """The id, if it is a notification."""
    field: str
    page: str
    seconds: float
    """What is left of a countdown, or what a stopwatch has reached."""
    paused: bool


# By keyword.
_KEYS: dict[str, _Key] = {
    row.name: row.metadata["key"] for row in dataclasses.fields(Message) + dataclasses.fields(Notification)
}
_KEYWORDS = {key.name: keyword for keyword, key in _KEYS.items()}


def encode(keywords: dict[str, Any]) -> dict[str, tuple[str, object]]:
    """Only the keys that were given: the defaults, and which keys suit each other, are the daemon's business."""
    return {
        key.name: (key.signature, key.convert(keywords[keyword], keyword))
        for keyword, key in _KEYS.items()
        if keywords.get(keyword) is not None
    }


def decode(keys: dict[str, tuple[str, Any]]) -> dict[str, Any]:
    """The keywords of a message from the daemon. Keys that are newer than this client are left out."""
    return {
        _KEYWORDS[name]: value / 1000 if name.endswith("-ms") else value
        for name, (_, value) in keys.items()
        if name in _KEYWORDS
    }


def decode_timers(timers: Iterable[tuple[int, str, str, int, bool]]) -> list[Timer]:
    return [Timer(id or None, field, page, ms / 1000, paused) for id, field, page, ms, paused in timers]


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
