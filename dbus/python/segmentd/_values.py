"""Checks Python values and turns them into what goes on the bus."""

import operator
import re
from collections.abc import Callable, Iterable
from typing import SupportsIndex, TypeVar

from ._errors import InvalidArgument

UINT32_MAX = 2**32 - 1

Colour = int | str | Iterable[int]

_Given = TypeVar("_Given")
_Sent = TypeVar("_Sent")

# The bus disconnects a client that sends a NUL or a surrogate, and the daemon cannot read a non-character.
_NOT_TEXT = re.compile(
    "[\0\ud800-\udfff\ufdd0-\ufdef" + "".join(chr(p << 16 | end) for p in range(17) for end in (0xFFFE, 0xFFFF)) + "]"
)


def whole(value: SupportsIndex, what: str, highest: int = UINT32_MAX) -> int:
    try:
        if 0 <= (number := operator.index(value)) <= highest:
            return number
    except TypeError:
        pass
    raise InvalidArgument(f"{what} {value!r} is not allowed; use a whole number from 0 to {highest}")


def level(value: SupportsIndex) -> int:
    return whole(value, "the level", 255)


def priority(value: SupportsIndex) -> int:
    return whole(value, "the priority", 255)


def flag(value: bool) -> bool:
    if value not in (False, True):
        raise InvalidArgument(f"{value!r} is not allowed; use True or False")
    return bool(value)


def each(values: Iterable[_Given], what: str) -> Iterable[_Given]:
    if not isinstance(values, Iterable):
        raise InvalidArgument(f"{values!r} is not allowed; use a sequence of {what}")
    return values


def digits(values: Iterable[int]) -> list[int]:
    return [whole(value, "the digit") for value in each(values, "digits")]


def levels(values: Iterable[int]) -> bytes:
    return bytes(level(value) for value in each(values, "levels"))


def colour(value: Colour) -> bytes:
    if isinstance(value, str):
        if not re.fullmatch("#[0-9a-fA-F]{6}", value):
            raise InvalidArgument(f'the colour {value!r} is not allowed; use six hex digits, such as "#ff8800"')
        return bytes.fromhex(value[1:])
    return levels([value] if isinstance(value, int) else value)


def number(value: float) -> float:
    try:
        if not isinstance(value, (str, bytes)):
            return float(value)
    except OverflowError:
        return float("inf")
    except TypeError:
        pass
    raise InvalidArgument(f"{value!r} is not allowed; use a number")


def milliseconds(seconds: float) -> int:
    ms = number(seconds) * 1000
    if not 0 <= ms <= UINT32_MAX:
        raise InvalidArgument(f"the time {seconds!r} is not allowed; use 0 to {UINT32_MAX // 1000} seconds")
    # 0 has meanings of its own, which a very short time must not take on.
    return max(round(ms), 1 if ms > 0 else 0)


def lifetime(seconds: float | None) -> int:
    return 0 if seconds is None else milliseconds(seconds)


def steps(values: Iterable[tuple[int, float]]) -> list[tuple[int, int]]:
    return timed(values, level)


def timed(pairs: Iterable[tuple[_Given, float]], convert: Callable[[_Given], _Sent]) -> list[tuple[_Sent, int]]:
    try:
        unpacked = [(value, seconds) for value, seconds in pairs]
    except (TypeError, ValueError):
        raise InvalidArgument("steps and frames are lists of pairs, such as [(255, 1.5), (0, 1.5)]") from None
    return [(convert(value), milliseconds(seconds)) for value, seconds in unpacked]


def text(value: str) -> str:
    if not isinstance(value, str):
        raise InvalidArgument(f"{value!r} is not allowed; use a str, or set_number() for a number")
    if found := _NOT_TEXT.search(value):
        raise InvalidArgument(f"text cannot hold {found.group()!r}")
    return value
