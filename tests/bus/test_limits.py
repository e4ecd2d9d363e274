"""The largest configurations."""

from harness import SEGMENTD, ctl, display_config, run


def displays_with_256_groups_of_1920_leds(count):
    places = ", ".join(f"[{grid}, {segment}]" for grid in range(240) for segment in range(8))
    groups = "".join(f'leds.g{group} = ["all"]\n' for group in range(256))
    settings = f"clk = 2\ndata = 3\nchain = 32\ndigits = []\nleds.all = [{places}]\n{groups}"
    return "".join(display_config(f"d{index}", "max7219", settings, 4 + index) for index in range(count))


def test_as_many_named_leds_as_are_allowed_can_be_listed(daemon):
    daemon.start(displays_with_256_groups_of_1920_leds(2))
    assert "d1" in ctl("list").stdout
    daemon.stop()


def test_more_are_refused(directory):
    config = directory / "segmentd.toml"
    config.write_text(displays_with_256_groups_of_1920_leds(17))
    error = run(SEGMENTD, "--check", config, status=78).stderr
    assert "display.d2" in error and "more than 1000000 LEDs" in error
