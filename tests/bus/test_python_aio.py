import asyncio
import contextlib
import random
import signal
import sys

import pytest
import segmentd
from common import ROOT, eventually
from harness import run
from python_client import fresh_connection  # noqa: F401
from segmentd import aio


@pytest.fixture
def model(daemon):
    return daemon.start_with("aip33616")


@pytest.fixture
def display(model):
    return aio.Display("panel")


def test_it_has_all_that_the_blocking_client_has():
    assert {name for name in dir(segmentd.Display) if name[0] != "_"} == {
        name for name in dir(aio.Display) if name[0] != "_"
    }


def test_methods_and_properties_are_awaited(display, model):
    async def main():
        await display.set_text("1.2")
        await display.set_scroll_seconds(0.25)
        async with display.notification("8") as id:
            assert await display.notifications == [id]
        await display.sync()
        assert await asyncio.gather(display.text, display.scroll_seconds, display.notifications) == ["1.2", 0.25, []]
        assert [found.name for found in await aio.displays()] == ["panel"]
        await aio.reload()

    asyncio.run(main())
    assert model.shows() == "86 5B 00 00"
    with pytest.raises(AttributeError, match=r"await display.set_text\("):
        display.text = "1"


def test_errors_are_the_same(display, daemon):
    with pytest.raises(segmentd.InvalidArgument):
        asyncio.run(display.set_led(9, 0, 1))
    for name in ("clock", "a b"):
        with pytest.raises(segmentd.NoSuchDisplay, match="the displays are: panel"):
            asyncio.run(aio.Display(name).clear())
    with pytest.raises(segmentd.NotRunning, match="session bus"):
        asyncio.run(aio.displays(user=True))


def test_calls_keep_their_order_and_leave_the_loop_free(display, daemon):
    async def main():
        daemon.process.send_signal(signal.SIGSTOP)
        calls = asyncio.gather(*(display.set_number(number) for number in range(50)))
        await asyncio.sleep(0)
        assert not calls.done()
        daemon.process.send_signal(signal.SIGCONT)
        await calls
        return await display.text

    assert asyncio.run(main()) == "49"


def test_a_call_can_be_cancelled_at_any_step(display):
    async def blocks():
        while True:
            async with display.notification("8"):
                await display.clear()

    async def main():
        moments, tied = random.Random(1), await display.notify("1", seconds=None)
        for _ in range(200):
            task = asyncio.create_task(blocks())
            for _ in range(moments.randrange(200)):
                await asyncio.sleep(0)
            task.cancel()
            with contextlib.suppress(asyncio.CancelledError):
                await task
            assert await display.notifications == [tied]

    asyncio.run(main())


def test_it_outlives_the_daemon_and_the_bus(display, daemon):
    async def main():
        await display.clear()
        daemon.stop()
        daemon.bus.stop()
        daemon.bus.start()
        await asyncio.gather(display.set_text("7"), asyncio.to_thread(daemon.start))

    asyncio.run(main())
    daemon.display("panel").wait_to_show("07 00 00 00")


def test_a_loop_takes_its_connection_with_it(display, model):
    asyncio.run(display.notify("8", seconds=None))
    eventually(lambda: model.get("Notifications"), [])
    script = """if True:
        import asyncio, segmentd.aio
        for text in "12":
            asyncio.run(segmentd.aio.Display("panel").set_text(text))"""
    assert run(sys.executable, "-W", "error::ResourceWarning", "-c", script).stderr == ""


def test_a_type_checker_tells_the_two_clients_apart():
    pytest.importorskip("mypy")
    # With --strict, an "ignore" that is not needed is an error too.
    program = """if True:
        import segmentd, segmentd.aio

        def blocking(display: segmentd.Display) -> tuple[int, str]:
            display.text = "1"
            display.text = 1  # type: ignore[assignment]
            display.set_led(1, 2)  # type: ignore[call-arg]
            display.show(number=1, priority=1)  # type: ignore[call-arg]
            with display.notification(number="1"):  # type: ignore[arg-type]
                reason: segmentd.Reason = display.show_and_wait(countdown=1, timeout=2)
            return display.notify(reason, seconds=None), display.chip

        async def awaiting(display: segmentd.aio.Display) -> tuple[int, str]:
            display.text = "1"  # type: ignore[arg-type]
            display.clear()  # type: ignore[unused-coroutine]
            await display.set_text(1)  # type: ignore[arg-type]
            await display.show_notification("1", align="middle")  # type: ignore[arg-type]
            return await display.notify("1", seconds=None), await display.chip
    """
    run(sys.executable, "-m", "mypy", "-c", program, cwd=ROOT)
