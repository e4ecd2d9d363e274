"""Turns a picture, which is rows of levels or a Pillow image, into the levels of a matrix."""

from collections.abc import Iterable
from typing import Any, Protocol, runtime_checkable

from . import _values
from ._errors import InvalidArgument


@runtime_checkable
class Image(Protocol):
    """As much of a Pillow image as is needed, so that Pillow is not."""

    def convert(self, mode: str, /) -> Any:
        ...

    def tobytes(self) -> bytes:
        ...


Picture = Iterable[Iterable[int]] | Image


def rows(picture: Picture, name: str) -> list[bytes]:
    if not isinstance(picture, Image):
        return _values.each(picture, name, "a list of rows of levels, or a Pillow image", _values.levels)
    # By way of RGBA, which every kind of transparency survives. What is transparent is dark.
    image = picture.convert("RGBA").convert("LA")
    data, (width, height) = image.tobytes(), image.size
    levels = bytes(grey * alpha // 255 for grey, alpha in zip(data[::2], data[1::2]))
    return [levels[row * width:(row + 1) * width] for row in range(height)]


def check_size(rows: list[bytes], name: str, width: int, height: int) -> None:
    """The daemon sees only the number of levels, which a picture on its side would also have."""
    widths = sorted({len(row) for row in rows}) or [0]
    if widths != [width] or len(rows) != height:
        given = f"{' or '.join(map(str, widths))} wide and {len(rows)} high"
        raise InvalidArgument(f"{name} takes pixels {width} wide and {height} high, not {given}")
