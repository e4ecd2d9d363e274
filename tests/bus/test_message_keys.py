"""The daemon, segmentctl and the Python client agree with the XML's table of the keys of a message."""

import dataclasses
import re
import subprocess
from typing import NamedTuple

import pytest
import segmentd
from common import ROOT
from harness import SEGMENTCTL, ctl
from jeepney import DBusErrorResponse
from python_client import fresh_connection  # noqa: F401

# By type. The string is valid as text, as a clock's format and as a date.
SAMPLES = {"s": "2099-01-01", "d": 1.0, "u": 10, "y": 1, "b": True, "au": [0], "ay": bytes(64)}
# The command for each kind of content that is not a command's name. Pixels are sent only with "show".
COMMANDS = {"countdown-ms": "countdown", "countdown-to": "countdown", "stopwatch-ms": "stopwatch", "pixels": None}


class Key(NamedTuple):
    name: str
    type: str
    use: str
    limit: str
    goes_with: list

    @property
    def option(self):
        return "--" + self.name.removesuffix("-ms")

    @property
    def keyword(self):
        return self.name.removesuffix("-ms").replace("-", "_")

    def edges(self):
        """Values at the limits and just past them, each with whether it is within."""
        if self.limit.endswith("bytes"):
            most = int(self.limit.split()[0])
            return [("x" * most, True), ("x" * (most + 1), False)]
        lowest, highest = map(int, self.limit.split(" to "))
        edges = [(lowest - 1, False), (lowest, True), (highest, True), (highest + 1, False)]
        return [([value] if self.type[0] == "a" else value, within) for value, within in edges]


def read_table():
    xml = (ROOT / "dbus/io.segmentd1.Display.xml").read_text()
    rows = re.search(r"^ *key +type +for +limit +goes with\n(.*?)\n\n", xml, re.MULTILINE | re.DOTALL)[1]
    pattern = r" *(\S+) +(\S+) +(content|any|pages|notifications) *(\d+ bytes|\d+ to \d+|) *([a-z -]*)"
    cells = [re.fullmatch(pattern, row).groups() for row in rows.splitlines()]
    return {name: Key(name, type, use, limit, rest.split()) for name, type, use, limit, rest in cells}


KEYS = read_table()
CONTENTS = [key for key in KEYS.values() if key.use == "content"]
OPTIONS = [key for key in KEYS.values() if key.use != "content"]
LIMITED = [key for key in KEYS.values() if key.limit]


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip1642")


def content_for(key):
    """A key of content that `key` goes with."""
    return key if key.use == "content" else KEYS[(key.goes_with or ["text"])[0]]


def message_with(key, value):
    content = content_for(key)
    return {content.name: SAMPLES[content.type], key.name: value}


def as_variant(value):
    """The daemon takes a number of any type, so a double can carry one that is out of range."""
    signature = {str: "s", bool: "b", int: "d", float: "d", list: "ad", bytes: "ay"}[type(value)]
    return signature, value


def daemons_refusal(panel, message, notification=False):
    try:
        variants = {name: as_variant(value) for name, value in message.items()}
        reply = panel.call("ShowNotification" if notification else "Show", "a{sv}", variants)
    except DBusErrorResponse as error:
        return error.data[0]
    if notification:
        panel.call("Dismiss", "u", *reply)
    return ""


def daemons_refusal_of(panel, key, value):
    return daemons_refusal(panel, message_with(key, value), key.use == "notifications")


def test_the_daemon_has_these_keys(panel):
    assert set(daemons_refusal(panel, {"?": 1}).partition("allowed are ")[2].split(", ")) == set(KEYS)
    contents = re.search("exactly one of (.*);", daemons_refusal(panel, {}))[1]
    assert set(contents.split(", ")) == {key.name for key in CONTENTS}


def test_the_daemon_has_these_limits(panel):
    for key in LIMITED:
        limit = f"the limit is {key.limit.split()[0]}" if key.type == "s" else f"from {key.limit}"
        for value, within in key.edges():
            assert (limit not in daemons_refusal_of(panel, key, value)) == within, (key, value)
    for key in KEYS.values():
        if not key.limit and key.type in "uyd":
            assert daemons_refusal_of(panel, key, 2**40) == "", key


def test_the_daemon_takes_each_key_where_the_table_says(panel):
    for key in OPTIONS:
        for content in CONTENTS:
            message = {content.name: SAMPLES[content.type], key.name: SAMPLES[key.type]}
            refusal = daemons_refusal(panel, message, key.use == "notifications")
            suits = not key.goes_with or content.name in key.goes_with
            assert ("does not go with" not in refusal) == suits, (key, content.name)
        message = message_with(key, SAMPLES[key.type])
        assert ("only for notifications" in daemons_refusal(panel, message)) == (key.use == "notifications"), key
        assert ("not for notifications" in daemons_refusal(panel, message, True)) == (key.use == "pages"), key


def command_for(content):
    return COMMANDS.get(content.name, content.name)


def test_each_command_has_an_option_for_each_key_that_suits_it():
    def options_of(command):
        options = set(re.findall(r"^  (--[a-z-]+)", ctl(command, "--help").stdout, re.MULTILINE))
        return options - {"--help", "--user", "--notify", "--wait", "--time"}

    def suited_to(contents):
        return {key.option for key in OPTIONS if not key.goes_with or set(contents) & set(key.goes_with)}

    for command in set(map(command_for, CONTENTS)) - {None}:
        contents = [content.name for content in CONTENTS if command_for(content) == command]
        assert options_of(command) == suited_to(contents), command
    assert options_of("show") == suited_to([])
    assert options_of("notify") == suited_to(["text"]) - {key.option for key in OPTIONS if key.use == "pages"}
    man_page = (ROOT / "docs/man/segmentctl.1.scd").read_text()
    assert [key.option for key in OPTIONS if f"*{key.option}*" not in man_page] == []


def as_typed(key, value):
    if key.name.endswith("-ms"):
        return f"{value}ms"
    return str(value[0] if isinstance(value, list) else value)


def test_segmentctl_has_the_daemons_limits(panel):
    for key in LIMITED:
        content = content_for(key)
        if command_for(content) is None:
            continue
        for value, _ in key.edges():
            words = [command_for(content), "panel", as_typed(content, message_with(key, value)[content.name])]
            words += [] if key is content else [key.option, as_typed(key, value)]
            words += ["--notify"] if key.use == "notifications" else []
            result = subprocess.run([SEGMENTCTL, *words], capture_output=True, text=True, timeout=60)
            assert (result.returncode == 0) == (daemons_refusal_of(panel, key, value) == ""), (key, result.stderr)
            assert set(re.findall(r"from (\d+ to \d+)\b(?!%)", result.stderr)) <= {key.limit}, key


def test_segmentctl_states_no_other_limit_for_what_is_no_number(panel):
    for key in OPTIONS:
        if key.type in "uy":
            words = [command_for(content_for(key)), "panel", "1", key.option, "many"]
            assert set(re.findall(r"from (\d+ to \d+)\b(?!%)", ctl(*words, status=2).stderr)) <= {key.limit}, key


def test_python_has_a_keyword_for_each_key():
    for kind, left_out in [(segmentd._message.Message, "notifications"), (segmentd._message.Notification, "pages")]:
        rows = {row.name: row.metadata["key"][:2] for row in dataclasses.fields(kind)}
        assert rows == {key.keyword: (key.name, key.type) for key in KEYS.values() if key.use != left_out}


def test_python_has_the_daemons_limits(panel):
    display = segmentd.Display("panel")
    for key in LIMITED:
        show = display.show_notification if key.use == "notifications" else display.show
        for value, _ in key.edges():
            message = message_with(key, value)
            keywords = {KEYS[name].keyword: v / 1000 if name.endswith("-ms") else v for name, v in message.items()}
            if daemons_refusal_of(panel, key, value):
                with pytest.raises(segmentd.InvalidArgument, match=f"{key.keyword}|xxx"):
                    show(**keywords)
            else:
                show(**keywords)
