import os
import re
import subprocess

import pytest
from common import eventually
from harness import KEYPAD, PROPERTIES, REAL_POLICY, SEGMENTD, display_config, run
from jeepney import DBusErrorResponse

PATH, INTERFACE = "/org/freedesktop/LogControl1", "org.freedesktop.LogControl1"


def get(daemon, name):
    return daemon.client.call(PATH, PROPERTIES, "Get", "ss", INTERFACE, name)[0][1]


def put(daemon, name, value):
    daemon.client.call(PATH, PROPERTIES, "Set", "ssv", INTERFACE, name, ("s", value))


def test_debug_shows_calls_requests_and_retries_but_no_text_and_no_key(daemon):
    daemon.start(display_config("panel", "tm1637", 'text = "hush"\nkeys.hush = [0, 1]'), "--log-level", "debug")
    display = daemon.display("panel")
    display.call("SetText", "s", "hush")
    with pytest.raises(DBusErrorResponse, match="hush"):
        display.call("Show", "a{sv}", {"hush": ("s", "hush")})
    display.set_key("hush", True)
    eventually(lambda: daemon.client.call(display.path, KEYPAD, "GetPressed"), (["hush"],))
    display.inject("disconnect")
    eventually(lambda: "debug: panel: trying again, after: the tm1637" in daemon.log)
    daemon.stop()
    assert re.search(rf"debug: :1\.\d+ \(pid {os.getpid()}, uid {os.geteuid()}\) calls SetText on {display.path}\n",
                     daemon.log)
    assert "debug: panel: requesting data line GPIO3, which is /dev/simulated0:3\n" in daemon.log
    assert "hush" not in daemon.log


def test_the_level_changes_while_it_runs(daemon):
    display = daemon.start_with("aip1616")
    assert [get(daemon, name) for name in ("LogLevel", "LogTarget", "SyslogIdentifier")] == [
        "info", "console", "segmentd"]
    for level, calls, reloads in [("info", 0, 1), ("debug", 1, 2), ("notice", 1, 2)]:
        put(daemon, "LogLevel", level)
        display.call("Clear")
        daemon.client.reload()
        assert (daemon.log.count("calls Clear"), daemon.log.count("info: reloaded")) == (calls, reloads)
    with pytest.raises(DBusErrorResponse, match='InvalidArgs.*no log level "loud".*info, debug'):
        put(daemon, "LogLevel", "loud")
    with pytest.raises(DBusErrorResponse, match="NotSupported"):
        put(daemon, "LogTarget", "kmsg")
    assert get(daemon, "LogLevel") == "notice"
    assert "loud" in run(SEGMENTD, "--log-level", "loud", status=2).stderr


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_a_stranger_may_read_the_level_but_not_set_it(daemon):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    daemon.start("")
    stranger = {"user": 65534, "group": 65534, "extra_groups": [], "cwd": "/"}
    level = ["io.segmentd1", PATH, INTERFACE, "LogLevel"]
    run("busctl", "set-property", *level, "s", "debug", status=1, **stranger)
    assert run("busctl", "get-property", *level, **stranger).stdout == 's "info"\n'


@pytest.mark.parametrize("ours, prefix", [(True, "<3>"), (False, "segmentd: error: ")], ids=["journal", "inherited"])
def test_the_journal_gets_each_message_as_one_line_with_its_priority(directory, ours, prefix):
    with (directory / "log").open("w+") as log:
        status = os.fstat(log.fileno())
        stream = f"{status.st_dev}:{status.st_ino if ours else 0}"
        subprocess.run([SEGMENTD, "--check", "--config", "/no\nsuch"], stderr=log, env={"JOURNAL_STREAM": stream})
        log.seek(0)
        (line,) = log
    assert line.startswith(prefix + "cannot read /no")
