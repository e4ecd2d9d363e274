"""Checks a method's arguments, and turns them into what goes on the bus.

Each function is given the argument's name as the caller knows it, so that an error can say what that argument takes.
"""

import datetime
import math
import operator
import re
import reprlib
from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex, TypeVar, cast

from ._errors import InvalidArgument

UINT32_MAX = 2**32 - 1

Colour = int | str | Iterable[int]

_Sent = TypeVar("_Sent")

# The bus disconnects a client that sends a NUL or a surrogate, and the daemon cannot read a non-character.
_NOT_TEXT = re.compile(
    "[\0\ud800-\udfff\ufdd0-\ufdef" + "".join(chr(p << 16 | end) for p in range(17) for end in (0xFFFE, 0xFFFF)) + "]"
)


def refusal(value: object, name: str, takes: str) -> InvalidArgument:
    return InvalidArgument(f"{name} takes {takes}, not {reprlib.repr(value)}")


def text(value: str, name: str, takes: str = "a str") -> str:
    if not isinstance(value, str):
        raise refusal(value, name, takes)
    found = _NOT_TEXT.search(value)
    if found:
        raise InvalidArgument(f"{name} cannot hold {found.group()!r}")
    return value


def message_text(value: str, name: str) -> str:
    is_number = isinstance(value, (int, float)) and not isinstance(value, bool)
    return text(value, name, "a str (for a number, use number= or set_number())" if is_number else "a str")


def clock_format(value: str, name: str) -> str:
    return text(value, name, 'a strftime format such as "%H:%M"')


def led_name(value: str, name: str) -> str:
    return text(value, name, "one of the names in named_leds")


def date(value: str | datetime.date, name: str) -> str:
    takes = 'a local date such as "2027-01-01" or "2027-01-01 18:30", or a date or datetime with no tzinfo'
    if isinstance(value, datetime.datetime):
        if value.tzinfo is not None:
            raise refusal(value, name, takes)
        return value.isoformat(" ", "seconds" if value.second else "minutes")
    if isinstance(value, datetime.date):
        return value.isoformat()
    return text(value, name, takes)


def flag(value: bool, name: str) -> bool:
    if isinstance(value, Iterable) or value not in (False, True):
        raise refusal(value, name, "True or False")
    return bool(value)


def whole(value: SupportsIndex, name: str, takes: str, highest: int = UINT32_MAX) -> int:
    try:
        number = operator.index(value)
        if 0 <= number <= highest:
            return number
    except TypeError:
        pass
    raise refusal(value, name, takes)


def byte(value: SupportsIndex, name: str) -> int:
    return whole(value, name, "a whole number from 0 to 255", 255)


def position(value: SupportsIndex, name: str) -> int:
    return whole(value, name, "a whole number, counted from 0")


def repeat(value: SupportsIndex) -> int:
    return whole(value, "repeat", "a whole number of times, or 0 for ever")


def number(value: float, name: str, takes: str = "an int or a float") -> float:
    try:
        if not isinstance(value, (str, bytes)):
            return float(value)
    except OverflowError:
        return math.inf
    except (TypeError, ValueError):
        pass
    raise refusal(value, name, takes)


def fraction(value: float, name: str) -> float:
    takes = "a number from 0 to 1, such as 0.5 for half"
    part = number(value, name, takes)
    if not 0 <= part <= 1:
        raise refusal(value, name, takes)
    return part


def milliseconds(seconds: float, name: str, lowest: int = 0, highest: int = UINT32_MAX) -> int:
    takes = f"a number of seconds from {lowest / 1000:g} to {highest // 1000}"
    exact = number(seconds, name, takes) * 1000
    if not 0 <= exact <= UINT32_MAX:
        raise refusal(seconds, name, takes)
    # 0 has meanings of its own, which a very short time must not take on.
    ms = max(round(exact), 1) if exact > 0 else 0
    if not lowest <= ms <= highest:
        raise refusal(seconds, name, takes)
    return ms


def lifetime(seconds: float | None, name: str) -> int:
    return 0 if seconds is None else milliseconds(seconds, name)


def each(values: Iterable[Any], name: str, takes: str, convert: Callable[[Any, str], _Sent]) -> list[_Sent]:
    if not isinstance(values, Iterable) or (isinstance(values, str) and values):
        raise refusal(values, name, takes)
    return [convert(value, f"{name}[{index}]") for index, value in enumerate(values)]


def pair(value: Any, name: str, takes: str) -> tuple[Any, Any]:
    try:
        first, second = value
    except (TypeError, ValueError):
        raise refusal(value, name, takes) from None
    return first, second


def digits(values: Iterable[int], name: str) -> list[int]:
    return each(values, name, "a list of digits, counted from 0", position)


def levels(values: Iterable[int], name: str) -> bytes:
    return bytes(each(values, name, "a list of whole numbers from 0 to 255", byte))


def colour(value: Colour, name: str) -> bytes:
    takes = 'a whole number from 0 to 255, a list of them with one for each LED, or a colour such as "#ff8800"'
    if isinstance(value, str):
        if not re.fullmatch("#[0-9a-fA-F]{6}", value):
            raise refusal(value, name, takes)
        return bytes.fromhex(value[1:])
    if isinstance(value, Iterable):
        return levels(cast(Iterable[int], value), name)
    return bytes([whole(value, name, takes, 255)])


def led_indexes(leds: Iterable[int | tuple[int, int]], name: str, segments: int) -> list[int]:
    def index(led: int | tuple[int, int], name: str) -> int:
        takes = "a pair of (grid, segment), or an index into the leds property"
        if not isinstance(led, (tuple, list)):
            return whole(led, name, takes)
        grid, segment = pair(led, name, takes)
        grid = position(grid, f"the grid of {name}")
        segment = whole(segment, f"the segment of {name}", f"a whole number from 0 to {segments - 1}", segments - 1)
        return whole(grid * segments + segment, name, takes)

    return each(leds, name, "a list of (grid, segment) pairs, such as one from named_led_wiring", index)


def timed(
    pairs: Iterable[tuple[Any, float]], name: str, first: str, convert: Callable[[Any, str], _Sent]
) -> list[tuple[_Sent, int]]:
    """Steps or frames. `first` is the word for what comes before the seconds in each."""

    def convert_pair(item: tuple[Any, float], name: str) -> tuple[_Sent, int]:
        value, seconds = pair(item, name, f"a pair of ({first}, seconds)")
        return convert(value, f"the {first} of {name}"), milliseconds(seconds, f"the time of {name}")

    return each(pairs, name, f"a list of ({first}, seconds) pairs", convert_pair)


def steps(pairs: Iterable[tuple[int, float]]) -> list[tuple[int, int]]:
    return timed(pairs, "steps", "level", byte)


def colour_steps(pairs: Iterable[tuple[Colour, float]]) -> list[tuple[bytes, int]]:
    return timed(pairs, "steps", "value", colour)
