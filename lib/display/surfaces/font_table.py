"""Turns a BDF font into a C++ table: font_table.py NAME HEIGHT FONT.bdf OUTPUT.cpp"""

import sys
import unicodedata
from collections.abc import Iterator
from pathlib import Path

MOST_COLUMNS = 5
BLANK_COLUMNS = 2
# Marks and control characters take no space of their own.
UNDRAWN = {"Mn", "Me", "Cc", "Cf"}


def read_glyphs(path: Path, height: int) -> Iterator[tuple[int, list[int]]]:
    """Each character with its columns, in which bit 0 is the top row."""
    lines = (line.split() or [""] for line in path.read_text("latin-1").splitlines())
    ascent = code = 0
    box = [0, 0, 0, 0]
    for key, *values in lines:
        if key == "FONTBOUNDINGBOX":
            if int(values[0]) > MOST_COLUMNS or int(values[1]) != height:
                sys.exit(f"{path} is {values[0]}x{values[1]}; it must be {height} high and at most {MOST_COLUMNS} wide")
            ascent = height + int(values[3])
        elif key == "ENCODING":
            code = int(values[0])
        elif key == "BBX":
            box = [int(value) for value in values]
        elif key == "BITMAP":
            width, rows, _, bottom = box
            bitmap = [int(next(lines)[0][:2], 16) for _ in range(rows)]
            top = ascent - bottom - rows
            yield code, [sum((row >> (7 - x) & 1) << (top + y) for y, row in enumerate(bitmap)) for x in range(width)]


def trimmed(columns: list[int]) -> list[int]:
    lit = [x for x, column in enumerate(columns) if column]
    return columns[lit[0]:lit[-1] + 1] if lit else [0] * BLANK_COLUMNS


def is_drawn(code: int, columns: list[int]) -> bool:
    category = unicodedata.category(chr(code))
    # The fonts have a few letters that are blank. Those are better folded.
    return category not in UNDRAWN and (any(columns) or not category.startswith("L"))


def main(name: str, height: str, font: str, output: str) -> None:
    rows = [
        f"    {{{code:#06x}, {len(columns)}, {{{', '.join(map(str, columns))}}}}},\n"
        for code, columns in sorted((code, trimmed(columns)) for code, columns in read_glyphs(Path(font), int(height)))
        if 0 <= code < 0xFFFD and is_drawn(code, columns)
    ]
    if not rows:
        sys.exit(f"{font} is not a BDF font")
    Path(output).write_text(
        '#include "display/surfaces/pixel_font.hpp"\n\nnamespace segmentd::display {\n\n'
        f"constexpr PixelGlyph {name}_rows[] = {{\n{''.join(rows)}}};\n"
        f"constinit const std::span<const PixelGlyph> {name} = {name}_rows;\n\n}}\n"
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
