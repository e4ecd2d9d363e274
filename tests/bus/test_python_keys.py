import asyncio
import contextlib
import random
import signal
import sys

import pytest
import segmentd
from common import eventually
from harness import REAL_POLICY, SIMULATION, display_config
from python_client import ALL_AWAITED, EXAMPLES, connections, fresh_connection, run_as_nobody  # noqa: F401
from segmentd import aio

BOARD = '[display.panel]\nmodule = "tm1638-led-key"\nclk = 2\ndata = 3\nstb = 4\n'


@pytest.fixture(autouse=True)
def never_hang():
    def give_up(*_):
        pytest.fail("still waiting for a key")

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(60)
    yield
    signal.alarm(0)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)


@pytest.fixture
def set_key(daemon):
    """Returns once the daemon has noticed."""

    def set_key(key, down):
        path = daemon.display("panel").path
        daemon.client.call(path, SIMULATION, "SetKey", "sb", key, down)
        eventually(lambda: key in daemon.client.call(path, "io.segmentd1.Keypad", "GetPressed")[0], down)

    daemon.start(BOARD)
    return set_key


@pytest.fixture
def tap(set_key):
    return lambda key: (set_key(key, True), set_key(key, False))


@pytest.fixture
def display(set_key):
    return segmentd.Display("panel")


@pytest.fixture(params=["blocking", "asyncio"])
def next_event(request, display):
    """Gives the next event that is not "held", as (key, kind)."""

    async def listen():
        return await aio.Display("panel").key_events()

    async def take():
        return await anext(events)

    def next_event():
        while True:
            event = next(events) if request.param == "blocking" else loop.run_until_complete(take())
            if event.kind != "held":
                return event.key, event.kind

    with contextlib.closing(asyncio.new_event_loop()) as loop:
        events = display.key_events() if request.param == "blocking" else loop.run_until_complete(listen())
        yield next_event
        loop.run_until_complete(loop.shutdown_asyncgens())
        loop.run_until_complete(asyncio.wait([loop.create_task(asyncio.sleep(0)), *asyncio.all_tasks(loop)]))


def test_properties(display, set_key):
    assert display.keys == [f"s{number}" for number in range(1, 9)]
    assert set(display.key_wiring) > set(display.keys) and display.key_wiring["0-0"] == (0, 0)
    assert display.pressed_keys == []
    set_key("s2", True)
    assert display.pressed_keys == ["s2"]


def test_events_count_from_the_call_and_the_loop_may_use_the_display(display, set_key):
    events, seen = display.key_events(), []
    set_key("s1", True)
    for event in events:
        seen.append(event)
        display.text = event.kind
        if event.kind == "held":
            set_key("s1", False)
        elif event.kind == "released":
            events.close()
    assert seen[0] == segmentd.KeyEvent("s1", "pressed", 0) and {event.kind for event in seen[1:-1]} == {"held"}
    assert 0.5 <= seen[1].seconds <= seen[-1].seconds and display.text == "released"


def test_a_key_that_was_already_down_is_left_out(display, set_key, tap):
    set_key("s1", True)
    with display.key_events() as events:
        set_key("s1", False)
        tap("s2")
        assert next(events) == segmentd.KeyEvent("s2", "pressed")


@pytest.mark.parametrize("upset", ["kill", "stop", "bus", "reload"])
def test_a_key_is_released_once_and_events_carry_on(daemon, set_key, next_event, upset):
    set_key("s1", True)
    assert next_event() == ("s1", "pressed")
    if upset == "reload":
        daemon.config.write_text(BOARD.replace("stb = 4", "stb = 5"))
        daemon.client.reload()
    else:
        daemon.stop() if upset == "stop" else daemon.kill()
        if upset == "bus":
            daemon.bus.stop()
    assert next_event() == ("s1", "released")
    if upset == "bus":
        daemon.bus.start()
    if upset != "reload":
        daemon.start()
    set_key("s2", True)
    assert next_event() == ("s2", "pressed")
    set_key("s2", False)
    assert next_event() == ("s2", "released")


@pytest.mark.parametrize(
    "name, error, text", [("panel", segmentd.NoKeys, "has no keys"), ("other", segmentd.NoSuchDisplay, "are: other")]
)
def test_events_end_when_a_reload_takes_the_keys_away(daemon, next_event, name, error, text):
    daemon.config.write_text(display_config(name, "aip1616"))
    daemon.client.reload()
    with pytest.raises(error, match=text):
        next_event()


def test_a_display_without_keys_says_so(daemon):
    daemon.start_with("aip1616")
    display = segmentd.Display("panel")
    assert (display.keys, display.key_wiring) == ([], {})
    for call in (display.key_events, lambda: display.pressed_keys):
        with pytest.raises(segmentd.NoKeys, match="'panel' has no keys"):
            call()


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_a_stranger_is_refused_and_root_is_not(next_event, tap, directory):
    script = "import segmentd; panel = segmentd.Display('panel'); print(panel.keys[0]); panel.key_events()"
    result = run_as_nobody(directory, script, status=1)
    assert result.stdout == "s1\n" and "PermissionDenied: only root and the gpio group may read keys" in result.stderr
    tap("s1")
    assert next_event() == ("s1", "pressed")


@ALL_AWAITED
def test_interrupts_leave_the_events_usable_and_a_handler_can_close_them(display, tap):
    events, moments = display.key_events(), random.Random(1)
    give_up = signal.signal(signal.SIGALRM, signal.default_int_handler)
    for _ in range(300):
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, moments.uniform(1e-6, 1e-3))
            next(events)
    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(60)
    tap("s1")
    assert next(events) == segmentd.KeyEvent("s1", "pressed")

    signal.signal(signal.SIGALRM, lambda *_: events.close())
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    assert all(event.key == "s1" for event in events)


def test_cancelling_loses_no_event(set_key, tap):
    async def main():
        moments, seen = random.Random(1), []
        async with aio.Display("panel").key_events() as events:
            for key in ("s1", "s2", "s3"):
                tap(key)
            while len(seen) < 6:
                task = asyncio.ensure_future(anext(events))
                for _ in range(moments.randrange(12)):
                    await asyncio.sleep(0)
                if not task.cancel() and task.result().kind != "held":
                    seen.append(task.result())
                await asyncio.wait([task])
        return [(event.key, event.kind) for event in seen]

    assert asyncio.run(main()) == [(key, kind) for key in ("s1", "s2", "s3") for kind in ("pressed", "released")]


def test_leaving_the_loop_leaves_the_bus(display, daemon, tap):
    async def main():
        panel = aio.Display("panel")
        await panel.clear()
        before = connections(daemon)
        events = display.key_events(), await panel.key_events()
        tap("s1")
        assert next(events[0]) == await anext(events[1])
        del events
        await asyncio.to_thread(eventually, lambda: connections(daemon), before)

    asyncio.run(main())


def test_the_kitchen_timer_example(daemon, tap, spawn):
    model = daemon.display("panel")

    def lit_digits():
        """Leaves out the dot that stands for the colon, which does not blink."""
        leds = model.get("Leds")
        return [digit for digit, wiring in enumerate(model.get("DigitWiring")) if any(leds[led] for led in wiring[:7])]

    spawn(sys.executable, EXAMPLES / "kitchen_timer.py", "panel")
    eventually(lambda: model.get("Text"), "05:00")
    eventually(lit_digits, [6, 7])
    tap("s8")
    eventually(lambda: model.get("Text"), "4:59")
    for key, text in [("s4", "05:00"), *(("s2", f"0{minutes}:00") for minutes in range(4, -1, -1)), ("s1", "00:00")]:
        tap(key)
        eventually(lambda: model.get("Text"), text)
    eventually(lit_digits, [4, 5])
    tap("s3")
    eventually(lambda: model.get("Text"), "00:01")
    tap("s8")
    eventually(lambda: model.get("Text"), "End")
