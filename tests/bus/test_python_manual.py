"""The examples of docs/python.md, on that page's own displays."""

import shutil
import sys

from common import eventually
from harness import KEYPAD, run
from manual import blocks, first_configuration
from python_client import EXAMPLES, fresh_connection, subscribers  # noqa: F401

PAGE = "docs/python.md"


def test_every_example_works(daemon, spawn):
    daemon.start(first_configuration(PAGE))
    printed = ""
    for _, example in blocks(PAGE, "python"):
        if "key_events" in example:
            press_keys_for(spawn(sys.executable, "-c", example), daemon)
        elif "segmentd.testing" not in example:
            printed += run(sys.executable, "-c", example).stdout
    assert printed == "desk tm1638 ready\npanel aip33616 ready\nticker max7219 ready\nHi\n"
    assert any(daemon.display("ticker").get("Leds"))


def test_the_test_of_the_kitchen_timer_passes(directory):
    (example,) = (text for _, text in blocks(PAGE, "python") if "segmentd.testing" in text)
    (directory / "test_timer.py").write_text(example)
    shutil.copy(EXAMPLES / "kitchen_timer.py", directory)
    assert "1 passed" in run(sys.executable, "-m", "pytest", "-p", "no:cacheprovider", cwd=directory).stdout


def press_keys_for(program, daemon):
    desk = daemon.display("desk")
    eventually(lambda: subscribers(daemon, KEYPAD), 1)
    desk.set_key("s8", True)
    eventually(lambda: desk.get("Text"), "s8")
    desk.set_key("s8", False)
    assert program.wait(30) == 0
