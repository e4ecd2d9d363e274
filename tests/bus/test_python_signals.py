"""Real signals, at seeded moments in the midst of calls."""

import contextlib
import gc
import os
import random
import signal
import sys
import threading

import pytest
import segmentd
from common import eventually
from python_client import ALL_AWAITED, connections, fresh_connection, run_as_nobody  # noqa: F401

pytestmark = ALL_AWAITED
ROUNDS = 300
# 40 kB.
FRAMES = [(bytes(32), 1)] * 1000


@pytest.fixture
def model(daemon):
    return daemon.start_with("aip33616")


@pytest.fixture
def display(model):
    return segmentd.Display("panel")


@pytest.fixture
def signalled():
    """signalled(handler, call) repeats the call until SIGALRM has run the handler."""
    moments = random.Random(1)

    def repeat(handler, call, within=3e-3):
        signals = []
        signal.signal(signal.SIGALRM, lambda *_: (signals.append(1), handler()))
        # Python drops an exception that lands in a __del__, such as that of an earlier test's event loop.
        gc.disable()
        try:
            signal.setitimer(signal.ITIMER_REAL, moments.uniform(1e-6, within))
            while not signals:
                call()
        finally:
            gc.enable()

    yield repeat
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)


def raising(error):
    def handler():
        raise error

    return handler


def test_a_handler_can_use_the_display_and_each_call_gets_its_own_reply(display, signalled):
    def read():
        assert display.chip == "aip33616"

    def handler():
        display.text = str(turn)
        assert display.text == str(turn)

    for turn in range(ROUNDS):
        signalled(handler, read)


@pytest.mark.parametrize("kind", [KeyboardInterrupt, TimeoutError, OSError, RuntimeError, segmentd.NotRunning])
def test_a_handlers_exception_comes_through_and_the_connection_lives_on(display, signalled, kind):
    tied = display.notify("8", seconds=None)
    for turn in range(ROUNDS):
        error = kind()
        with pytest.raises(kind) as raised:
            signalled(raising(error), display.sync)
        assert raised.value is error
        display.text = str(turn)
        assert (display.text, display.notifications) == (str(turn), [tied])


def test_an_interrupt_before_a_call_has_begun_earns_no_warning(display, signalled):
    # A call that is refused never waits, so most of its time is spent in beginning.
    def refused():
        with contextlib.suppress(segmentd.InvalidArgument):
            display.set_text(None)

    for _ in range(10 * ROUNDS):
        with pytest.raises(KeyboardInterrupt):
            signalled(raising(KeyboardInterrupt), refused, within=1e-4)


def test_an_interrupt_does_not_cut_a_long_call_in_two(display, signalled):
    tied = display.notify("8", seconds=None)
    for _ in range(30):
        with pytest.raises(KeyboardInterrupt):
            signalled(raising(KeyboardInterrupt), lambda: display.play_frames(FRAMES), within=0.05)
        assert display.notifications == [tied]


def test_the_call_that_was_interrupted_does_not_overtake_the_handlers(display, signalled):
    def clear_and_leave():
        display.clear()
        raise KeyboardInterrupt

    for _ in range(ROUNDS):
        with pytest.raises(KeyboardInterrupt):
            signalled(clear_and_leave, lambda: display.set_leds([255] * 32))
        assert not any(display.leds)


def test_a_handler_can_make_and_dismiss_tied_notifications_without_being_root(model, directory):
    script = f"""if True:
        import random, signal, segmentd
        display, moments, made = segmentd.Display("panel"), random.Random(3), []
        def swap(*_):
            display.dismiss(old)
            made.append(display.notify("2", seconds=None))
        signal.signal(signal.SIGALRM, swap)
        for _ in range({ROUNDS}):
            old = display.notify("1", seconds=None)
            signal.setitimer(signal.ITIMER_REAL, moments.uniform(1e-6, 3e-3))
            while not made:
                display.sync()
            assert display.notifications == made
            display.dismiss(made.pop())
        assert display.notifications == []"""
    run_as_nobody(directory, script)


def test_an_interrupted_block_leaves_no_notification_behind(display, signalled):
    def block():
        with display.notification("8"):
            pass

    for _ in range(ROUNDS):
        with contextlib.suppress(KeyboardInterrupt):
            signalled(raising(KeyboardInterrupt), block)
        assert display.notifications == []


def test_an_interrupted_wait_leaves_no_notification_or_connection_behind(display, daemon, signalled):
    before = connections(daemon)
    for _ in range(ROUNDS):
        with contextlib.suppress(KeyboardInterrupt):
            signalled(raising(KeyboardInterrupt), lambda: display.show_notification_and_wait("8", expire=0), 5e-3)
        assert display.notifications == []
    eventually(lambda: connections(daemon), before)


def test_a_signal_that_does_not_wake_a_wait_is_still_handled(display):
    def signal_this_thread():
        eventually(lambda: display.notifications, len)
        signal.pthread_kill(threading.get_ident(), signal.SIGUSR1)

    previous = signal.signal(signal.SIGUSR1, lambda *_: display.dismiss(*display.notifications))
    threading.Thread(target=signal_this_thread).start()
    assert display.show_notification_and_wait("8", expire=30) == "dismissed"
    signal.signal(signal.SIGUSR1, previous)


def test_an_interrupt_ends_a_call_to_a_frozen_daemon_and_takes_its_notification_back(display, daemon):
    daemon.process.send_signal(signal.SIGSTOP)
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            display.notify("8", seconds=None)
    finally:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        daemon.process.send_signal(signal.SIGCONT)
    assert display.notifications == []


@pytest.mark.parametrize(
    "farewell",
    [
        "signal.signal(signal.SIGINT, lambda *_: sys.exit(display.set_text('7')))",
        "atexit.register(display.set_text, '7')",
        "owner = type('Owner', (), {'__del__': lambda self, display=display: display.set_text('7')})()",
    ],
    ids=["handler", "atexit", "__del__"],
)
def test_a_program_can_have_the_last_word(model, spawn, farewell):
    script = f"""if True:
        import atexit, signal, sys, segmentd
        signal.signal(signal.SIGINT, signal.default_int_handler)
        display = segmentd.Display("panel")
        {farewell}
        while True:
            display.text = "1" """
    program = spawn(sys.executable, "-c", script)
    eventually(lambda: model.get("Text"), "1")
    program.send_signal(signal.SIGINT)
    program.wait(30)
    assert model.get("Text") == "7"


@pytest.mark.filterwarnings("ignore:.*use of fork")
def test_a_forked_child_has_a_connection_of_its_own(display):
    tied = display.notify("8", seconds=None)
    if (child := os.fork()) == 0:
        try:
            os._exit(any(display.chip != "aip33616" for _ in range(ROUNDS)))
        finally:
            os._exit(2)
    assert all(display.notifications == [tied] for _ in range(ROUNDS))
    assert os.waitpid(child, 0)[1] == 0 and display.notifications == [tied]
