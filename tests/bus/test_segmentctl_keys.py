import json
import os
import re
import shutil
from subprocess import PIPE

import pytest
from common import eventually
from harness import KEYPAD, REAL_POLICY, SEGMENTCTL, ctl, display_config, run
from jeepney import DBusAddress, HeaderFields, message_bus, new_signal
from keypad import STRANGER, keypad_config, set_key, tap
from terminal import Reader, Terminal

KEYS = "ok = [0, 1], up = [0, 2]"


@pytest.fixture
def panel(daemon, directory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(directory / "state"))
    monkeypatch.setenv("LC_ALL", "C")
    return daemon.start(keypad_config(KEYS) + keypad_config("", "side-panel", 10)).display("panel")


def listen(spawn, panel, *arguments):
    """Returns once the program hears the keys."""
    process = spawn(SEGMENTCTL, "keys", *arguments, stdout=PIPE, stderr=PIPE)
    output = Reader(process.stdout)
    eventually(lambda: tap(panel, "0-5") or output.has_more())
    tap(panel, "0-6")
    output.until(r"0-6.*released.*\n")
    return process, output


def test_keys_prints_the_events_of_one_display_or_of_all(panel, daemon, spawn):
    (_, one), (_, every) = listen(spawn, panel, "panel"), listen(spawn, panel)
    tap(daemon.display("side-panel"), "0-1")
    assert every.line() == "side-panel 0-1 pressed 0"
    set_key(panel, "ok", True)
    assert "side-panel" not in one.until("panel ok pressed 0\n")
    assert int(re.fullmatch(r"panel ok held (\d+)", one.line())[1]) >= 500
    set_key(panel, "ok", False)
    one.until(r"panel ok released \d{3,}\n")


def test_json_is_an_object_a_line(panel, spawn):
    _, output = listen(spawn, panel, "--json")
    tap(panel, "up")
    assert json.loads(output.line()) == {"display": "panel", "key": "up", "kind": "pressed", "ms": 0}


@pytest.mark.parametrize("count", [1, 3])
def test_count_counts_presses_and_leaves_out_a_key_that_was_already_down(panel, daemon, spawn, count):
    set_key(daemon.display("side-panel"), "0-1", True)
    process = spawn(SEGMENTCTL, "keys", "--count", str(count), stdout=PIPE)
    eventually(lambda: tap(panel, "ok") or process.poll() == 0)
    output = process.stdout.read()
    assert output.count("pressed") == count and output.endswith("panel ok pressed 0\n") and "side" not in output


def test_keys_ends_with_its_reader(panel, spawn):
    process, _ = listen(spawn, panel)
    process.stdout.close()
    assert process.wait(30) == 0


def test_keys_releases_what_a_killed_daemon_left_down_and_carries_on(panel, daemon, spawn):
    _, output = listen(spawn, panel, "panel")
    set_key(panel, "ok", True)
    daemon.kill()
    output.until("ok pressed(.|\n)*ok released")
    tap(daemon.start().display("panel"), "up")
    output.until("up pressed")


def test_only_the_daemons_signals_count(panel, daemon, spawn):
    _, output = listen(spawn, panel)
    connection = daemon.client.connection
    for name in connection.send_and_get_reply(message_bus.ListNames()).body[0]:
        if name.startswith(":"):
            signal = new_signal(DBusAddress(panel.path, interface=KEYPAD), "Pressed", "s", ("up",))
            signal.header.fields[HeaderFields.destination] = name
            connection.send(signal)
    tap(panel, "ok")
    assert output.line() == "panel ok pressed 0"


def test_without_keys_it_says_how_to_get_them(panel, daemon, spawn):
    process, _ = listen(spawn, panel, "panel")
    daemon.config.write_text(display_config("panel", "aip1642"))
    ctl("reload")
    assert process.wait(30) == 1 and 'no display "panel" with keys' in process.stderr.read()
    for command in (["keys"], ["keys", "panel"], ["identify", "panel", "--keys"]):
        assert '"keys = {}"' in ctl(*command, status=1).stderr


@pytest.mark.parametrize("policy", [REAL_POLICY], ids=["real policy"])
def test_a_stranger_may_watch_but_is_told_that_listening_is_not_allowed(panel, directory):
    if os.geteuid() != 0:
        pytest.skip("needs root, to become another user")
    program = shutil.copy(SEGMENTCTL, directory)
    set_key(panel, "ok", True)
    assert "[?] ok  [?] up" in run(program, "watch", "--count", "2", **STRANGER).stdout
    for command in (["keys"], ["identify", "panel", "--keys"]):
        assert "gpio group may change displays or listen to keys" in run(program, *command, status=1, **STRANGER).stderr


def test_status_and_watch_show_the_keys(panel):
    assert "keys: ok, up\n" in ctl("status").stdout
    assert json.loads(ctl("status", "panel", "--json").stdout)["displays"][0]["keys"] == ["ok", "up"]
    set_key(panel, "up", True)
    assert "[ ] ok  [#] up" in ctl("watch", "panel", "--count", "1").stdout


def test_the_keyboard_presses_simulated_keys(panel, spawn):
    _, events = listen(spawn, panel)
    with Terminal(spawn, SEGMENTCTL, "watch", "panel") as terminal:
        assert "[1] ok  [2] up" in terminal.picture()
        terminal.type("\x1b[1~")  # Home
        eventually(lambda: terminal.type("2") or events.has_more(0.3))
        assert events.line() == "panel up pressed 0"
        events.until("up released")
        eventually(lambda: terminal.type("1") or "[█] ok  [2] up" in terminal.picture())
        terminal.type("1q")
        assert terminal.process.wait(30) == 0
    eventually(lambda: "[ ] ok" in ctl("watch", "panel", "--count", "1").stdout)


class Person:
    def __init__(self, spawn, panel):
        self.panel = panel
        self.process = spawn(SEGMENTCTL, "identify", "panel", "--keys", stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=1)
        self.questions = Reader(self.process.stderr)

    def name(self, key, *answers):
        self.questions.until("to finish. ")
        tap(self.panel, key)
        for answer in answers:
            self.questions.until("Name for key .*: ")
            self.process.stdin.write(answer + "\n")


def test_identify_names_the_keys_over_two_runs(panel, daemon, spawn):
    person = Person(spawn, panel)
    person.name("ok", "a b", "0-3", "Power")
    person.name("0-4", "back")
    person.name("0-5", "q")
    assert person.process.wait(30) == 1

    person = Person(spawn, panel)
    person.name("0-5", "back")
    person.name("0-4", "1")
    person.name("0-6", "")
    person.questions.until("to finish. ")
    printed, _ = person.process.communicate("\n", timeout=30)
    assert printed.splitlines()[-1] == "keys = { power = [0, 1], 1 = [0, 4], back = [0, 5] }"
    assert "Remove its earlier keys line" in printed

    daemon.config.write_text(display_config("panel", "aip1642", "key-in = 4" + printed))
    ctl("reload")
    assert panel.get("Keys", KEYPAD) == ["power", "1", "back"]
