"""Digits of fourteen segments, as the clients see them."""

import os

import pytest
from harness import ctl
from test_segmentctl_identify import Person, counting, settings

LETTERS = "abcdefgnhijklm."


@pytest.fixture
def panel(daemon):
    return daemon.start_with("tm1640", f'common-anode = true\nsegments = "{LETTERS}"\ndigits = [0, 1, 2]')


def test_the_wiring_keeps_its_first_eight_places(panel):
    assert panel.get("DigitWiring")[1] == [8 * LETTERS.index(letter) + 1 for letter in "abcdefg.hijklmn"]


def test_watch_draws_them(panel):
    ctl("text", "panel", "R*.0")
    assert ctl("watch", "--count", "1", env={**os.environ, "LC_ALL": "C.UTF-8"}).stdout.splitlines()[1:6] == [
        " ━━━━━           ━━━━━",
        "┃     ┃  ╲ ┃ ╱  ┃    ╱┃",
        " ━━ ━━   ━━ ━━",
        "┃    ╲   ╱ ┃ ╲  ┃╱    ┃",
        "               ● ━━━━━",
    ]


def test_identify_works_them_out(daemon, spawn, directory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(directory / "state"))
    display = daemon.start_with("tm1640", "digits = []")
    wiring = [f"{digit + 1}{letter}" if digit < 2 and letter != "-" else "" for letter in LETTERS + "-"
              for digit in range(8)]
    person = Person(spawn, display, wiring)
    person.answer_until_review()
    assert person.sees() == counting(2) | {"2n"}
    printed = "\n".join(settings(person.accept()))
    daemon.stop()
    found = daemon.start_with("tm1640", printed).get("DigitWiring")
    assert [[wiring[led] for led in leds] for leds in found] == [
        [f"{digit}{letter}" for letter in "abcdefg.hijklmn"] for digit in (1, 2)
    ]
