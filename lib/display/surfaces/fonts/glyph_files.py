"""Reads glyphs from X11's BDF files, and from the drawings in this directory."""

import sys
import unicodedata
from pathlib import Path

# Rows of equal length from the top, with "#" for a lit pixel and "." for a dark one.
Glyph = tuple[str, ...]
Font = dict[str, Glyph]

# Marks and control characters take no space of their own.
UNDRAWN = {"Mn", "Me", "Cc", "Cf"}
REPLACEMENT_CHARACTER = 0xFFFD
# In a drawing, this names the glyph that stands for any character which the font lacks.
UNKNOWN_NAME = "unknown"
UNKNOWN = "\uffff"


def is_blank(glyph: Glyph) -> bool:
    return not any("#" in row for row in glyph)


def trimmed(glyph: Glyph, space: int) -> Glyph:
    """Without dark columns at its sides. A blank glyph becomes `space` columns wide."""
    if is_blank(glyph):
        return ("." * space,) * len(glyph)
    left = min(row.index("#") for row in glyph if "#" in row)
    right = max(row.rindex("#") for row in glyph if "#" in row)
    return tuple(row[left:right + 1] for row in glyph)


def is_drawn(code: int, glyph: Glyph) -> bool:
    if not 0 <= code < REPLACEMENT_CHARACTER:
        return False
    category = unicodedata.category(chr(code))
    # The fonts have a few letters that are blank. Those are better replaced by plainer ones.
    return category not in UNDRAWN and not (category.startswith("L") and is_blank(glyph))


def read_bdf(path: Path, most_columns: int, height: int, space: int) -> Font:
    lines = (line.split() or [""] for line in path.read_text("latin-1").splitlines())
    font = {}
    ascent = code = 0
    box = [0, 0, 0, 0]
    for key, *values in lines:
        if key == "FONTBOUNDINGBOX":
            if int(values[0]) > most_columns or int(values[1]) != height:
                sys.exit(f"{path} is {values[0]}x{values[1]}; it must be {height} high and at most {most_columns} wide")
            ascent = height + int(values[3])
        elif key == "ENCODING":
            code = int(values[0])
        elif key == "BBX":
            box = [int(value) for value in values]
        elif key == "BITMAP":
            width, count, _, bottom = box
            rows = ["." * width] * height
            for y in range(ascent - bottom - count, ascent - bottom):
                figures = next(lines)[0]
                bits = f"{int(figures, 16):0{4 * len(figures)}b}"
                rows[y] = bits[:width].replace("0", ".").replace("1", "#")
            if is_drawn(code, tuple(rows)):
                font[chr(code)] = trimmed(tuple(rows), space)
    if not font:
        sys.exit(f"{path} is not a BDF font")
    return font


def read_drawings(path: Path, height: int) -> Font:
    """Each paragraph is a line of names with the glyphs beneath. A name lists the characters that share its glyph."""
    lines = [line for line in path.read_text("utf-8").splitlines() if not line.startswith("//")]
    font = {}
    for paragraph in "\n".join(lines).strip().split("\n\n"):
        names, *rows = (line.split() for line in paragraph.splitlines())
        if len(rows) != height or any(len(row) != len(names) for row in rows):
            sys.exit(f"{path}: {' '.join(names)} must have {height} rows each")
        for name, glyph in zip(names, zip(*rows)):
            if any(len(row) != len(glyph[0]) or row.strip("#.") for row in glyph):
                sys.exit(f"{path}: the rows of {name} must be equally long, and made of # and .")
            for character in UNKNOWN if name == UNKNOWN_NAME else name:
                font[character] = glyph
    return font
