"""Fits a font to fewer rows, and keeps its accents and tails."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from glyph_files import Font, Glyph, is_blank


@dataclass(frozen=True)
class Window:
    """The rows of the original font that remain."""

    top: int
    baseline: int  # the lowest row of a capital
    bottom: int


def merged(glyph: Glyph, y: int) -> Glyph:
    """With row `y` and the one beneath it made into one."""
    row = "".join("#" if "#" in pair else "." for pair in zip(glyph[y], glyph[y + 1]))
    return (*glyph[:y], row, *glyph[y + 2:])


def merging_cost(glyph: Glyph, y: int) -> tuple[float, int]:
    """Lowest for the rows whose merging changes the shape least. Among equal rows, the longest run gives way."""
    upper, lower = glyph[y], glyph[y + 1]
    if upper == lower:
        return 1, -glyph.count(upper)
    if "#" not in lower:
        # An accent of several rows can be made out when it touches its letter. A dot or a bar cannot.
        accent_rows = sum("#" in row for row in glyph[:y + 1])
        return (0 if accent_rows > 1 else 20), 0
    if "#" not in upper:
        return 20, 0
    return 1 + sum(a != b for a, b in zip(upper, lower)), 0


def lowered(glyph: Glyph, window: Window) -> Glyph:
    """With all that stood above the window pressed down into it. The baseline stays."""
    while not is_blank(glyph[:window.top]):
        first = next(y for y, row in enumerate(glyph) if "#" in row)
        if is_blank(glyph[window.baseline:window.baseline + 1]):
            y = window.baseline - 1 if is_blank(glyph[window.baseline - 1:window.baseline]) else first
        else:
            y = min(range(first, window.baseline), key=lambda y: merging_cost(glyph, y))
        glyph = ("." * len(glyph[0]), *merged(glyph, y))
    return glyph


def is_hook(glyph: Glyph, window: Window) -> bool:
    """Whether the tail is a wide curve, as in g, which is lost if its rows are merged."""
    tail = glyph[window.baseline + 1:]
    lit = [x for row in tail for x, pixel in enumerate(row) if pixel == "#"]
    return len({row for row in tail if "#" in row}) > 1 and max(lit) - min(lit) >= len(glyph[0]) * 2 / 3


def raised(glyph: Glyph, window: Window) -> Glyph:
    """With all that hung beneath the window pressed up into it. A tail shortens, and a hook takes room from above."""
    while not is_blank(glyph[window.bottom + 1:]):
        lit = [y for y, row in enumerate(glyph) if "#" in row]
        first = lit[0] if is_hook(glyph, window) else window.baseline + 1
        y = min(reversed(range(first, lit[-1])), key=lambda y: merging_cost(glyph, y)[0], default=first)
        glyph = (*merged(glyph, y), "." * len(glyph[0]))
    return glyph


def fittings(glyph: Glyph, window: Window) -> Iterator[Glyph]:
    """The ways to fit a glyph, the best first. The later ones let it sink beneath the baseline."""
    for sunk in range(window.bottom - window.baseline + 1):
        moved = Window(window.top - sunk, window.baseline, window.bottom - sunk)
        if moved.top < 0 or (sunk > 0 and not is_blank(glyph[moved.bottom + 1:])):
            return
        yield raised(lowered(glyph, moved), moved)[moved.top:moved.bottom + 1]


def fitted(font: Font, window: Window, drawings: Font) -> Font:
    """Characters that differed still differ where that can be done: pressed down, Ó would be the same as ó."""
    def precedence(character: str) -> tuple[bool, bool]:
        return not is_blank(font[character][:window.top]), unicodedata.category(character) != "Ll"

    result = dict(drawings)
    originals = {glyph: font.get(character) for character, glyph in drawings.items()}
    for character in sorted(font.keys() - drawings.keys(), key=lambda character: (precedence(character), character)):
        original = font[character]
        choices = list(fittings(original, window))
        unique = [glyph for glyph in choices if originals.get(glyph, original) == original]
        needs_room = not is_blank(original[:window.top])
        result[character] = unique[0] if unique and needs_room else choices[0]
        originals.setdefault(result[character], original)
    return result
