"""Doubles the strokes of a glyph, and keeps the gaps between them open."""

from glyph_files import Glyph, is_blank


def widened(glyph: Glyph) -> Glyph:
    """With one more column wherever two strokes run a single pixel apart, as in m."""
    rows = [""] * len(glyph)
    for x in range(len(glyph[0])):
        is_gap = x > 0 and sum(row[x - 1:x + 2] == "#.#" for row in glyph) > 1
        for y, row in enumerate(glyph):
            rows[y] += row[x]
            if is_gap:
                rows[y] += "#" if row[x:x + 2] == "##" else "."
    return tuple(rows)


def thickened(row: str) -> str:
    """Each stroke grows to the right, or to the left where it would meet the next."""
    padded = f"..{row}.."
    pixels = list(padded)
    for x in range(2, len(padded) - 2):
        if padded[x:x + 3] == "#..":
            pixels[x + 1] = "#"
        elif padded[x - 1:x + 3] == ".#.#" and x > 2 and pixels[x - 2:x] == [".", "."]:
            pixels[x - 1] = "#"
    return "".join(pixels[2:-1])


def emboldened(glyph: Glyph) -> Glyph:
    if is_blank(glyph):
        return glyph
    return tuple(thickened(row) for row in widened(glyph))
