"""Makes the matrix fonts as C++ tables: font_table.py OUTPUT.cpp 4x6.bdf 5x8.bdf 6x10.bdf 10x20.bdf"""

import sys
from pathlib import Path

from emboldening import emboldened
from fitting import Window, fitted
from glyph_files import Font, Glyph, read_bdf, read_drawings


def drawings(name: str, height: int) -> Font:
    return read_drawings(Path(__file__).with_name(name + ".txt"), height)


def with_margin(glyph: Glyph) -> Glyph:
    dark = "." * len(glyph[0])
    return (dark, *glyph, dark)


def make_fonts(x4x6: Font, x5x8: Font, x6x10: Font, x10x20: Font) -> dict[str, Font]:
    """Where several sources have a character, the last one counts."""
    icons = drawings("icons", 8)
    small = x4x6 | drawings("small", 6)
    narrow = x5x8 | icons | drawings("narrow", 8)
    # For text that only just fits: nothing in it is wider than in X11's font, or than the unknown glyph.
    tight = narrow | {character: with_margin(small[character]) for character in icons}
    tight |= {character: x5x8[character] for character in "MΜМṀWŴẀẂẄ%♥♪" if character in x5x8}

    letters = x5x8 | fitted(x6x10, Window(top=1, baseline=7, bottom=8), drawings("normal", 8))
    normal = letters | icons
    bold = {character: emboldened(glyph) for character, glyph in letters.items()} | icons | drawings("bold", 8)

    # The rest of the large font is left out, so that text can change to a smaller font and keep its letters.
    large = {character: glyph for character, glyph in x10x20.items() if character in normal}
    tall = fitted(large, Window(top=2, baseline=15, bottom=17), drawings("tall", 16))
    return {"small": small, "tight": tight, "narrow": narrow, "normal": normal, "bold": bold, "tall": tall}


def table(name: str, font: Font) -> str:
    entries = []
    columns: list[int] = []
    for character, glyph in sorted(font.items()):
        entries.append(f"{{{ord(character):#x}, {len(columns)}, {len(glyph[0])}}},\n")
        for pixels in zip(*glyph):
            columns.append(sum(1 << y for y, pixel in enumerate(pixels) if pixel == "#"))
    height = len(font["0"])
    return (
        f"constexpr PixelFont::Entry {name}_entries[] = {{\n{''.join(entries)}}};\n"
        f"constexpr Cell {name}_columns[] = {{{', '.join(map(str, columns))}}};\n"
        f"constinit const PixelFont {name}_font{{{height}, {name}_entries, {name}_columns}};\n\n"
    )


def main(output: str, x4x6: str, x5x8: str, x6x10: str, x10x20: str) -> None:
    fonts = make_fonts(
        read_bdf(Path(x4x6), most_columns=5, height=6, space=2),
        read_bdf(Path(x5x8), most_columns=5, height=8, space=2),
        read_bdf(Path(x6x10), most_columns=6, height=10, space=2),
        read_bdf(Path(x10x20), most_columns=10, height=20, space=4),
    )
    tables = "".join(table(name, font) for name, font in fonts.items())
    Path(output).write_text(
        f'#include "display/surfaces/pixel_font.hpp"\n\nnamespace segmentd::display {{\n\n{tables}}}\n'
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
