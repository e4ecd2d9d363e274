"""The commands that run on, while the daemon comes and goes."""

from subprocess import PIPE

import pytest
from harness import SEGMENTCTL, display_config
from terminal import Reader

ALARM = ["notify", "panel", "1", "--time", "0"]


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip1616")


def test_text_from_standard_input_waits_for_the_daemon(panel, daemon, spawn):
    process = spawn(SEGMENTCTL, "text", "panel", "-", stdin=PIPE, stderr=PIPE, bufsize=1)
    process.stdin.write("1\n")
    panel.wait_to_show("06 00 00 00")
    daemon.kill()
    process.stdin.write("7\n")
    process.stdin.close()
    Reader(process.stderr).until("segmentd is away")
    daemon.start().display("panel").wait_to_show("07 00 00 00")
    assert process.wait(30) == 0


@pytest.mark.parametrize("command, shown", [(ALARM, "06 00 00 00"), (["test", "panel", "--time", "0"], "7F 7F 7F 7F")])
def test_what_is_tied_comes_back_after_a_reload_and_a_restart(panel, daemon, spawn, command, shown):
    errors = Reader(spawn(SEGMENTCTL, *command, stderr=PIPE).stderr)
    panel.wait_to_show(shown)
    daemon.config.write_text(display_config("panel", "aip1616", first_line=10))
    daemon.client.reload()
    errors.until("showing it again")
    panel.wait_to_show(shown)
    daemon.kill()
    panel = daemon.start().display("panel")
    errors.until("showing it again")
    panel.wait_to_show(shown)
    assert len(panel.get("Notifications")) == 1


@pytest.mark.parametrize("loss, words", [("display", 'no display "panel"'), ("bus", "the bus has gone away")])
def test_an_alarm_that_cannot_come_back_fails(panel, daemon, spawn, loss, words):
    process = spawn(SEGMENTCTL, *ALARM, stderr=PIPE)
    panel.wait_to_show("06 00 00 00")
    if loss == "bus":
        daemon.kill()
        Reader(process.stderr).until("segmentd is away")
        daemon.bus.stop()
    else:
        daemon.config.write_text("")
        daemon.client.reload()
    assert process.wait(30) == 1
    Reader(process.stderr).until(words)
