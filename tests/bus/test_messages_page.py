"""The tables of docs/messages.md, sent to the daemon row by row."""

import re
import tomllib
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from common import ROOT, eventually
from harness import display_config
from manual import blocks
from test_messages import show

PAGE = "docs/messages.md"


def rows(section):
    text = re.search(rf"^## {section}\n(.*?)^## ", (ROOT / PAGE).read_text(), re.MULTILINE | re.DOTALL)[1]
    found = re.findall(r"^\| `(.*?)` \| (`.*?`) \|", text, re.MULTILINE)
    assert found
    return [
        (tomllib.loads(f"sent = {{ {sent} }}")["sent"], re.findall("`(.*?)`", seen.replace("␣", " ")))
        for sent, seen in found
    ]


def picture_of(plain, text):
    plain.call("SetText", "s", text)
    return plain.get("Leds")


@pytest.fixture
def displays(daemon):
    config = display_config("panel", "aip33616") + display_config("plain", "aip33616", "", 7)
    desk = next(text for _, text in blocks(PAGE, "toml") if "[display.desk]" in text)
    daemon.start(config + desk + display_config("eight", "max7219", 'module = "max7219-8"', 20))
    daemon.display("panel").set("ScrollMs", "u", 60_000)
    return daemon.display


@pytest.mark.parametrize("section", ["Text", "Numbers", "Timers"])
def test_what_is_sent_is_seen(displays, section):
    for sent, (seen,) in rows(section):
        show(displays("panel"), **sent, **({"paused": True} if "countdown-ms" in sent else {}))
        assert displays("panel").get("Leds") == picture_of(displays("plain"), seen), sent


def as_text(sent):
    """The clocks of the page, at the time that it names."""
    if "clock" not in sent:
        return sent
    then = datetime(2026, 12, 24, 21, 5, tzinfo=ZoneInfo("Europe/London"))
    return {**sent, "clock": then.astimezone(ZoneInfo(sent.get("zone", "Europe/London"))).strftime(sent["clock"])}


def test_clocks_and_fields(displays):
    for section, name, plain in [("Clocks", "panel", "plain"), ("Fields", "desk", "eight")]:
        for sent, (seen,) in rows(section):
            show(displays(name), **as_text(sent))
            assert displays(name).get("Leds") == picture_of(displays(plain), seen), sent


def test_pages(displays):
    for sent, seen in rows("Pages"):
        show(displays("panel"), **sent, hold_ms=200)
        assert [message["text"][1] for message in displays("panel").get("Messages")] == seen
        for text in seen:
            eventually(lambda: displays("panel").get("Text"), text)
