"""The manual's pictures of the fonts are drawn here, from what the daemon lights."""

import html

from common import ROOT
from harness import BUILD
from test_messages import show

LIT, DARK = "#f33", "#2a1a1a"
# Segments a to g and the dot, as x, y, width and height.
SEGMENTS = [(4, 0, 16, 4), (20, 4, 4, 16), (20, 24, 4, 16), (4, 40, 16, 4), (0, 24, 4, 16), (0, 4, 4, 16),
            (4, 20, 16, 4), (26, 40, 4, 4)]


def path(boxes, colour):
    outline = "".join(f"M{x} {y}h{width}v{height}h-{width}z" for x, y, width, height in boxes)
    return f'<path fill="{colour}" d="{outline}"/>'


def check_picture(name, width, height, lit, dark, labels=()):
    svg = "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="monospace" '
        'font-size="16" text-anchor="middle" fill="#ccc">',
        '<rect width="100%" height="100%" rx="8" fill="#111"/>', path(dark, DARK), path(lit, LIT), *labels, "</svg>\n",
    ])
    (BUILD / name).write_text(svg)
    is_current = (ROOT / "docs" / name).read_text() == svg
    assert is_current, f"if the font was meant to change, copy {BUILD / name} to docs"


def test_the_picture_of_the_seven_segment_font_is_current(daemon):
    display = daemon.start_with("aip33616")
    letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
    rows = ["0123456789°μ.-+=_'\"?!", letters, letters.lower(), "#$%&()*/;<>@[\\]^`{|}~"]
    boxes, labels = {True: [], False: []}, []
    for row, characters in enumerate(rows):
        for column, character in enumerate(characters):
            left, top = 16 + 36 * column, 16 + 84 * row
            display.call("SetText", "s", character)
            for level, (x, y, *size) in zip(display.get("Leds"), SEGMENTS):
                boxes[level != 0].append((left + x, top + y, *size))
            labels.append(f'<text x="{left + 12}" y="{top + 64}">{html.escape(character)}</text>')
    check_picture("font.svg", 26 + 36 * len(letters), 16 + 84 * len(rows), boxes[True], boxes[False], labels)


def test_the_picture_of_a_matrix_is_current(daemon):
    display = daemon.start_with("max7219", 'module = "max7219-fc16"\nscroll-ms = 60000')
    messages = [{"text": "20:48"}, {"number": -12.5, "unit": "°"}, {"clock": "20:48:59"},
                {"text": "Grüße"}, {"text": "Привет"}, {"text": "3,67 €"}]
    boxes = {True: [], False: []}
    for index, message in enumerate(messages):
        show(display, **message, align="center")
        levels = display.get("Leds")
        for pixel, led in enumerate(display.get("PixelWiring")):
            left, top = 16 + 272 * (index % 3), 16 + 80 * (index // 3)
            boxes[levels[led] != 0].append((left + 8 * (pixel % 32), top + 8 * (pixel // 32), 7, 7))
    check_picture("matrix.svg", 16 + 272 * 3, 16 + 80 * 2, boxes[True], boxes[False])
