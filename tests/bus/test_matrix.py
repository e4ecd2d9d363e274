import pytest
from common import eventually
from jeepney import DBusErrorResponse


def seen(display):
    """The pixels that the models have decoded, row by row."""
    light, width = display.look()[0], display.get("Width")
    pixels = "".join("#" if light[led] else " " for led in display.get("PixelWiring"))
    return [pixels[at:at + width].rstrip() for at in range(0, len(pixels), width)]


@pytest.mark.parametrize(
    "chip, settings, width",
    [
        ("max7219", 'module = "max7219-fc16"', 32),
        ("max7219", 'module = "max7219-icstation"\nchain = 32', 256),
        ("max7219", 'module = "max7219-generic"\nupside-down = true', 8),
        ("tm1640", 'module = "tm1640-8x8"', 8),
        ("aip33616", 'clk = [2, 3]\ndata = [4, 5]\nmatrix.grids = "columns"', 8),
    ],
)
def test_text_reaches_the_pixels(daemon, chip, settings, width):
    display = daemon.start_with(chip, settings)
    assert [display.get(name) for name in ("Width", "Height", "Digits", "ScrollMs")] == [width, 8, 0, 50]
    display.call("SetText", "s", "F!")
    eventually(lambda: seen(display), ["##### #", "#     #", "#     #", "####  #", "#     #", "#", "#     #", ""])


def test_each_pixel_of_an_aip33616_has_its_own_level(daemon):
    display = daemon.start_with("aip33616", 'clk = [2, 3]\ndata = [4, 5]\nmatrix.grids = "columns"\nrefresh-ms = 0')
    levels = bytes(range(0, 256, 4))
    display.call("SetPixels", "ay", levels)
    display.call("Sync")
    light = display.look()[0]
    assert bytes(round(255 * light[led]) for led in display.get("PixelWiring")) == levels
    with pytest.raises(DBusErrorResponse, match="InvalidArgs.*SetSegments is for digits"):
        display.call("SetSegments", "ay", b"\x01")


def test_digits_have_no_pixels(daemon):
    display = daemon.start_with("aip1616")
    assert [display.get(name) for name in ("Width", "Height", "PixelWiring")] == [0, 0, []]
