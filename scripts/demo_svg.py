"""Turns the demo's first frame into the README's picture.

Usage: FORCE_COLOR=1 ./run demo | python3 scripts/demo_svg.py >docs/demo.svg
"""

import html
import re
import sys

CELL_WIDTH, CELL_HEIGHT, MARGIN = 10, 20, 20

# Drawn as shapes (x, y, width, height, corner radius), since viewers' fonts differ.
SHAPES = {"━": (0, 8, 10.5, 4, 0), "┃": (3, -5, 4, 30, 2), "●": (1, 6, 8, 8, 4), "█": (0, 2, 10.5, 16, 0)}
PIXEL = (0, 0, 9, 9, 2)


def rectangle(x: int, y: int, shape: tuple[float, ...], colour: str) -> str:
    left, top, width, height, radius = shape
    return f'<rect x="{x + left}" y="{y + top}" width="{width}" height="{height}" rx="{radius}" fill="{colour}"/>'


def draw_line(line: str, row: int) -> tuple[list[str], int]:
    """Returns SVG elements, and the line's width in cells."""
    elements, column = [], 0
    colours = {"38": "#ccc", "48": "none"}  # the foreground and the background
    for layer, rgb, reset, piece in re.findall(r"\x1b\[([34]8);2;([\d;]+)m|(\x1b\[0m)|([!-~]+|.)", line):
        x, y = MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT
        if layer:
            colours[layer] = "#" + bytes(map(int, rgb.split(";"))).hex()
        elif reset:
            colours = {"38": "#ccc", "48": "none"}
        elif piece == "▀":  # two pixels of a matrix
            elements.append(rectangle(x, y, PIXEL, colours["38"]))
            elements.append(rectangle(x, y + CELL_HEIGHT // 2, PIXEL, colours["48"]))
        elif piece in SHAPES:
            elements.append(rectangle(x, y, SHAPES[piece], colours["38"]))
        elif piece.strip():
            elements.append(f'<text x="{x}" y="{y + 15}" fill="{colours["38"]}">{html.escape(piece)}</text>')
        column += len(piece)
    return elements, column


def main() -> None:
    lines = sys.stdin.read().rstrip().splitlines()
    start, second, *_ = (index for index, line in enumerate(lines) if line.startswith("clock ("))
    rows = [draw_line(line, row) for row, line in enumerate(lines[start:second - 1])]
    width = 2 * MARGIN + CELL_WIDTH * max(columns for _, columns in rows)
    height = 2 * MARGIN + CELL_HEIGHT * len(rows)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
          'font-family="monospace" font-size="16">')
    print('<rect width="100%" height="100%" rx="8" fill="#111"/>')
    for elements, _ in rows:
        print("".join(elements))
    print("</svg>")


if __name__ == "__main__":
    main()
