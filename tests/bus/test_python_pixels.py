import asyncio
import io
import sys

import pytest
import segmentd
from harness import display_config, run
from PIL import Image
from python_client import fresh_connection  # noqa: F401
from segmentd import aio

# Eight wide and four high, with every pixel different.
ROWS = [[8 * y + x + 1 for x in range(8)] for y in range(4)]


@pytest.fixture
def display(daemon):
    matrix = 'matrix = { grids = "rows", rows = [3, 2, 1, 0] }\nfields.icon = { from = 5, top = 2 }'
    daemon.start(display_config("panel", "aip33616", matrix) + display_config("plain", "aip1616", first_line=5))
    return segmentd.Display("panel")


def shown(display):
    leds, segments = display.leds, display.segments
    return [[leds[grid * segments + segment] for grid, segment in row] for row in display.pixel_wiring]


def image_of(mode, *pixels):
    image = Image.new(mode, (8, 4))
    image.putdata(pixels)
    return image


def test_rows_go_from_the_top_left(display):
    assert (display.width, display.height, display.pixel_wiring[0][:2]) == (8, 4, [(3, 0), (3, 1)])
    display.set_pixels(ROWS)
    assert shown(display) == ROWS and display.leds[:8] == ROWS[3]
    asyncio.run(aio.Display("panel").set_pixels(bytes(row) for row in reversed(ROWS)))
    assert shown(display) == ROWS[::-1]


def test_an_images_greys_are_the_levels(display):
    display.set_pixels(image_of("L", *sum(ROWS, [])))
    assert shown(display) == ROWS

    palette = image_of("P", 1, 2)
    palette.putpalette([0, 0, 0, 255, 255, 255, 90, 90, 90])
    palette.info["transparency"] = 1
    for image, first in [
        (image_of("1", 0, 1), [0, 255]),
        (image_of("RGB", (255, 255, 255), (255, 0, 0)), [255, 76]),
        (image_of("RGBA", (255, 255, 255, 0), (255, 255, 255, 128)), [0, 128]),
        (palette, [0, 90]),
    ]:
        display.set_pixels(image)
        assert sum(shown(display), []) == first + [0] * 30, image.mode


def test_a_16_bit_image_is_scaled(display):
    deep = Image.frombytes("I;16", (8, 4), b"".join((257 * level).to_bytes(2, "little") for level in sum(ROWS, [])))
    file = io.BytesIO()
    deep.save(file, "PNG")
    for image in [deep, Image.open(file), deep.convert("I"), image_of("I", *sum(ROWS, []))]:
        display.clear()
        display.set_pixels(image)
        assert shown(display) == ROWS, image.mode


def test_a_threshold_cuts_after_transparency(display):
    image = image_of("LA", (127, 255), (128, 255), (255, 100), (255, 200), (255, 0))
    for threshold, first in [(True, [0, 255, 0, 255, 0]), (100, [255, 255, 255, 255, 0])]:
        display.set_pixels(image, threshold=threshold)
        assert sum(shown(display), []) == first + [0] * 27
        display.clear()
        display.show(pixels=image, threshold=threshold)
        assert sum(shown(display), []) == first + [0] * 27
    with pytest.raises(segmentd.InvalidArgument, match="threshold takes True or a level"):
        display.set_pixels(image, threshold=0.5)
    with pytest.raises(segmentd.InvalidArgument, match="only with pixels"):
        display.show("Hi", threshold=True)


def test_a_picture_is_a_page_or_a_notification(display):
    icon = [[1, 2, 3], [4, 5, 6]]
    assert (display.fields, display.field_rows) == ({"icon": (5, 7)}, {"icon": (2, 3)})
    display.show(pixels=iter(icon), field="icon")
    assert display.messages == [{"pixels": icon, "field": "icon"}]
    with display.notification(pixels=ROWS):
        assert shown(display) == ROWS
    assert [row[5:] for row in shown(display)] == [[0] * 3] * 2 + icon
    asyncio.run(aio.Display("panel").show(pixels=image_of("L", *sum(ROWS, []))))
    assert shown(display) == ROWS
    for call in [display.show, display.show_and_wait, display.show_notification, display.show_notification_and_wait]:
        with pytest.raises(segmentd.InvalidArgument, match="3 wide and 2 high, not 2 wide and 3 high"):
            call(pixels=zip(*icon), field="icon")


def test_a_picture_of_another_shape_is_refused(display):
    display.set_pixels(ROWS)
    for picture, text in [
        (zip(*ROWS), "picture takes pixels 8 wide and 4 high, not 4 wide and 8 high"),
        (Image.new("L", (4, 8)), "not 4 wide and 8 high"),
        ([[0] * 7, [0] * 9, [0] * 8, [0] * 8], "not 7 or 8 or 9 wide and 4 high"),
        ([], "not 0 wide and 0 high"),
        ([0] * 32, r"picture\[0\] takes a list of whole numbers"),
        ([[0, 0.5]], r"picture\[0\]\[1\] takes a whole number"),
        ("logo.png", "picture takes a list of rows of levels, or a Pillow image"),
    ]:
        with pytest.raises(segmentd.InvalidArgument, match=text):
            display.set_pixels(picture)
    assert shown(display) == ROWS


def test_digits_and_pixels_are_not_mistaken_for_each_other(display):
    plain = segmentd.Display("plain")
    assert (plain.width, plain.height, plain.pixel_wiring) == (0, 0, [])
    with pytest.raises(segmentd.InvalidArgument, match="matrix"):
        plain.set_pixels(ROWS)
    with pytest.raises(segmentd.InvalidArgument, match=r"set_pixels\(\)"):
        display.set_segments([1])


def test_pillow_is_not_needed(display):
    script = f"import sys; sys.modules['PIL'] = None; import segmentd; segmentd.Display('panel').set_pixels({ROWS})"
    run(sys.executable, "-c", script)
    assert shown(display) == ROWS
