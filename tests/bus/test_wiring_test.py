"""segmentd --test-wiring on the simulated board, with an owner who answers what the models show."""

import os
import re
import signal
import subprocess

import pytest
from common import eventually
from harness import CHIPS, SEGMENTD, run
from manual import blocks
from terminal import Reader, Terminal

THREE_WIRES = "clk = 23\ndata = 24\nstb = 25\n"
TWO_WIRES = "clk = 23\ndata = 24\n"
DISPLAYS = {
    "aip1616": f'chip = "aip1616"\n{THREE_WIRES}',
    "gn1616": f'chip = "gn1616"\n{THREE_WIRES}',
    "aip1642": f'chip = "aip1642"\n{TWO_WIRES}',
    "aip33616": f'chip = "aip33616"\n{TWO_WIRES}',
    "tm1637": f'module = "tm1637-4-colon"\n{TWO_WIRES}',
}
EACH_CHIP = pytest.mark.parametrize("chip", [*CHIPS, "tm1637"])
QUESTION = r"\[y(/s)?/n\] $"


class Outcome:
    def __init__(self, status, text):
        self.status = status
        self.text = " ".join(text.split())
        self.questions = text.count("/n]")
        rows = [line.split(maxsplit=1) for line in text.split("To paste into a bug report\n")[1].splitlines()]
        self.found = [value for label, value in rows if label == "found"]
        self.report = dict(rows)
        self.result = self.report["result"]
        self.dark = "left dark" in self.report["board"]
        self.violations = set(self.report["board"].split("violations: ")[1].split(", ")) - {"none", "slow-clock"}


@pytest.fixture
def command(directory):
    def for_display(settings, *faults):
        (directory / "c.toml").write_text(f"[realtime]\npriority = 0\n[display.panel]\n{settings}")
        injections = [f"--inject={fault}" for fault in faults]
        return [SEGMENTD, "--simulate", directory / "c.toml", "--test-wiring", "panel", *injections]

    return for_display


@pytest.fixture
def check(command, spawn):
    """Runs the whole test. `meter` answers the questions that are not about the pattern."""

    def run_with(settings, *faults, meter=lambda question: False):
        process = spawn(*command(settings, *faults), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        output, text = Reader(process.stdout), ""
        while True:
            part = output.until(QUESTION + r"|\n    result .*\n")
            text += part
            if not part.endswith("] "):
                return Outcome(process.wait(30), text)
            said = " ".join(part.split())
            yes = "shows the pattern.)" in said if "[y/s/n]" in said else meter(said)
            print("s" if "are scrambled.)" in said else "y" if yes else "n", file=process.stdin, flush=True)

    return run_with


@EACH_CHIP
def test_a_sound_wiring_raises_no_alarm(check, chip):
    outcome = check(DISPLAYS[chip])
    pull_ups = {"aip1642": "no pull-up expected", "aip1616": "pull-up on data", "gn1616": "pull-up on data"}
    assert outcome.found == ["no short", pull_ups.get(chip, "pull-up on clk and data")]
    assert (outcome.status, outcome.result, outcome.dark) == (0, "works as configured", True)
    assert outcome.violations == set()
    assert outcome.questions == (0 if chip == "tm1637" else 1)
    assert "clk GPIO23 header pin 16" in outcome.text and re.match(r"[\d.]+ µs, ", outcome.report["write"])
    assert outcome.report["kernel"] == os.uname().release and outcome.report["chip"].startswith(chip)


@EACH_CHIP
def test_a_short_is_found_with_no_question(check, chip):
    for fault, finding in [
        ("stuck-high:clk", "clk is stuck high"),
        ("stuck-high:data", "data is stuck high"),
        ("stuck-low:clk", "clk is stuck low"),
        ("stuck-low:data", "data is stuck low"),
        ("joined:clk,data", "clk and data are joined"),
        *([("joined:data,stb", "data and stb are joined")] if "stb" in DISPLAYS[chip] else []),
    ]:
        outcome = check(DISPLAYS[chip], fault)
        assert (outcome.found, outcome.questions, outcome.status) == ([finding], 0, 1)
        # Two joined wires work an AiP1642's latch as they move, and can carry no word that would darken it.
        assert outcome.dark or (chip, fault) == ("aip1642", "joined:clk,data")
        assert outcome.report["write"] == "not measured"


@EACH_CHIP
def test_swapped_wires_get_the_lines_that_work(check, chip):
    outcome = check(DISPLAYS[chip], "swapped:clk,data")
    assert (outcome.status, outcome.result, outcome.dark) == (1, "works with clk = 24, data = 23", True)
    assert not outcome.violations & {"fight", "test-mode", "bad-command"}
    assert ("may be swapped" in outcome.text) == (chip in ("aip1616", "gn1616"))


@EACH_CHIP
def test_long_wires_get_a_slower_clock(check, chip):
    outcome = check(DISPLAYS[chip], "long-wires")
    assert outcome.result.startswith("works with clock-khz = ") and outcome.dark


@EACH_CHIP
def test_a_broken_wire_is_traced_with_a_meter(check, chip):
    outcome = check(DISPLAYS[chip], "cut:data", meter=lambda said: "data (header pin 18) is now held high" not in said)
    assert ("no pull-up on data" in outcome.found) == (chip != "aip1642")
    assert (outcome.result, outcome.dark) == ("data does not reach the display", True)
    assert "Move the red probe to header pin 18" in outcome.text


@EACH_CHIP
def test_a_missing_chip_is_not_blamed_on_a_wire(check, chip):
    outcome = check(DISPLAYS[chip], "disconnect", meter=lambda said: "that you gave it" not in said)
    assert ("normal behind a level shifter" in outcome.text) == (chip != "aip1642")
    assert outcome.result == "no supply at the display"


def test_a_level_shifter_hides_the_chip_and_is_no_fault(check):
    assert check(DISPLAYS["aip33616"], "level-shifter").status == 0
    assert "set ack = false" in check(DISPLAYS["tm1637"], "level-shifter").text
    outcome = check(DISPLAYS["tm1637"] + "ack = false", "level-shifter")
    assert (outcome.status, outcome.questions) == (0, 1)


def test_three_wires_in_a_ring_on_long_wires_never_fight_a_chip_with_keys(check):
    settings = 'module = "tm1638-led-key"\nclk = "GPIO23"\ndata = 24\nstb = 25'
    outcome = check(settings, "swapped:clk,data", "swapped:data,stb", "long-wires")
    assert outcome.result.startswith('works with clk = 25, data = "GPIO23", stb = 24, clock-khz = ')
    assert outcome.dark and "fight" not in outcome.violations


def test_the_line_for_keys_is_never_driven(check):
    settings = DISPLAYS["aip1642"] + "key-in = 25\nkeys = {}"
    outcome = check(settings, "disconnect", meter=lambda said: True)
    assert "key-in =" not in outcome.text and "key-in (header pin 22) is now held" not in outcome.text
    assert "key-in is high" in check(settings, "stuck-high:key-in").found


def test_the_meter_is_told_each_level_and_an_inverters_too(check):
    for settings, high, low in [("", "3.3", "0"), ("active-low = true", "0", "3.3")]:
        outcome = check(DISPLAYS["aip1616"] + settings, "disconnect", meter=lambda said: True)
        held = re.findall(r"(\w+) \(header pin (\d+)\) is now held (\w+)\. .*? read about (\S+) V", outcome.text)
        wires = [("stb", "22"), ("data", "18"), ("clk", "16")]
        assert held == [(*wire, *level) for wire in wires for level in [("high", high), ("low", low)]]
        assert outcome.result == "does not work, though every line measures right"


def test_an_ht16k33_is_asked_on_its_bus(check):
    settings = 'module = "ht16k33-7"'
    outcome = check(settings)
    assert (outcome.status, outcome.questions, outcome.dark) == (0, 0, True)
    assert "SDA GPIO2 header pin 3 SCL GPIO3 header pin 5" in outcome.text
    assert "no ht16k33 answers at address 0x70" in check(settings, "disconnect").text
    assert "is not switched on" in check(settings, "i2c-off").result


def test_the_manuals_dialogue_is_the_real_one(directory):
    config = directory / "segmentd.toml"
    config.write_text("[display.clock]\n" + DISPLAYS["tm1637"])
    options = ["--simulate", "--test-wiring", "clock", "--inject", "swapped:clk,data"]
    real = " ".join(run(SEGMENTD, config, *options, stdin=subprocess.DEVNULL, status=1).stdout.split())
    ((_, shown),) = blocks("docs/troubleshooting.md", "text")
    excerpts = shown.replace("/etc/segmentd", str(directory)).split("...\n")[1:-1]
    assert excerpts and [excerpt for excerpt in excerpts if " ".join(excerpt.split()) not in real] == []


def test_scrambled_figures_lead_to_identify(command):
    result = run(*command(DISPLAYS["aip1616"]), input="what\n S \n", status=1)
    assert "Please type y, s or n" in result.stdout and "segmentctl identify panel" in result.stdout


@pytest.mark.parametrize("chip", ["aip1616", "aip1642"])
@pytest.mark.parametrize("way", ["\x03", "\x04", "\x1a", "\x1c", signal.SIGTERM, "close the terminal"])
def test_every_way_out_leaves_it_dark(command, spawn, directory, chip, way):
    output = directory / "output"
    output.touch()
    with Terminal(spawn, "sh", "-c", f'exec "$@" >{output}', "sh", *command(DISPLAYS[chip])) as terminal:
        eventually(output.read_text, re.compile(r"shows the pattern\.\)\n.*\] $").search)
        if way == "close the terminal":
            with open(os.devnull) as nothing:
                os.dup2(nothing.fileno(), terminal.fd)
        elif way == signal.SIGTERM:
            terminal.process.terminate()
        else:
            terminal.type(way)
        outcome = Outcome(terminal.process.wait(30), output.read_text())
    assert (outcome.status, outcome.dark) == (1, True) and outcome.result.startswith("not finished")


@pytest.mark.parametrize("chip", CHIPS)
def test_giving_up_on_swapped_wires_leaves_it_dark(command, chip):
    for answers in ("", "n\n" * 8):
        assert Outcome(1, run(*command(DISPLAYS[chip], "swapped:clk,data"), input=answers, status=1).stdout).dark


def test_it_ends_in_good_order_when_nobody_reads(command, spawn):
    process = spawn(*command(DISPLAYS["aip1642"]), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    Reader(process.stdout).until(QUESTION)
    process.stdout.close()
    process.stdin.close()
    assert process.wait(30) == 1


def test_a_running_service_is_to_be_stopped_first(daemon):
    daemon.start_with("aip1616")
    refusal = run(SEGMENTD, daemon.config, "--test-wiring", "panel", status=1)
    assert "sudo systemctl stop segmentd" in refusal.stderr and refusal.stdout == ""


def test_a_wrong_name_or_fault_is_refused(command):
    *options, _ = command(DISPLAYS["aip1616"])
    assert "c.toml has panel" in run(*options, "clock", status=2).stderr
    for fault, reason in [("rust", "there is no fault"), ("cut:dio", "clk, data and stb"), ("joined:clk", "two")]:
        assert reason in run(*command(DISPLAYS["aip1616"], fault), status=2).stderr


def test_the_wires_faults_are_on_the_bus_too(daemon):
    display = daemon.start_with("tm1637", "refresh-ms = 20")
    display.call("Sync")
    display.inject("level-shifter")
    eventually(lambda: display.get("State"), "failed")
    display.inject("mend")
    eventually(lambda: display.get("State"), "ready")


BARE = 'chip = "gpio"\nsegment-lines = [11, 4, 23, 8, 7, 10, 18, 25]\ngrid-lines = [22, 27, 17, 24]\nsegment-ohms = 150'
# Nothing but the driver's care keeps a grid's line from carrying all eight segments.
REGISTER = f'chip = "74hc595"\n{THREE_WIRES}grid-lines = [5, 6, 13, 19]\nsegment-ohms = 220'
KITS = {"bare": BARE, "register": REGISTER, "kit": 'module = "sunfounder-4"', "matrix": 'module = "sunfounder-8x8"'}


@pytest.mark.parametrize("kind", KITS)
def test_scanned_leds_are_never_overloaded_nor_reordered(command, check, kind):
    outcome = check(KITS[kind])
    assert (outcome.status, outcome.found[0], outcome.dark, outcome.violations) == (0, "no short", True, set())

    # An owner who never sees the pattern, and then measures every line.
    answers = "n\n" * (1 if kind == "bare" else 2) + "y\n" * 40
    outcome = Outcome(1, run(*command(KITS[kind]), input=answers, status=1).stdout)
    assert (outcome.result, outcome.dark) == ("does not work, though every line measures right", True)
    assert outcome.violations == set()
    assert "another order" not in outcome.text and "polarities are not tried" in outcome.text
    assert ("since that could overload it" in outcome.text) == (kind == "register")


def test_shorts_among_a_bare_displays_lines_are_found(check):
    for first, second in [("segment-lines[0]", "segment-lines[1]"), ("segment-lines[7]", "grid-lines[2]")]:
        outcome = check(BARE, f"joined:{first},{second}", "stuck-low:grid-lines[0]")
        assert outcome.found == ["grid-lines[0] is stuck low", f"{first} and {second} are joined"]
        assert (outcome.dark, outcome.violations) == (True, set())


def test_registers_that_are_not_scanned_may_be_reordered(check):
    outcome = check(f'module = "74hc595-static"\n{THREE_WIRES}', "swapped:clk,stb")
    assert (outcome.result, outcome.dark) == ("works with clk = 25, stb = 23", True)


def test_a_neighbour_on_the_same_wires_is_kept_from_listening(command, directory):
    neighbour = f'[display.neighbour]\nchip = "aip1616"\n{TWO_WIRES}stb = 4\n'
    trace = directory / "trace.vcd"
    run(*command(DISPLAYS["aip1616"] + neighbour), "--trace", trace, input="y\n")
    (code,) = re.findall(r"wire 1 (\S+) neighbour_stb", trace.read_text())
    assert re.findall(f"^([01]){re.escape(code)}$", trace.read_text(), re.MULTILINE) == ["1"]
