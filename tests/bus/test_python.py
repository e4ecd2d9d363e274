import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import segmentd
from common import ROOT, eventually
from harness import REAL_POLICY, display_config, run
from python_client import EXAMPLES, fresh_connection, run_as_nobody  # noqa: F401

LAMPS = "digits = [0, 1, 2]\nleds = { power = [3, 7], status = [[3, 0], [3, 1], [3, 2]] }"


@pytest.fixture
def model(daemon):
    return daemon.start(display_config("front-panel", "aip33616", LAMPS)).display("front-panel")


@pytest.fixture
def display(model):
    return segmentd.Display("front-panel")


def test_properties(display, model):
    display.text = "1.2"
    display.brightness = 200
    display.scroll_seconds = 0.25
    display.sync()
    assert model.shows() == "86 5B 00 00"
    assert [found.name for found in segmentd.displays()] == ["front-panel"]
    assert (display.text, display.brightness, display.scroll_seconds) == ("1.2", 200, 0.25)
    assert (display.chip, display.digits, display.grids, display.segments) == ("aip33616", 3, 4, 8)
    assert (display.state, display.error, display.led_levels, display.showing_brightness) == ("ready", "", 256, 200)
    assert display.named_leds == ["power", "status"]
    assert display.named_led_wiring["power"] == [(3, 7)] and display.digit_wiring[1][2] == (1, 2)
    assert display.leds[:3] == [0, 255, 255] and display.statistics["writes"] > 0
    with pytest.raises(AttributeError):
        display.txet = "1"


def test_every_method(display, model):
    for call, shown in [
        (lambda: display.set_number(-3), "00 40 4F 00"),
        (lambda: display.show_clock("%%"), "24 00 00 00"),
        (lambda: display.set_segments([1, 2]), "01 02 00 00"),
        (lambda: display.set_led(3, 4, 9), "01 02 00 10"),
        (lambda: display.set_leds([1] + [0] * 31), "01 00 00 00"),
        (lambda: display.set_named_led("status", "#ff0088"), "01 00 00 05"),
        (lambda: display.set_named_led("status", (0, 1, 0)), "01 00 00 02"),
        (lambda: display.set_named_led("power", 5), "01 00 00 82"),
        (lambda: display.animate_led(0, 0, [(0, 0.02)]), "00 00 00 82"),
        (lambda: display.play_frames([([0] * 32, 0.01), (bytes([9] * 32), 0.01)], repeat=2), "FF FF FF FF"),
        (display.clear, "00 00 00 00"),
        (lambda: display.notify("7", seconds=600), "07 00 00 00"),
        (lambda: display.dismiss(display.test_leds([1] * 32, None)), "07 00 00 00"),
        (lambda: display.animate_brightness([(0, 0.02)]), "00 00 00 00"),
    ]:
        call()
        model.wait_to_show(shown)


def test_a_notification_lasts_for_its_block(display, model):
    display.text = "1"
    with pytest.raises(KeyError), display.notification("8"):
        model.wait_to_show("7F 00 00 00")
        assert len(display.notifications) == 1
        raise KeyError
    model.wait_to_show("06 00 00 00")


def test_errors_are_the_packages_own(display, model, daemon):
    for call in [
        lambda: display.set_led(9, 0, 1),
        lambda: display.set_led(-1, 0, 1),
        lambda: display.set_brightness(0.5),
        lambda: display.set_text(12),
        lambda: display.set_text("a\0"),
        lambda: display.set_number("1"),
        lambda: display.set_leds(32),
        lambda: display.set_named_led("status", "orange"),
        lambda: display.notify("1", seconds=float("nan")),
        lambda: display.animate_led(0, 0, (255, 1)),
    ]:
        with pytest.raises(segmentd.InvalidArgument):
            call()
    with pytest.raises(segmentd.LimitExceeded):
        display.text = "1" * 5000
    for name in ("clock", "a b", ""):
        with pytest.raises(segmentd.NoSuchDisplay, match="the displays are: front-panel"):
            segmentd.Display(name)
    daemon.config.write_text("nonsense")
    with pytest.raises(segmentd.BadConfiguration):
        segmentd.reload()
    model.inject("unplug")
    display.text = "1"
    with pytest.raises(segmentd.DisplayFailed):
        display.sync()


def test_an_absent_daemon_is_explained(bus):
    with pytest.raises(segmentd.NotRunning, match="systemctl start segmentd"):
        segmentd.Display("clock")
    with pytest.raises(segmentd.NotRunning, match="session bus"):
        segmentd.displays(user=True)


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_a_stranger_is_told_about_the_gpio_group(model, directory):
    result = run_as_nobody(directory, "import segmentd; segmentd.Display('front-panel').text = '1'", status=1)
    assert "PermissionDenied: only root and the gpio group" in result.stderr


def test_an_object_outlives_the_daemon_and_the_bus(display, daemon):
    with display.notification("8"):
        daemon.kill()
        daemon.start()
    daemon.stop()
    daemon.bus.stop()
    daemon.bus.start()
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(display.set_text, "7")
        daemon.start()
        waiting.result()
    daemon.display("front-panel").wait_to_show("07 00 00 00")


def test_threads_can_share_a_display(display):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda led: display.set_led(*divmod(led, 8), led), range(32)))
    assert display.leds == list(range(32))


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_it(model, directory, source):
    # The files as they are now, committed or not, in a repository of their own.
    repository = directory / "repository"
    shutil.copytree(ROOT, repository, ignore=shutil.ignore_patterns(".git", "build", "dist", "*.egg-info"))
    pip = [sys.executable, "-m", "pip", "--isolated", "--no-cache-dir"]
    offline = ["--no-index", "--no-deps", "--no-build-isolation"]
    if source == "wheel":
        run(*pip, "wheel", *offline, "-w", directory, repository)
        (origin,) = directory.glob("segmentd-*-py3-none-any.whl")
    else:
        for command in (["init"], ["add", "."], ["-c", "user.name=test", "-c", "user.email=", "commit", "-m", "test"]):
            run("git", "-C", repository, *command)
        origin = f"git+file://{repository}"
    site = directory / "site"
    run(*pip, "install", *offline, "--target", site, origin)

    script = "import segmentd; segmentd.Display('front-panel').text = '12'; print(segmentd.__file__)"
    result = run(sys.executable, "-c", script, cwd="/", env={**os.environ, "PYTHONPATH": str(site)})
    assert result.stdout.startswith(str(site))
    for source_file in (ROOT / "dbus/python/segmentd").rglob("*.py"):
        assert (site / source_file.relative_to(ROOT / "dbus/python")).exists()
    assert (site / "segmentd/py.typed").exists()
    model.wait_to_show("06 5B 00 00")


def test_the_temperature_example(daemon, directory, spawn):
    model = daemon.start_with("aip33616")
    (directory / "temp").write_text("47600\n")
    spawn(sys.executable, EXAMPLES / "cpu_temperature.py", "panel", directory / "temp")
    model.wait_to_show("66 87 7D 63")


def test_the_status_light_example(model):
    run(sys.executable, EXAMPLES / "status_light.py", "front-panel", "status", "busy")
    seen = set()
    eventually(lambda: seen.add(model.get("Leds")[24:27]) or len(seen) > 20)
    assert all(red >= green and blue == 0 for red, green, blue in seen)


def test_the_countdown_example(daemon):
    model = daemon.start_with("aip1616")
    next_finished = daemon.client.subscribe("Finished")
    run(sys.executable, EXAMPLES / "countdown.py", "panel", "1", env={**os.environ, "PYTHONPATH": ""})
    assert next_finished() == (0, "elapsed") and model.get("Text") == "0:00"
    eventually(lambda: model.get("ShowingBrightness"), 0)
