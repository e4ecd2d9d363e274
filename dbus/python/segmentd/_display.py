import contextlib
import re
from collections.abc import Iterable, Iterator
from typing import Any

from . import _bus, _values
from ._errors import NoSuchDisplay, NotRunning

_DISPLAY = "io.segmentd1.Display"
_PROPERTIES = "org.freedesktop.DBus.Properties"


def displays(*, user: bool = False) -> list["Display"]:
    """Every display, in the order of their names. With user=True, those of a daemon on the session bus."""
    return [Display(name, user=user) for name in _names(_bus.get(user))]


def reload(*, user: bool = False) -> None:
    """Applies the configuration file."""
    _bus.get(user).call(_bus.MANAGER_PATH, "io.segmentd1.Manager", "Reload")


def _names(bus: _bus.Bus) -> list[str]:
    (objects,) = bus.call(_bus.MANAGER_PATH, "org.freedesktop.DBus.ObjectManager", "GetManagedObjects")
    return sorted(found[_DISPLAY]["Name"][1] for found in objects.values() if _DISPLAY in found)


class Display:
    """One display. It holds no state, so it goes on working when the daemon or the bus is restarted.

    Times are in seconds, and levels go from 0 to 255. It may be used from several threads.
    """

    # So that a misspelt property is an error, not a new attribute.
    __slots__ = ("_bus", "_name", "_path")

    def __init__(self, name: str, *, user: bool = False) -> None:
        self._bus = _bus.get(user)
        self._name = _values.text(name)
        self._path = f"{_bus.MANAGER_PATH}/displays/{name.replace('-', '_')}"
        if not re.fullmatch("[A-Za-z0-9_-]+", name):
            raise self._no_such_display()
        self._get("Name")

    def __repr__(self) -> str:
        return f"Display({self._name!r})"

    def set_text(self, text: str) -> None:
        """Left-aligned; scrolls when too long."""
        self._call("SetText", "s", _values.text(text))

    def set_number(self, value: float) -> None:
        """Right-aligned and rounded to the decimals that fit; all dashes when it cannot fit."""
        self._call("SetNumber", "d", _values.number(value))

    def show_clock(self, format: str = "") -> None:
        """A strftime format, which the daemon keeps current. The default is "%H:%M"."""
        self._call("ShowClock", "s", _values.text(format))

    def set_segments(self, segments: Iterable[int]) -> None:
        """A byte a digit: bit 0 is segment a, and bit 7 the dot."""
        self._call("SetSegments", "ay", _values.levels(segments))

    def set_brightness(self, brightness: int) -> None:
        self._call("SetBrightness", "y", _values.level(brightness))

    def set_led(self, grid: int, segment: int, level: int) -> None:
        """By the chip's own pins, counted from 0."""
        self._call("SetLed", "uuy", *_position(grid, segment), _values.level(level))

    def set_leds(self, levels: Iterable[int]) -> None:
        """grids * segments levels, grid by grid, as one frame."""
        self._call("SetLeds", "ay", _values.levels(levels))

    def set_named_led(self, name: str, value: int | str | Iterable[int]) -> None:
        """A level; or for an RGB LED three levels, or "#ff8800"."""
        self._call("SetNamedLed", "say", _values.text(name), _values.colour(value))

    def animate_led(self, grid: int, segment: int, steps: Iterable[tuple[int, float]], repeat: int = 1) -> None:
        """Each step is (level, seconds to fade to it). repeat=0 is for ever."""
        self._call("AnimateLed", "uua(yu)u", *_position(grid, segment), _values.steps(steps), _repeat(repeat))

    def animate_brightness(self, steps: Iterable[tuple[int, float]], repeat: int = 1) -> None:
        """Each step is (brightness, seconds to fade to it). repeat=0 is for ever."""
        self._call("AnimateBrightness", "a(yu)u", _values.steps(steps), _repeat(repeat))

    def play_frames(self, frames: Iterable[tuple[Iterable[int], float]], repeat: int = 1) -> None:
        """Each frame is (levels as for set_leds, seconds to hold it). repeat=0 is for ever."""
        held = _values.timed(frames, _values.levels)
        self._call("PlayFrames", "a(ayu)u", held, _repeat(repeat))

    def notify(self, text: str, *, seconds: float | None = 2.0, priority: int = 0) -> int:
        """Covers the digits, and returns an id. With None or 0 it lasts until dismiss(), or this program's end."""
        rank = _values.whole(priority, "the priority", 255)
        return int(self._call("Notify", "syu", _values.text(text), rank, _values.lifetime(seconds))[0])

    def test_leds(self, levels: Iterable[int], seconds: float | None = 2.0) -> int:
        """Like notify(), but covers every LED with a frame at full brightness."""
        return int(self._call("TestLeds", "ayu", _values.levels(levels), _values.lifetime(seconds))[0])

    def dismiss(self, id: int) -> None:
        self._call("Dismiss", "u", _values.whole(id, "the id"))

    @contextlib.contextmanager
    def notification(self, text: str, *, priority: int = 0) -> Iterator[None]:
        """Covers the digits for the length of a with block."""
        id = self.notify(text, seconds=None, priority=priority)
        try:
            yield
        finally:
            # It has gone with the daemon or the display.
            with contextlib.suppress(NotRunning, NoSuchDisplay):
                self.dismiss(id)

    def clear(self) -> None:
        """Turns all LEDs off and stops all animations."""
        self._call("Clear")

    def sync(self) -> None:
        """Waits until everything so far is on the wire. Raises DisplayFailed if it cannot be."""
        self._call("Sync")

    @property
    def text(self) -> str:
        return str(self._get("Text"))

    @text.setter
    def text(self, text: str) -> None:
        self.set_text(text)

    @property
    def brightness(self) -> int:
        return int(self._get("Brightness"))

    @brightness.setter
    def brightness(self, brightness: int) -> None:
        self.set_brightness(brightness)

    @property
    def scroll_seconds(self) -> float:
        """The time of one scroll step."""
        return int(self._get("ScrollMs")) / 1000

    @scroll_seconds.setter
    def scroll_seconds(self, seconds: float) -> None:
        self._call("Set", "ssv", _DISPLAY, "ScrollMs", ("u", _values.milliseconds(seconds)), interface=_PROPERTIES)

    @property
    def name(self) -> str:
        return self._name

    @property
    def chip(self) -> str:
        return str(self._get("Chip"))

    @property
    def digits(self) -> int:
        return int(self._get("Digits"))

    @property
    def grids(self) -> int:
        return int(self._get("Grids"))

    @property
    def segments(self) -> int:
        return int(self._get("Segments"))

    @property
    def led_levels(self) -> int:
        return int(self._get("LedLevels"))

    @property
    def named_leds(self) -> list[str]:
        return list(self._get("NamedLeds"))

    @property
    def named_led_wiring(self) -> dict[str, list[tuple[int, int]]]:
        """The (grid, segment) of each named LED, or of its red, green and blue."""
        segments = self.segments
        return {name: [divmod(led, segments) for led in leds] for name, leds in self._get("NamedLedWiring").items()}

    @property
    def digit_wiring(self) -> list[list[tuple[int, int] | None]]:
        """For each digit, the (grid, segment) of a to g and the dot."""
        segments = self.segments
        return [[divmod(led, segments) if led >= 0 else None for led in leds] for leds in self._get("DigitWiring")]

    @property
    def leds(self) -> list[int]:
        """The levels that are showing."""
        return list(self._get("Leds"))

    @property
    def showing_brightness(self) -> int:
        """The brightness at this moment, which follows animations."""
        return int(self._get("ShowingBrightness"))

    @property
    def notifications(self) -> list[int]:
        """Their ids, with the one on top last."""
        return list(self._get("Notifications"))

    @property
    def state(self) -> str:
        """Either "ready" or "failed"."""
        return str(self._get("State"))

    @property
    def error(self) -> str:
        return str(self._get("Error"))

    @property
    def statistics(self) -> dict[str, int]:
        return dict(self._get("Statistics"))

    def _get(self, name: str) -> Any:
        return self._call("Get", "ss", _DISPLAY, name, interface=_PROPERTIES)[0][1]

    def _call(self, method: str, signature: str = "", *arguments: object, interface: str = _DISPLAY) -> tuple[Any, ...]:
        try:
            return self._bus.call(self._path, interface, method, signature, *arguments)
        except NoSuchDisplay:
            raise self._no_such_display() from None

    def _no_such_display(self) -> NoSuchDisplay:
        names = ", ".join(_names(self._bus))
        known = f"the displays are: {names}" if names else "none is configured"
        return NoSuchDisplay(f"there is no display {self._name!r}; {known}")


def _position(grid: int, segment: int) -> tuple[int, int]:
    return _values.whole(grid, "the grid"), _values.whole(segment, "the segment")


def _repeat(repeat: int) -> int:
    return _values.whole(repeat, "the repeat count")
