"""Turns a picture, which is rows of levels or a Pillow image, into the levels of a matrix."""

import array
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

HALF_GREY = 128


def rows(picture: Picture, name: str, threshold: int | None = None) -> list[bytes]:
    """With a threshold, levels from it upwards are full and the rest are dark. True stands for half grey."""
    if isinstance(picture, Image):
        found = _image_rows(picture)
    else:
        found = _values.each(picture, name, "a list of rows of levels, or a Pillow image", _values.levels)
    lowest = lowest_lit(threshold)
    if lowest is None:
        return found
    cut = bytes(255 if level >= lowest else 0 for level in range(256))
    return [row.translate(cut) for row in found]


def lowest_lit(threshold: int | None) -> int | None:
    """The lowest level that a threshold lights, or None if there is no threshold."""
    if threshold is None or threshold is False:
        return None
    if threshold is True:
        return HALF_GREY
    # What is dark or transparent stays so, even at a threshold of 0.
    return max(_values.whole(threshold, "threshold", "True or a level up to 255", 255), 1)


def levels(picture: Picture, name: str) -> bytes:
    return b"".join(rows(picture, name))


def split(levels: bytes, width: int) -> list[bytes]:
    return [levels[start:start + width] for start in range(0, len(levels), width or 1)]


def _image_rows(image: Any) -> list[bytes]:
    if _has_16_bits(image):
        # Pillow's own conversion would clip these at 255.
        clear = image.info.get("transparency")
        greys = array.array("i", image.convert("I").tobytes())
        levels = bytes(0 if grey == clear else round(min(max(grey, 0), 0xFFFF) / 257) for grey in greys)
    else:
        # By way of RGBA, which every kind of transparency survives. What is transparent is dark.
        data = image.convert("RGBA").convert("LA").tobytes()
        levels = bytes(grey * alpha // 255 for grey, alpha in zip(data[::2], data[1::2]))
    return split(levels, image.size[0])


def _has_16_bits(image: Any) -> bool:
    """Older versions of Pillow open a 16-bit file in mode "I", in which a program may also draw levels up to 255."""
    if image.mode == "I":
        return image.format is not None or max(image.getdata(), default=0) > 255
    return bool(image.mode.startswith("I;16"))


def check_size(rows: list[bytes], name: str, width: int, height: int) -> None:
    """The daemon sees only the number of levels, which a picture on its side would also have."""
    widths = sorted({len(row) for row in rows}) or [0]
    if widths != [width] or len(rows) != height:
        given = f"{' or '.join(map(str, widths))} wide and {len(rows)} high"
        raise InvalidArgument(f"{name} takes pixels {width} wide and {height} high, not {given}")
