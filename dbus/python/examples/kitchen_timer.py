#!/usr/bin/python3
"""A kitchen timer on a tm1638-led-key module. Usage: kitchen_timer.py DISPLAY

s1 picks the minutes or the seconds, s2 and s3 turn them down and up, and s8 starts. Then any key stops.
"""

import asyncio
import sys

from segmentd.aio import Display

STEPS = {"s2": -1, "s3": 1}


async def show_setting(display: Display, setting: list[int], field: int) -> None:
    minutes, seconds = setting
    await display.show(f"{minutes:02}:{seconds:02}", align="right", blink_digits=[4 + 2 * field, 5 + 2 * field])


async def count_down(display: Display, minutes: int, seconds: int) -> None:
    if await display.show_and_wait(countdown=60 * minutes + seconds) == "elapsed":
        await display.show("End", align="right", blink=True)


async def main(display: Display) -> None:
    setting, field = [5, 0], 0
    running: asyncio.Task[None] | None = None
    async with display.key_events() as events:
        await show_setting(display, setting, field)
        async for event in events:
            if event.kind == "released" or (event.kind == "held" and event.key not in STEPS):
                continue
            if running:
                running.cancel()
                running = None
            elif event.key == "s8":
                running = asyncio.create_task(count_down(display, *setting))
                continue
            elif event.key == "s1":
                field = 1 - field
            else:
                setting[field] = (setting[field] + STEPS.get(event.key, 0)) % 60
            await show_setting(display, setting, field)


asyncio.run(main(Display(sys.argv[1])))
