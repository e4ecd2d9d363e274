"""Tests a program against the real daemon, with simulated chips, on a bus of its own.

    with Simulator(toml_text) as simulator:
        segmentd.Display("clock").text = "12:34"
        simulator.wait_for("clock", "12:34")

With pytest_plugins = ["segmentd.testing"], pytest has the same as the fixture "simulator".
"""

import contextlib
import os
import re
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from . import _values
from ._blocking import Display
from ._decorators import run_blocking
from ._display import BaseDisplay
from ._errors import DisplayFailed, NotRunning, TimedOut
from ._processes import DaemonProcess, PrivateBus

__all__ = ["Simulator"]

_SIMULATION = "io.segmentd1.Simulation"
_PATIENCE = 10.0
_POLL_EVERY = 0.01
# The time over which an eye blends a scanned display's turns.
_EYE_MS = 64


class Simulator:
    """Inside its with block, this program and those that it starts reach only this daemon.

    Each method takes a display's name, or a Display.
    """

    def __init__(self, toml_text: str) -> None:
        self._toml_text = _values.text(toml_text, "toml_text", "the text of a configuration")
        self._daemon: DaemonProcess | None = None
        self._cleanup = contextlib.ExitStack()

    def __enter__(self) -> "Simulator":
        if self._daemon is not None:
            raise RuntimeError("this Simulator is running already")
        program = shutil.which("segmentd")
        if program is None:
            raise NotRunning("segmentd is not on PATH; install the segmentd package, or add its directory")

        with contextlib.ExitStack() as cleanup:
            directory = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="segmentd-")))
            bus = PrivateBus(directory)
            cleanup.callback(bus.stop)
            cleanup.enter_context(_variable("DBUS_SYSTEM_BUS_ADDRESS", bus.address))
            cleanup.enter_context(_variable("DBUS_SESSION_BUS_ADDRESS", bus.address))
            daemon = cleanup.enter_context(contextlib.closing(DaemonProcess(directory)))
            daemon.config.write_text(self._toml_text, encoding="utf-8")
            daemon.launch([program, "--simulate", "--config", daemon.config], {})
            self._daemon = daemon
            self._cleanup = cleanup.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._daemon = None
        self._cleanup.close()

    @property
    def log(self) -> str:
        """What the daemon has logged so far."""
        return self._running().log

    def press(self, display: str | BaseDisplay, key: str, seconds: float = 0.0) -> None:
        """Holds a key down for so long, and lets it go. Returns when the daemon has seen both."""
        panel = self._display(display)
        key = _values.text(key, "key", "one of the names in keys")
        held = _values.milliseconds(seconds, "seconds") / 1000
        _call(panel, "SetKey", "sb", key, True)
        name = _name_of_key(panel, key)
        try:
            _wait(lambda: name in panel.pressed_keys, f"{panel.name} has not seen the press of {key!r}")
            time.sleep(held)
        finally:
            _call(panel, "SetKey", "sb", key, False)
        _wait(lambda: name not in panel.pressed_keys, f"{panel.name} has not seen the release of {key!r}")

    def wait_for(self, display: str | BaseDisplay, text: str | re.Pattern[str], timeout: float = _PATIENCE) -> str:
        """Waits until showing_text is this text, or all of it matches this pattern, and returns it."""
        panel = self._display(display)
        pattern = text if isinstance(text, re.Pattern) else re.compile(re.escape(_values.text(text, "text")))
        deadline = time.monotonic() + _values.milliseconds(timeout, "timeout") / 1000
        while True:
            showing = panel.showing_text
            if pattern.fullmatch(showing):
                return showing
            if time.monotonic() >= deadline:
                raise TimedOut(f"waited {timeout:g} s for {panel.name} to show {text!r}, but it shows {showing!r}")
            time.sleep(_POLL_EVERY)

    def light(self, display: str | BaseDisplay) -> list[float]:
        """The light of each LED from 0 to 1, in the order of Display.leds, as the chip has decoded it from its pins."""
        panel = self._display(display)
        with contextlib.suppress(DisplayFailed):
            panel.sync()
        time.sleep(_EYE_MS / 1000)  # so that the picture from before is not blended in
        return list(_call(panel, "Look", "u", _EYE_MS)[0])

    def inject(self, display: str | BaseDisplay, fault: str) -> None:
        """Causes a fault, such as "power-loss", "unplug" or "plug". A wrong name is refused with the whole list."""
        _call(self._display(display), "Inject", "s", _values.text(fault, "fault"))

    def _running(self) -> DaemonProcess:
        if self._daemon is None:
            raise NotRunning("the Simulator is not running; use it in a with block")
        return self._daemon

    def _display(self, display: str | BaseDisplay) -> Display:
        self._running()
        return Display(display.name if isinstance(display, BaseDisplay) else display)


@contextlib.contextmanager
def _variable(name: str, value: str) -> Iterator[None]:
    """Sets a variable of the environment for the length of a with block."""
    before = os.environ.get(name)
    os.environ[name] = value
    try:
        yield
    finally:
        if before is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = before


def _call(display: Display, method: str, signature: str, *arguments: object) -> Any:
    return run_blocking(display._proxy.call, method, signature, *arguments, interface=_SIMULATION).body


def _name_of_key(display: Display, key: str) -> str:
    """A key that has a name may also be given as ROW-COLUMN."""
    for name, (row, column) in display.key_wiring.items():
        if key == f"{row}-{column}":
            return name
    return key


def _wait(is_done: Callable[[], bool], failure: str) -> None:
    deadline = time.monotonic() + _PATIENCE
    while not is_done():
        if time.monotonic() >= deadline:
            raise TimedOut(failure)
        time.sleep(_POLL_EVERY)


try:
    import pytest
except ImportError:
    pass  # only the fixture needs it
else:

    @pytest.fixture
    def simulator(simulator_config: str) -> Iterator[Simulator]:
        """A running Simulator. Define the fixture simulator_config, to return the text of its configuration."""
        with Simulator(simulator_config) as running:
            yield running
