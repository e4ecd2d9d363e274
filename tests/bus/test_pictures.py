"""The manual's pictures of the fonts are drawn here, from what the daemon lights."""

import html
from string import ascii_lowercase, ascii_uppercase

from common import ROOT
from harness import BUILD
from test_messages import show

LIT, DARK = "#f33", "#2a1a1a"
# Segments a to g and the dot, as x, y, width and height.
SEGMENTS = [(4, 0, 16, 4), (20, 4, 4, 16), (20, 24, 4, 16), (4, 40, 16, 4), (0, 24, 4, 16), (0, 4, 4, 16),
            (4, 20, 16, 4), (26, 40, 4, 4)]
# Fourteen segments, in the order of DigitWiring. The slanting ones lean by a fifth figure.
STROKES = [(3, 0, 21, 3), (24, 3, 3, 17), (24, 23, 3, 17), (3, 40, 21, 3), (0, 23, 3, 17), (0, 3, 3, 17),
           (3, 20, 10, 3), (28, 40, 3, 3), (3, 4, 3, 15, 6), (12, 4, 3, 16), (21, 4, 3, 15, -6), (9, 24, 3, 15, -6),
           (12, 23, 3, 16), (15, 24, 3, 15, 6), (14, 20, 10, 3)]


def box_outline(x, y, width, height, lean=0):
    side = f"l{lean} {height}" if lean else f"v{height}"
    return f"M{x} {y}h{width}{side}h-{width}z"


def path(boxes, colour):
    outline = "".join(box_outline(*box) for box in boxes)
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


def check_font(name, display, shapes, rows):
    wiring = display.get("DigitWiring")[0]
    boxes, labels = {True: [], False: []}, []
    for row, characters in enumerate(rows):
        for column, character in enumerate(characters):
            left, top = 16 + 36 * column, 16 + 84 * row
            display.call("SetText", "s", character)
            levels = display.get("Leds")
            for led, (x, y, *size) in zip(wiring, shapes):
                boxes[levels[led] != 0].append((left + x, top + y, *size))
            labels.append(f'<text x="{left + 12}" y="{top + 64}">{html.escape(character)}</text>')
    check_picture(name, 26 + 36 * max(map(len, rows)), 16 + 84 * len(rows), boxes[True], boxes[False], labels)


def test_the_picture_of_the_seven_segment_font_is_current(daemon):
    rows = ["0123456789°μ.-+=_'\"?!", ascii_uppercase, ascii_lowercase, "#$%&()*/;<>@[\\]^`{|}~"]
    check_font("font.svg", daemon.start_with("aip33616"), SEGMENTS, rows)


def test_the_picture_of_the_fourteen_segment_font_is_current(daemon):
    display = daemon.start_with("tm1640", 'common-anode = true\nsegments = "abcdefgnhijklm."')
    rows = ["0123456789°μ.-+=_'\"?!", ascii_uppercase, ascii_lowercase, "#$%&()*/;<>@[\\]^`{|}~",
            "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩ", "ЪЫЬЭЮЯЄІЂЈЉЊЋЏ", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"]
    check_font("font14.svg", display, STROKES, rows)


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


def test_the_picture_of_the_matrix_fonts_is_current(daemon):
    display = daemon.start_with("max7219", 'module = "max7219-fc16"\nchain = 32\nstack.rows = 2')
    samples = ["20:48 -12.5° 45%", "Müll Wäsche gypsy", "☀☁☂❄⚡♥♪⌂✓✗🔔", "Жар Ωμέγα שלום"]
    tall_samples = ["20:48 -12.5° 45%", "Müll gypsy Жар", "☀☁☂❄⚡♥♪⌂", "✓✗🔔 Ωμέγα שלום"]
    wiring, lit, labels, top = display.get("PixelWiring"), [], [], 16
    for font, height in [("normal", 8), ("bold", 8), ("narrow", 8), ("small", 6), ("tall", 16)]:
        labels.append(f'<text x="44" y="{top + 18}">{font}</text>')
        for index, text in enumerate(tall_samples if font == "tall" else samples):
            show(display, text=text, font=font)
            levels = display.get("Leds")
            for pixel in (pixel for pixel, led in enumerate(wiring) if levels[led]):
                x = pixel % 128 + 132 * (index % 2)
                y = pixel // 128 - (16 - height) // 2 + (height + 2) * (index // 2)
                lit.append((88 + 3 * x, top + 3 * y, 2.6, 2.6))
        top += 6 * (height + 2) + 14
    check_picture("fonts.svg", 88 + 3 * 260 + 12, top, lit, [], labels)
