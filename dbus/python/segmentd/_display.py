"""What the blocking and the asyncio Display share."""

from collections.abc import Iterable
from typing import Any

from . import _keys, _message, _pixels, _values, _waiting
from ._bus import DISPLAY, PROPERTIES, Bus, DisplayProxy, NotificationCall
from ._decorators import Reading, bus_property, keywords, method, reading, setting
from ._errors import InvalidArgument
from ._message import AwaitedMessage, AwaitedNotification, Message, Notification
from ._pixels import Picture
from ._values import Colour
from ._waiting import Reason


class BaseDisplay:
    # So that a misspelt property is an error, not a new attribute.
    __slots__ = ("_proxy",)

    def __init__(self, bus: Bus, name: str) -> None:
        self._proxy = DisplayProxy(bus, name)

    def __repr__(self) -> str:
        return f"Display({self.name!r})"

    @property
    def name(self) -> str:
        return self._proxy.name

    @method
    @keywords(Message)
    async def show(self, message: Message) -> None:
        """Shows one kind of content, such as text, number or clock. The other keywords say how, and for how long."""
        await self._check_picture(message)
        await self._proxy.call("Show", "a{sv}", message.encode())

    @method
    @keywords(AwaitedMessage)
    async def show_and_wait(self, message: AwaitedMessage) -> Reason:
        """Like show(), but returns when the message has finished, and says why. TimedOut leaves it showing."""
        await self._check_picture(message)
        return await _waiting.show(self._proxy, message)

    @method
    @keywords(Notification)
    async def show_notification(self, message: Notification) -> int:
        """Covers the digits, and returns an id. With expire=0 it lasts until dismiss(), or this program's end."""
        await self._check_picture(message)
        return await NotificationCall(self._proxy, "ShowNotification", "a{sv}", message.encode()).id()

    @method
    @keywords(AwaitedNotification)
    async def show_notification_and_wait(self, message: AwaitedNotification) -> Reason:
        """Like show_notification(), but returns when it has finished, and says why. Any exception dismisses it."""
        await self._check_picture(message)
        return await _waiting.show_notification(self._proxy, message)

    @method
    async def pause(self, *, field: str | None = None, page: str | None = None, tag: str | None = None) -> None:
        """Stops the countdowns and stopwatches that match; with no keywords, all of them."""
        await self._proxy.call("Pause", "a{sv}", _message.encode({"field": field, "page": page, "tag": tag}))

    @method
    async def resume(self, *, field: str | None = None, page: str | None = None, tag: str | None = None) -> None:
        """Lets the paused timers that match run on; with no keywords, all of them."""
        await self._proxy.call("Resume", "a{sv}", _message.encode({"field": field, "page": page, "tag": tag}))

    @method
    async def set_text(self, text: str) -> None:
        """Left-aligned; scrolls when too long."""
        await self._proxy.call("SetText", "s", _values.message_text(text, "text"))

    @method
    async def set_number(self, value: float) -> None:
        """Right-aligned and rounded to the decimals that fit; all dashes when it cannot fit."""
        await self._proxy.call("SetNumber", "d", _values.number(value, "value"))

    @method
    async def show_clock(self, format: str = "") -> None:
        """A strftime format, which the daemon keeps current. The default is "%H:%M"."""
        await self._proxy.call("ShowClock", "s", _values.clock_format(format, "format"))

    @method
    async def set_segments(self, segments: Iterable[int]) -> None:
        """A byte a digit: bit 0 is segment a, and bit 7 the dot. On fourteen segments, g is the whole bar."""
        await self._proxy.call("SetSegments", "ay", _values.levels(segments, "segments"))

    @method
    async def set_pixels(self, picture: Picture, *, threshold: int | None = None) -> None:
        """For a matrix: rows of levels from the top left, or a Pillow image, whose greys become the levels.

        threshold=True lights only what is at least half grey, for a chip that cannot dim. A level cuts there instead.
        """
        rows = _pixels.rows(picture, "picture", threshold)
        width = await self._proxy.get("Width")
        if width:
            _pixels.check_size(rows, "picture", width, await self._proxy.get("Height"))
        await self._proxy.call("SetPixels", "ay", b"".join(rows))

    @method
    async def set_brightness(self, brightness: int) -> None:
        await self._proxy.call("SetBrightness", "y", _values.byte(brightness, "brightness"))

    @method
    async def set_power(self, power: bool) -> None:
        """Off is dark, while messages run on and the brightness is remembered."""
        await self._proxy.call("SetPower", "b", _values.flag(power, "power"))

    @method
    async def set_scroll_seconds(self, seconds: float) -> None:
        value = ("u", _values.milliseconds(seconds, "scroll_seconds", 10, 60_000))
        await self._proxy.call("Set", "ssv", DISPLAY, "ScrollMs", value, interface=PROPERTIES)

    @method
    async def set_led(self, grid: int, segment: int, level: int) -> None:
        """By the chip's own pins, counted from 0."""
        grid, segment = _values.position(grid, "grid"), _values.position(segment, "segment")
        await self._proxy.call("SetLed", "uuy", grid, segment, _values.byte(level, "level"))

    @method
    async def set_leds(self, levels: Iterable[int]) -> None:
        """grids * segments levels, grid by grid, as one frame."""
        await self._proxy.call("SetLeds", "ay", _values.levels(levels, "levels"))

    @method
    async def set_named_led(
        self, name: str, value: Colour = 255, *, fill: float | None = None, smooth: bool = False
    ) -> None:
        """One level for the whole group, or one for each of its LEDs; for RGB LEDs, also one colour such as "#ff8800".

        fill, from 0 to 1, lights only that part of the group, from its first LED on, and turns the rest off. With
        smooth, the last LED is lit in part.
        """
        name, levels = _values.led_name(name, "name"), _values.colour(value, "value")
        smooth = _values.flag(smooth, "smooth")
        if fill is not None:
            await self._proxy.call("FillNamedLed", "sdbay", name, _values.fraction(fill, "fill"), smooth, levels)
        elif smooth:
            raise InvalidArgument("smooth goes only with fill")
        else:
            await self._proxy.call("SetNamedLed", "say", name, levels)

    @method
    async def animate_led(self, grid: int, segment: int, steps: Iterable[tuple[int, float]], repeat: int = 1) -> None:
        """Each step is (level, seconds to fade to it). repeat=0 is for ever."""
        grid, segment = _values.position(grid, "grid"), _values.position(segment, "segment")
        await self._proxy.call("AnimateLed", "uua(yu)u", grid, segment, _values.steps(steps), _values.repeat(repeat))

    @method
    async def animate_named_led(self, name: str, steps: Iterable[tuple[Colour, float]], repeat: int = 1) -> None:
        """Each step is (levels as for set_named_led, seconds to fade to them). repeat=0 is for ever."""
        name, fades = _values.led_name(name, "name"), _values.colour_steps(steps)
        await self._proxy.call("AnimateNamedLed", "sa(ayu)u", name, fades, _values.repeat(repeat))

    @method
    async def animate_brightness(self, steps: Iterable[tuple[int, float]], repeat: int = 1) -> None:
        """Each step is (brightness, seconds to fade to it). repeat=0 is for ever."""
        await self._proxy.call("AnimateBrightness", "a(yu)u", _values.steps(steps), _values.repeat(repeat))

    @method
    async def pulse_leds(
        self, leds: Iterable[int | tuple[int, int]], steps: Iterable[tuple[Colour, float]], repeat: int = 1
    ) -> None:
        """Like animate_named_led(), but what was there before comes back. An LED is (grid, segment), or its index."""
        fades, segments = _values.colour_steps(steps), await self._proxy.get("Segments")
        indexes = _values.led_indexes(leds, "leds", segments)
        await self._proxy.call("PulseLeds", "aua(ayu)u", indexes, fades, _values.repeat(repeat))

    @method
    async def pulse_brightness(self, steps: Iterable[tuple[int, float]], repeat: int = 1) -> None:
        """Like animate_brightness(), but the brightness from before comes back."""
        await self._proxy.call("PulseBrightness", "a(yu)u", _values.steps(steps), _values.repeat(repeat))

    @method
    async def play_frames(self, frames: Iterable[tuple[Iterable[int], float]], repeat: int = 1) -> None:
        """Each frame is (levels as for set_leds, seconds to hold it). repeat=0 is for ever."""
        held = _values.timed(frames, "frames", "levels", _values.levels)
        await self._proxy.call("PlayFrames", "a(ayu)u", held, _values.repeat(repeat))

    @method
    async def notify(self, text: str, *, seconds: float | None = 2.0, priority: int = 0) -> int:
        """Covers the digits, and returns an id. With None or 0 it lasts until dismiss(), or this program's end."""
        text, priority = _values.message_text(text, "text"), _values.byte(priority, "priority")
        ms = _values.lifetime(seconds, "seconds")
        return await NotificationCall(self._proxy, "Notify", "syu", text, priority, ms).id()

    @method
    async def test_leds(self, levels: Iterable[int], seconds: float | None = 2.0) -> int:
        """Like notify(), but covers every LED with a frame at full brightness."""
        frame, ms = _values.levels(levels, "levels"), _values.lifetime(seconds, "seconds")
        return await NotificationCall(self._proxy, "TestLeds", "ayu", frame, ms).id()

    @method
    async def dismiss(self, id: int) -> None:
        await self._proxy.call("Dismiss", "u", _values.whole(id, "id", "the number that a notification returned"))

    @method
    async def dismiss_tag(self, tag: str) -> None:
        """Ends the notification that has this tag, if there is one."""
        await self._proxy.call("DismissTag", "s", _values.text(tag, "tag"))

    @method
    async def reset(self) -> None:
        """Makes the display as its configuration starts it."""
        await self._proxy.call("Reset")

    @method
    async def clear(self) -> None:
        """Turns all LEDs off and stops all animations."""
        await self._proxy.call("Clear")

    @method
    async def sync(self) -> None:
        """Waits until everything so far is on the wire. Raises DisplayFailed if it cannot be."""
        await self._proxy.call("Sync")

    @setting
    async def text(self) -> str:
        return str(await self._proxy.get("Text"))

    @setting
    async def brightness(self) -> int:
        return int(await self._proxy.get("Brightness"))

    @setting
    async def power(self) -> bool:
        return bool(await self._proxy.get("Power"))

    @setting
    async def scroll_seconds(self) -> float:
        """The time of one scroll step."""
        return int(await self._proxy.get("ScrollMs")) / 1000

    chip = bus_property("Chip", str)
    digits = bus_property("Digits", int)
    width = bus_property("Width", int, "A matrix's columns, or 0.")
    height = bus_property("Height", int, "A matrix's rows, or 0.")
    fields: Reading[dict[str, tuple[int, int]]] = bus_property(
        "Fields", dict, "The first and the last digit, or column, of each field."
    )
    field_rows: Reading[dict[str, tuple[int, int]]] = bus_property(
        "FieldRows", dict, "The first and the last row of each field of a matrix."
    )
    wires: Reading[list[tuple[str, str, int]]] = bus_property(
        "Wires", list, "Each wire's name, its line, and its pin on a Raspberry Pi's header, or 0."
    )
    wire_warnings: Reading[list[str]] = bus_property("WireWarnings", list, "The buses that those wires stop.")
    i2c_addresses: Reading[list[tuple[str, int]]] = bus_property("I2cAddresses", list, "Each with its bus first.")
    grids = bus_property("Grids", int)
    segments = bus_property("Segments", int)
    led_levels = bus_property("LedLevels", int)
    named_leds: Reading[list[str]] = bus_property("NamedLeds", list)
    leds: Reading[list[int]] = bus_property("Leds", list, "The levels that are showing.")
    showing_text = bus_property("ShowingText", str, "What a reader sees now, with notifications.")
    showing_brightness = bus_property(
        "ShowingBrightness", int, "The brightness at this moment, which follows animations."
    )
    night_dimming = bus_property("NightDimming", bool, "Whether the night is capping the brightness.")
    notifications: Reading[list[int]] = bus_property("Notifications", list, "Their ids, with the one on top last.")
    timers = bus_property("Timers", _message.decode_timers, "The countdowns and stopwatches, as they are now.")
    state = bus_property("State", str, 'Either "ready" or "failed".')
    error = bus_property("Error", str)
    statistics: Reading[dict[str, int]] = bus_property("Statistics", dict)

    @reading
    async def messages(self) -> list[dict[str, Any]]:
        """What lies beneath any notification, each as keywords for show()."""
        return [await self._as_keywords(keys) for keys in await self._proxy.get("Messages")]

    @reading
    async def notification_messages(self) -> dict[int, dict[str, Any]]:
        """The keywords of each notification, by its id, with the one on top last."""
        return {id: await self._as_keywords(keys) for id, keys in await self._proxy.get("NotificationMessages")}

    @reading
    async def named_led_wiring(self) -> dict[str, list[tuple[int, int]]]:
        """The (grid, segment) of each LED of each named group; of three, red, green and blue."""
        segments, wiring = await self._proxy.get("Segments"), await self._proxy.get("NamedLedWiring")
        return {name: [divmod(led, segments) for led in leds] for name, leds in wiring.items()}

    @reading
    async def digit_wiring(self) -> list[list[tuple[int, int] | None]]:
        """For each digit, the (grid, segment) of a to g and the dot, and then of h to n if it has fourteen."""
        segments, wiring = await self._proxy.get("Segments"), await self._proxy.get("DigitWiring")
        return [[divmod(led, segments) if led >= 0 else None for led in leds] for leds in wiring]

    @reading
    async def pixel_wiring(self) -> list[list[tuple[int, int]]]:
        """For each row of a matrix, the (grid, segment) of its pixels from the left."""
        segments, width = await self._proxy.get("Segments"), await self._proxy.get("Width")
        pixels = [divmod(led, segments) for led in await self._proxy.get("PixelWiring")]
        return [pixels[start:start + width] for start in range(0, len(pixels), width or 1)]

    @reading
    async def keys(self) -> list[str]:
        """The named keys, or every "ROW-COLUMN" if none is named. Empty if the display has no keys."""
        return list(await _keys.describe(self._proxy, "Keys"))

    @reading
    async def key_wiring(self) -> dict[str, tuple[int, int]]:
        """The (row, column) of every key that the chips can read, named or not."""
        return dict(await _keys.describe(self._proxy, "KeyWiring"))

    @reading
    async def pressed_keys(self) -> list[str]:
        return await _keys.pressed(self._proxy)

    async def _size_in_pixels(self, field: str | None) -> tuple[int, int]:
        """Width and height. Both are 0 on digits, and for a field that is not there."""
        if not field:
            return await self._proxy.get("Width"), await self._proxy.get("Height")
        columns, rows = await self._proxy.get("Fields"), await self._proxy.get("FieldRows")
        if field not in columns or field not in rows:
            return 0, 0
        (left, right), (top, bottom) = columns[field], rows[field]
        return right - left + 1, bottom - top + 1

    async def _check_picture(self, message: Message | Notification) -> None:
        """A place that has no pixels is left for the daemon to refuse."""
        if message.pixels is None:
            return
        field = _values.text(message.field or "", "field")
        width, height = await self._size_in_pixels(field)
        if width:
            _pixels.check_size(_pixels.rows(message.pixels, "pixels"), "pixels", width, height)

    async def _as_keywords(self, keys: dict[str, tuple[str, Any]]) -> dict[str, Any]:
        message = _message.decode(keys)
        if "pixels" in message:
            width, _ = await self._size_in_pixels(message.get("field"))
            message["pixels"] = [list(row) for row in _pixels.split(message["pixels"], width)]
        return message

    async def _notification_for_a_block(self, message: Notification) -> NotificationCall:
        await self._check_picture(message)
        if message.expire is None:
            message.expire = 0
        return NotificationCall(self._proxy, "ShowNotification", "a{sv}", message.encode())
