"""A simulated panel with keys, for the tests of the programs that listen to it."""

from common import eventually
from harness import KEYPAD, display_config

STRANGER = {"user": 65534, "group": 65534, "extra_groups": []}


def keypad_config(keys, name="panel", first_line=2):
    return display_config(name, "aip1642", f"key-in = {first_line + 2}\nkeys = {{ {keys} }}", first_line)


def set_key(display, key, down):
    """Returns once the daemon has seen it."""
    display.set_key(key, down)
    eventually(lambda: key in display.client.call(display.path, KEYPAD, "GetPressed")[0], down)


def tap(display, key):
    set_key(display, key, True)
    set_key(display, key, False)
