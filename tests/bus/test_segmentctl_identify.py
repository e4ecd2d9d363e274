import random
import re
from subprocess import PIPE

import pytest
from harness import SEGMENTCTL, ctl, display_config, run
from terminal import Reader

SHAPES = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"]
PLAIN = [f"{digit}{letter}" for digit in "1234" for letter in "abcdefg."]
PLAIN_RESULT = ["digits = [0, 1, 2, 3]", 'segments = "abcdefg."']


@pytest.fixture(autouse=True)
def kept(directory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(directory / "state"))
    return directory / "state/segmentctl/panel.leds"


@pytest.fixture
def panel(daemon):
    return daemon.start_with("aip33616", 'text = "8888"')


def piped(answers, *options, status=0):
    return ctl("identify", "panel", *options, input="".join(f"{answer}\n" for answer in answers), status=status)


def settings(output):
    return [line for line in output.splitlines() if line and not line.startswith("#")]


def counting(digits):
    return {f"{digit}{letter}" for digit in range(1, digits + 1) for letter in SHAPES[digit % 10]}


class Person:
    """Sits before a panel whose wiring is a list of the right answers."""

    def __init__(self, spawn, display, wiring):
        self.display, self.wiring = display, wiring
        self.process = spawn(SEGMENTCTL, "identify", "panel", stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=1)
        self.questions = Reader(self.process.stderr)

    def sees(self):
        return {self.wiring[led] for led, light in enumerate(self.display.look()[0]) if light}

    def is_at_review(self):
        return self.questions.until(r"\]: |to redo: ").endswith("redo: ")

    def say(self, answer):
        self.process.stdin.write(answer + "\n")

    def answer_until_review(self):
        while not self.is_at_review():
            (answer,) = self.sees()
            self.say(answer)

    def accept(self):
        self.say("")
        assert self.process.wait(30) == 0
        return self.process.stdout.read()


def regular_panel(chance):
    grids, pins = chance.sample("1234", 4), chance.sample("abcdefg.", 8)
    return [{"2.": "colon"}.get(digit + letter, digit + letter) for digit in grids for letter in pins]


def scattered_panel(chance):
    return chance.sample([part for part in PLAIN if "." not in part] + ["lamp.r", "lamp.g", "lamp.b", ""], 32)


@pytest.mark.parametrize("make_panel, named", [(regular_panel, "colon"), (scattered_panel, "lamp")])
def test_it_works_out_a_scrambled_panel(panel, daemon, spawn, make_panel, named):
    person = Person(spawn, panel, make_panel(random.Random(5)))
    person.answer_until_review()
    assert person.sees() == counting(4)
    printed = person.accept()
    assert ("segments =" in printed) == (make_panel is regular_panel)

    daemon.config.write_text(display_config("panel", "aip33616", printed))
    ctl("reload")
    ctl("text", "panel", "1234")
    assert person.sees() == counting(4)
    assert panel.get("NamedLeds") == [named]


def test_piped_answers_give_the_configuration_and_leave_nothing_behind(panel, kept):
    assert settings(piped(PLAIN).stdout) == PLAIN_RESULT
    assert not kept.exists()


def test_commands_and_slips_are_never_names(panel):
    slips = ["help", "?", "dp", "dot", "a", "9z", "A1", "g12", "dp1", "0a", "65a", "next", "oops", "yes", "x y"]
    result = piped([*slips, "lamp", "undo", "1a", "skip", "back", *PLAIN[1:]])
    assert settings(result.stdout) == PLAIN_RESULT
    assert result.stderr.count("LED 1 of 32") == len(slips) + 2
    assert "Put the digit's number first" in result.stderr


def test_a_word_in_quotes_is_a_name_and_done_skips_the_rest(panel):
    assert settings(piped(["skip", '"next"', "done"]).stdout) == ["digits = []", "leds.next = [0, 1]"]


def test_a_dead_panel_gives_no_configuration(panel, kept):
    result = piped([""] * 32, status=1)
    assert "no LED lit" in result.stderr and result.stdout == "" and not kept.exists()


@pytest.mark.parametrize("ending", [["q"], []], ids=["quit", "end of input"])
def test_a_later_run_carries_on(panel, kept, ending):
    result = piped(PLAIN[:5] + ending, status=1)
    assert f"the answers are kept in {kept}" in result.stderr and result.stdout == ""
    assert settings(piped(PLAIN[5:]).stdout) == PLAIN_RESULT


def test_kept_answers_are_left_out_with_fresh_or_on_another_chip(panel, daemon):
    piped(["lamp"], status=1)
    assert settings(piped(PLAIN, "--fresh").stdout) == PLAIN_RESULT
    piped(["lamp"], status=1)
    daemon.stop()
    daemon.start_with("aip1642")
    assert settings(piped(PLAIN).stdout) == PLAIN_RESULT


def test_damaged_answers_are_asked_again(panel, kept):
    piped(PLAIN[:3], status=1)
    kept.write_text(kept.read_text().replace("1b", "1\x1bz") + "99 2a\nrubbish\n")
    assert settings(piped(["1b", *PLAIN[3:]]).stdout) == PLAIN_RESULT


def test_answers_outlive_a_result_that_cannot_be_written(panel):
    run("sh", "-c", '"$0" identify panel >/dev/full', SEGMENTCTL, input="\n".join(PLAIN), status=1)
    assert settings(piped([]).stdout) == PLAIN_RESULT


def test_it_works_with_nowhere_to_keep_the_answers(panel, daemon, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(daemon.config))
    result = piped(PLAIN)
    assert settings(result.stdout) == PLAIN_RESULT and result.stderr.count("cannot keep the answers") == 1


def test_the_led_lights_again_after_a_restart(panel, daemon, spawn):
    person = Person(spawn, panel, PLAIN)
    person.say("1a")
    person.questions.until("LED 2 of")
    daemon.kill()
    person.display = daemon.start().display("panel")
    person.questions.until("showing it again")
    person.answer_until_review()
    assert settings(person.accept()) == PLAIN_RESULT


@pytest.mark.parametrize("which", ["1", "1b"])
def test_the_review_shows_a_mistake_and_lets_it_be_corrected(panel, spawn, which):
    person = Person(spawn, panel, PLAIN)
    for answer in ["1b", "1a", *PLAIN[2:]]:
        person.say(answer)
    assert re.search(r"1=1b +2=1a", person.questions.until("to redo: "))
    assert person.sees() ^ counting(4) == {"1a", "1b"}
    person.say(which)
    person.say("1a")
    person.questions.until(r'"1a" was the answer for LED 2')
    person.answer_until_review()
    assert person.sees() == counting(4)
    assert settings(person.accept()) == PLAIN_RESULT
